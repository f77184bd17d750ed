"""What the page says of examples/viewer.c and gallery.c, whose sources give the expected values."""

from browser import GALLERY, ROUTES, VIEWER, PageTest


class Runs(PageTest):
    def test_viewer(self):
        for route, flags in ROUTES.items():
            with self.subTest(route):
                report = self.open_run(*flags, "--", VIEWER)
                self.check_overview(route, report)
                self.check_findings()
                self.check_chart(report)
                self.check_textures()

    def check_overview(self, route, report):
        facts, gl = self.terms(".facts"), report["processes"][0]["contexts"][0]
        self.assertRegex(facts["Route"], "^over a driver" if route == "layer" else "^standalone")
        self.assertEqual((facts["Renderer"], facts["Version"], facts["Frames"]), (gl["renderer"], gl["version"], "60"))
        self.assertRegex(facts["Outcome"], "^exit status 0, after")
        self.assertEqual(self.text("header > p"), f"texshim {report['texshim']} report")
        totals = {"Errors": "1", "Warnings": "1", "Growing leaks": "1 place", "Peak texture memory": "4.0 MiB"}
        self.assertEqual(self.terms(".totals"), totals | {"Textures never deleted": "60 of 65, 3.8 MiB"})

    def check_findings(self):
        occasions = ["In frame 1, in debug group loading", "In frame 1, in debug group world › ground"]
        self.assertEqual(self.shown(".occasion"), occasions)
        self.assertEqual(self.shown(".subject"), ["texture 5 “minimap”", "texture 3 “grass”"])
        red, green, blue = self.halves(self.one(".subject img"))[0]
        self.assertGreater(green, max(red, blue) + 40)

    def check_chart(self, report):
        self.assertEqual(self.shown(".chart .y span")[0], "4.0 MiB")
        script = "const box = arguments[0].getBBox(); return [box.y, box.height]"
        self.assertEqual(self.driver.execute_script(script, self.one("path.line")), [0, 100])
        self.assertEqual(max(sample["bytes"] for sample in report["processes"][0]["memory"]), 4237992)
        marks = [self.one(f"path.{kind}-ends").get_attribute("d").count("M") for kind in ("frame", "context")]
        self.assertEqual(marks, [60, 1])
        self.assertEqual(self.shown(".chart .frames span")[-1], "60")
        self.assertRegex(self.text(".chart p"), r"ends at zero .* never deleted 60 textures \(3.8 MiB\).* context")

    def check_textures(self):
        leak, loaded, empty = self.shown(".group > summary")
        self.assertRegex(leak, r"^load_texture .* from draw_score .* 60 textures, 3.8 MiB never deleted Grew .* to 60")
        self.assertEqual(self.shown(".kind.error .group > summary"), [leak])
        self.assertRegex(loaded, r"^load_texture .* 4 textures, 298.7 KiB$")
        self.assertRegex(empty, r'^new_texture .* 1 texture, 0 bytes texture 5 "minimap": .* no image$')
        self.assertEqual(len(self.shown(".kind:not(.error) summary .strip img")), 4)
        self.one("button.unfold").click()
        grass = self.row("grass")
        self.assertEqual(self.text(".sampling", grass), "min GL_NEAREST_MIPMAP_LINEAR mag GL_LINEAR wrap GL_REPEAT")
        self.assertRegex(self.text(".made", grass), r"^made in frame 1, at .* chain 3, from play \(.*viewer.c:")
        self.assertRegex(self.text(".ended", grass), r"^deleted after the last frame, at .* play \(.*viewer.c:")
        self.assertRegex(self.text(".ended", self.row("score")), "^never deleted ended with its context")
        self.assertEqual(self.text(".texels", self.row("minimap")), "it was never given an image")

    def test_gallery(self):
        for route, flags in ROUTES.items():
            with self.subTest(route):
                self.open_run(*flags, "--", GALLERY, "pictures")
                self.assertNotIn("Frames", self.terms(".facts"))
                self.assertEqual(self.text(".texels", self.row("cube")), "+X −X +Y −Y +Z −Z")
                self.assertIn("multisampled", self.text(".texels", self.row("samples")))
                target = self.row("target")
                self.assertEqual(self.text(".texels", target), "no thumbnail")
                self.assertIn("wrap S GL_REPEAT wrap T GL_CLAMP_TO_EDGE levels 0 to 3", self.text(".sampling", target))
                self.assertRegex(self.text(".made", target), "^made at")
                self.assertEqual(self.text(".ended", target), "never deleted ended with its process")
                self.assertRegex(self.text(".chart p"), "^The process ended with .* still in use")

    def test_each_process_has_its_own_links_and_controls(self):
        self.open_run("--standalone", "--", "sh", "-c", '"$0" && "$0"', VIEWER)
        self.one("section + section article.warning .subject").click()
        self.assertEqual(self.text("section + section tr:target .texture b"), "3 “grass”")
        self.one("section + section .search").send_keys("bricks")
        self.assertEqual(self.shown("td.texture b"), ["2 “bricks”"])
