"""Text that looks like markup, and reports that are old or have been edited."""

import json
from pathlib import Path

from browser import GALLERY, VIEWER, PageTest, run, show

MARKUP = """</script></title>"'><img src=x onerror=alert(1)><marquee>&amp;"""
# Those that choose a form, and are not shown as they are.
FIXED_FIELDS = {"route", "end"}


def viewer_report():
    return json.loads(run("--", VIEWER)[1].read_text())


def with_leaves(value, change, key=None):
    if isinstance(value, dict):
        return {key: with_leaves(item, change, key) for key, item in value.items()}
    if isinstance(value, list):
        return [with_leaves(item, change, key) for item in value]
    return change(key, value)


class Inputs(PageTest):
    def check_text_stayed_text(self):
        script = "return ['script', 'marquee, [onerror]'].map((selector) => document.querySelectorAll(selector).length)"
        self.assertEqual(self.driver.execute_script(script), [1, 0])
        self.assertIn(MARKUP, self.driver.title)

    def test_a_programs_text_stays_text(self):
        self.open_run("--", GALLERY, "named", MARKUP)
        self.assertEqual(self.text(".occasion"), f"In debug group {MARKUP}")
        self.one(".search").send_keys("<marquee>")
        self.assertEqual(self.text("td.texture b"), f"1 “{MARKUP}”")
        self.one(".enlarge").click()
        self.assertIn(MARKUP, self.text("dialog p"))
        self.check_text_stayed_text()

    def test_every_string_stays_text(self):
        report = viewer_report() | {"gaps": [""], "remarks": [""]}
        report["processes"][0]["contexts"][0]["imitates"] = ""
        report = with_leaves(report, lambda key, old: MARKUP if type(old) is str and key not in FIXED_FIELDS else old)
        self.open(show(report | {"format": "texshim-report"}))
        self.assertEqual([self.terms(".facts")[term] for term in ("Renderer", "Version", "Imitates")], [MARKUP] * 3)
        self.assertEqual(self.shown(".note"), [f"Not checked {MARKUP}", f"Note {MARKUP}"])
        self.one(".subject").click()
        self.check_text_stayed_text()

    def test_version_1(self):
        self.open(show(json.loads((Path(__file__).parent / "../cli/samples/version-1.json").read_text())))
        self.assertRegex(self.terms(".facts")["Outcome"], "SIGSEGV")
        self.assertEqual(self.text(".occasion"), "3 times")
        self.assertRegex(self.shown(".group > summary")[0], "^make_texture .* 1 never deleted, 341.3 KiB")
        self.assertIn("2 “grass”", self.shown("td.texture b"))
        self.assertEqual(self.shown(".chart .y span")[0], "1.3 MiB")
        self.assertIn("JSON", self.text(".footnote"))

    def test_counts_are_those_of_the_places_and_totals(self):
        report = viewer_report()
        process = report["processes"][0]
        process["textures"] = [texture for texture in process["textures"] if texture["leaked"]][:10]
        report["totals"] |= {"suppressed": 7, "expected": 2}
        self.open(show(report))
        self.assertEqual(self.shown(".group > summary .tally b")[:2], ["60 textures, 3.8 MiB", "4 textures, 298.7 KiB"])
        self.assertEqual(self.shown(".group > .unlisted")[0], "50 more from here are counted but not listed.")
        totals = self.terms(".totals")
        self.assertEqual((totals["Suppressed findings"], totals["Expected errors"]), ("7", "2"))

    def test_absurd_numbers(self):
        wide = {"bytes", "leaked_bytes", "peak_bytes", "count", "textures", "leaks", "texture", "place", "frame"}
        for whole, seconds in ((2**64 - 1, 1e308), (0, -1e308)):

            def change(key, old, whole=whole, seconds=seconds):
                numbers = {int: whole if key in wide else whole >> 33, float: seconds}
                return numbers.get(type(old), old)

            self.open(show(with_leaves(viewer_report(), change) | {"version": 1}))
            self.one("button.unfold").click()
            self.assertEqual(len(self.shown("tbody tr")), 65)
            self.assertNotRegex(self.one(".chart").get_attribute("outerHTML"), "NaN|inf")
