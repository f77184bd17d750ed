"""Makes pages with the command, and opens them in one headless Chromium."""

import atexit
import functools
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

COMMAND, VIEWER, GALLERY = (os.environ[f"PAGE_{name}"] for name in ("COMMAND", "VIEWER", "GALLERY"))
ROUTES = {"layer": (), "standalone": ("--standalone",)}
FOLDER = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, FOLDER)

READ_PIXELS = """
const [source, done] = arguments, image = new Image();
image.onload = () => {
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  done([0.25, 0.75].map((y) => [...context.getImageData(image.width / 2, image.height * y, 1, 1).data].slice(0, 3)));
};
image.src = source;
"""


def texshim(*arguments):
    environment = os.environ | {"EGL_PLATFORM": "surfaceless"}
    done = subprocess.run([COMMAND, *arguments], env=environment, capture_output=True, timeout=60, check=False)
    assert done.returncode == 0, done.stderr.decode()


@functools.cache
def run(*arguments):
    """The page and the JSON of one `texshim run`."""
    folder = Path(tempfile.mkdtemp(dir=FOLDER))
    texshim("run", "--report", folder / "page.html", "--report", folder / "report.json", *arguments)
    return folder / "page.html", folder / "report.json"


def show(report):
    folder = Path(tempfile.mkdtemp(dir=FOLDER))
    (folder / "report.json").write_text(json.dumps(report))
    texshim("show", folder / "report.json", "--report", folder / "page.html")
    return folder / "page.html"


def installed(program):
    path = shutil.which(program)
    assert path, f"{program} is not on PATH; run scripts/setup browser"
    return path


@functools.cache
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*flags.split(), "disable-sync", "disable-dev-shm-usage", "window-size=1400,1000"]:
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={FOLDER / 'profile'}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    options.ignore_local_proxy_environment_variables()
    driver = webdriver.Chrome(service=Service(installed("chromedriver")), options=options)
    atexit.register(driver.quit)
    return driver


class PageTest(unittest.TestCase):
    """A test also fails if a page of its writes to the console or asks for anything."""

    def setUp(self):
        self.driver = chromium()
        self.pages = set()

    def tearDown(self):
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        self.assertEqual(self.driver.get_log("browser"), [])
        requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
        asked = {request["request"]["url"] for request in requests if request["documentURL"].startswith("file:")}
        self.assertEqual({url for url in asked if not url.startswith("data:")}, self.pages)

    def open(self, page, anchor=""):
        self.pages.add(page.as_uri())
        if anchor:
            self.driver.get("about:blank")
        self.driver.get(page.as_uri() + anchor)

    def open_run(self, *arguments):
        page, report = run(*arguments)
        self.open(page)
        return json.loads(report.read_text())

    def emulate(self, command, setting, usual):
        self.driver.execute_cdp_cmd(f"Emulation.{command}", setting)
        self.addCleanup(self.driver.execute_cdp_cmd, f"Emulation.{command}", usual)

    def one(self, selector, within=None):
        return (within or self.driver).find_element(By.CSS_SELECTOR, selector)

    def row(self, label):
        return self.driver.find_element(By.XPATH, f"//tr[td//bdi = '“{label}”']")

    def shown(self, selector, within=None):
        """The words of each match that is not hidden or folded away."""
        script = """return [...(arguments[1] ?? document).querySelectorAll(arguments[0])]
            .filter((element) => element.checkVisibility()).map((element) => element.innerText)"""
        return [" ".join(text.split()) for text in self.driver.execute_script(script, selector, within)]

    def text(self, selector, within=None):
        (text,) = self.shown(selector, within)
        return text

    def terms(self, selector):
        return dict(zip(self.shown(f"{selector} dt"), self.shown(f"{selector} dd"), strict=True))

    def halves(self, element):
        """The colours on the screen in the middle of its upper and lower half."""
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        return self.driver.execute_async_script(READ_PIXELS, "data:image/png;base64," + element.screenshot_as_base64)
