"""Using the page with a mouse, with a keyboard, on a phone and without its script."""

from browser import GALLERY, VIEWER, PageTest, run
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

WHITE, BLACK, GREEN = [255, 255, 255], [0, 0, 0], [0, 255, 0]
STEADY = ["1 “sky”", "2 “bricks”", "3 “grass”", "4 “crosshair”", "5 “minimap”"]


class Table(PageTest):
    def setUp(self):
        super().setUp()
        self.open_run("--", VIEWER)

    def titles(self):
        return self.shown("td.texture b")

    def is_in_view(self, selector):
        script = """const box = arguments[0].getBoundingClientRect();
            return arguments[0].contains(document.elementFromPoint(box.x + 20, box.y + 10))"""
        return self.driver.execute_script(script, self.one(selector))

    def test_folding(self):
        self.assertEqual(self.titles(), [])
        summary = self.one(".kind:not(.error) .group > summary")
        summary.click()
        self.assertEqual(self.titles(), STEADY[:4])
        summary.click()
        self.assertEqual(self.titles(), [])
        self.one("button.unfold").click()
        self.assertEqual(len(self.titles()), 65)
        self.one("button.fold").click()
        self.assertEqual(self.titles(), [])

    def test_sorting(self):
        self.one(".grouped").click()
        names = [str(name) for name in range(1, 66)]
        for expected in (names, names[::-1]):
            self.one(".flat th.texture button").click()
            self.assertEqual([title.split()[0] for title in self.titles()], expected)
        self.one(".flat th.memory button").click()
        self.assertEqual(self.shown("td.memory"), ["85.3 KiB"] * 2 + ["64.0 KiB"] * 62 + ["0 bytes"])
        self.one(".flat th.made button").click()
        self.assertEqual(self.titles()[:5], STEADY)
        self.one(".grouped").click()
        self.one("button.unfold").click()
        self.one(".group th.made button").click()
        self.assertEqual(self.shown("td.texture b", self.one(".group"))[:2], ["65 “score”", "64 “score”"])

    def test_filtering(self):
        search, only = self.one(".search"), Select(self.one(".only"))
        search.send_keys("RGBA8 bri")
        self.assertEqual((self.titles(), self.text("output")), (["2 “bricks”"], "1 of 65 match"))
        self.assertEqual(len(self.shown(".group")), 1)
        search.send_keys(Keys.CONTROL, "a", Keys.NULL, "draw_score")
        self.assertEqual(len(self.titles()), 60)
        search.send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.BACKSPACE)
        self.assertEqual((self.titles(), len(self.shown(".group"))), ([], 3))
        for kind in ("leaked", "growing"):
            only.select_by_value(kind)
            self.assertEqual([title.split()[1] for title in self.titles()], ["“score”"] * 60)
        only.select_by_value("troubled")
        self.assertEqual(self.titles(), ["3 “grass”", "5 “minimap”"])

    def test_links(self):
        for _ in range(2):
            self.one(".search").send_keys("score")
            self.one("article.warning .subject").click()
            self.assertEqual(self.text("tr:target .texture b"), "3 “grass”")
            self.assertTrue(self.is_in_view("tr:target"))
            self.assertEqual(self.one(".search").get_attribute("value"), "")
        backgrounds = {self.row(label).value_of_css_property("background-color") for label in ("grass", "sky")}
        self.assertEqual(len(backgrounds), 2)
        self.one("tr:target a.tag").click()
        self.assertIn("reads black", self.text("article:target"))
        self.one(".grouped").click()
        self.one(".caller", self.row("sky")).click()
        self.assertRegex(self.text(".chain:target"), "^1 load_texture .* play .* 1 texture, 85.3 KiB")
        self.one("button.fold").click()
        self.one("summary .strip a[title*=bricks]").click()
        self.assertEqual(self.text("tr:target .texture b"), "2 “bricks”")
        self.open(run("--", VIEWER)[0], "#" + self.row("bricks").get_attribute("id"))
        self.assertEqual(self.text("tr:target .texture b"), "2 “bricks”")

    def test_keyboard(self):
        def press(*keys):
            ActionChains(self.driver, duration=0).send_keys(*keys).perform()

        press(Keys.TAB, Keys.TAB, Keys.ENTER)
        self.assertEqual(self.driver.switch_to.active_element, self.row("grass"))
        press(Keys.TAB, Keys.ENTER)
        self.assertEqual(self.text("dialog p"), "Texture 3 “grass” (128x128), level 0")
        self.assertGreater(self.one("dialog img").size["height"], 400)
        press(Keys.ESCAPE)
        self.assertEqual(self.shown("dialog"), [])

    def test_phone(self):
        screen = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False}
        self.emulate("setDeviceMetricsOverride", screen, screen | {"width": 0, "height": 0})
        self.one("button.unfold").click()
        self.assertLessEqual(self.driver.execute_script("return document.documentElement.scrollWidth"), 360)
        self.assertIn("GL_NEAREST_MIPMAP_LINEAR", self.text(".sampling", self.row("grass")))

    def test_without_script(self):
        self.emulate("setScriptExecutionDisabled", {"value": True}, {"value": False})
        self.open_run("--", VIEWER)
        self.assertEqual(self.shown(".filters"), [])
        self.one(".kind:not(.error) .group > summary").click()
        self.assertEqual(self.titles(), STEADY[:4])


class Pictures(PageTest):
    def setUp(self):
        super().setUp()
        self.open_run("--standalone", "--", GALLERY, "pictures")
        self.white, self.black = (self.one("img", self.row(label)) for label in ("white ink", "black ink"))

    def test_ink_stands_out_in_light_and_dark(self):
        pages = set()
        for scheme in ("light", "dark"):
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            self.emulate("setEmulatedMedia", {"features": features}, {"features": []})
            pages.add(self.one("body").value_of_css_property("background-color"))
            for picture, expected in ((self.white, WHITE), (self.black, BLACK)):
                ink, behind = self.halves(picture)
                self.assertEqual(ink, expected)
                self.assertGreater(abs(ink[1] - behind[1]), 150)
        self.assertEqual(len(pages), 2)

    def test_background_alpha_and_flip(self):
        Select(self.one(".background")).select_by_value("white")
        self.assertEqual(self.halves(self.black), [BLACK, WHITE])
        self.one(".opaque").click()
        self.assertEqual(self.halves(self.black), [BLACK, GREEN])
        self.one(".flip").click()
        self.assertEqual(self.halves(self.black), [GREEN, BLACK])
        self.white.click()
        self.assertEqual(self.halves(self.one("dialog img")), [GREEN, WHITE])
        self.one("dialog button").click()
        self.assertEqual(self.shown("dialog"), [])
