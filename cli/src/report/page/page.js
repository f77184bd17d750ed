// Sorts, filters and reveals what the page already holds. It moves elements and sets text, and never makes markup.
"use strict";

const all = (root, selector) => [...root.querySelectorAll(selector)];
const { compare } = new Intl.Collator("en", { numeric: true });

function wordsOf(element) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let words = "";
  while (walker.nextNode()) words += `${walker.currentNode.data} `;
  return words.toLowerCase().replace(/\s+/g, " ");
}

function setUpTable(root) {
  const find = (selector) => root.querySelector(selector);
  const [search, only, grouped, flat] = [".search", ".only", ".grouped", ".flat"].map(find);
  const groups = all(root, ".group");
  const rows = all(root, "tbody tr").map((row) => {
    const chain = document.getElementById(row.querySelector(".caller")?.hash.slice(1));
    const parts = [...all(row, "[data-key]"), ...(chain ? all(chain, ".stack") : [])];
    return { row, home: row.parentNode, words: parts.map(wordsOf).join(" ") };
  });
  let openBeforeFiltering = null;

  function filter() {
    const wanted = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const isFiltering = wanted.length > 0 || only.value !== "";
    for (const { row, words } of rows) {
      row.hidden = !wanted.every((word) => words.includes(word)) || (only.value && !row.classList.contains(only.value));
    }
    if (isFiltering) openBeforeFiltering ??= groups.filter((group) => group.open);
    for (const group of groups) {
      group.hidden = isFiltering && !group.querySelector("tbody tr:not([hidden])");
      if (openBeforeFiltering) group.open = isFiltering || openBeforeFiltering.includes(group);
    }
    if (!isFiltering) openBeforeFiltering = null;
    for (const kind of all(root, ".kind")) {
      kind.hidden = !grouped.checked || !kind.querySelector(".group:not([hidden])");
    }
    find("output").value = isFiltering ? `${rows.filter(({ row }) => !row.hidden).length} of ${rows.length} match` : "";
  }

  function arrange() {
    for (const { row, home } of rows) (grouped.checked ? home : flat.querySelector("tbody")).append(row);
    flat.hidden = grouped.checked;
    filter();
  }

  function sort(heading) {
    const startsLargest = heading.matches(".size, .memory");
    const order = heading.getAttribute("aria-sort");
    const descends = order ? order === "ascending" : startsLargest;
    for (const other of all(root, "th")) {
      if (other.cellIndex !== heading.cellIndex) other.removeAttribute("aria-sort");
      else other.setAttribute("aria-sort", descends ? "descending" : "ascending");
    }
    const key = ({ row }) => row.cells[heading.cellIndex].dataset.key;
    rows.sort((one, next) => compare(key(one), key(next)) * (descends ? -1 : 1));
    arrange();
  }

  function enlarge(button) {
    const [dialog, image] = [find("dialog"), button.querySelector("img").cloneNode()];
    const [title, size] = [".texture b", ".size div"].map((cell) => button.closest("tr").querySelector(cell));
    dialog.querySelector("p").textContent = `Texture ${title.textContent} (${size?.textContent}), ${image.alt}`;
    dialog.querySelector("div").replaceChildren(image);
    image.style.setProperty("--shape", image.width / image.height);
    dialog.showModal();
  }

  root.addEventListener("click", ({ target }) => {
    if (target.closest("dialog")) find("dialog").close();
    else if (target.closest(".enlarge")) enlarge(target.closest(".enlarge"));
    else if (target.matches("th button")) sort(target.parentNode);
    else if (target.matches(".fold, .unfold")) for (const group of groups) group.open = target.matches(".unfold");
  });
  root.addEventListener("reveal", ({ target }) => {
    if (!grouped.checked && target.closest(".group")) grouped.click();
    if (target.closest("[hidden]")) {
      search.value = only.value = "";
      filter();
    }
  });
  search.addEventListener("input", filter);
  only.addEventListener("change", filter);
  grouped.addEventListener("change", arrange);
  // A browser puts back the controls' values when its user returns to the page.
  addEventListener("pageshow", () => (grouped.checked ? filter() : arrange()));
  for (const button of all(root, "button")) button.disabled = false;
  find(".filters").hidden = false;
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  target.dispatchEvent(new Event("reveal", { bubbles: true }));
  for (let outer = target; outer; outer = outer.parentElement) if (outer.matches("details")) outer.open = true;
  target.scrollIntoView();
  target.focus();
}

all(document, ".textures").forEach(setUpTable);
addEventListener("click", ({ target }) => reveal(target.closest("a")?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);
