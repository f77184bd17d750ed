"""Runs the suites as their author would, and compares what pytest says of each test with its docstring.

A docstring's first line is the outcome, and each further line must be in the test's report. Without one, it passes.
"""

import ast
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest
from installed import BIN, NO_SYSTEM_GL, run

SUITES = Path(__file__).parent / "suites"
ON_TEXSHIM = """
from OpenGL import GL
def test_gl(texshim):
    assert b"texshim" in GL.glGetString(GL.GL_RENDERER)
"""
ON_MESA = """
# Neither this mention of texshim nor the import asks for the fixture.
import moderngl, texshim
def test_mesa():
    assert "llvmpipe" in moderngl.create_standalone_context(backend="egl").info["GL_RENDERER"]
"""


def check_suite(name, tmp_path, before=NO_SYSTEM_GL, **variables):
    results = tmp_path / "results.xml"
    done = run(
        *before, BIN / "pytest", "--junitxml", results, name, cwd=SUITES, env=os.environ | variables, check=False
    )
    print(done.stdout, done.stderr)
    found = {case.get("name"): case for case in ElementTree.parse(results).iter("testcase")}
    tree = ast.parse((SUITES / name).read_text())
    tests = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")]
    assert [case.get("name") for case in ElementTree.parse(results).iter("testcase")] == [test.name for test in tests]
    for test in tests:
        outcome, *phrases = (ast.get_docstring(test) or "pass").splitlines()
        reports = list(found[test.name])
        assert [report.tag for report in reports] == ([] if outcome == "pass" else [outcome]), test.name
        for phrase in phrases:
            assert phrase in reports[0].get("message"), test.name
    return done


def check_pyopengl(tmp_path, *before, **variables):
    done = check_suite("with_pyopengl.py", tmp_path, *before, **variables)
    # An exception from PyOpenGL comes with texshim's reason.
    assert "a 4x4 texture has at most 3 levels" in done.stdout.partition("Captured texshim call")[2]
    warnings = done.stdout.partition("warnings summary")[2].partition("-- Docs")[0]
    assert "with_pyopengl.py::test_a_warning_does_not_fail\n" in warnings
    assert "[incomplete]" in warnings
    assert warnings.count("TextureWarning") == 1
    return done


def test_pyopengl(tmp_path):
    check_pyopengl(tmp_path)


def test_pyopengl_3(tmp_path):
    check_pyopengl(tmp_path, PYTHONPATH=os.environ["OLD_PYOPENGL"])


def test_moderngl(tmp_path):
    check_suite("with_moderngl.py", tmp_path)


def test_pyglet(tmp_path):
    check_suite("with_pyglet.py", tmp_path)


@pytest.mark.parametrize(("before", "flags"), [([], []), (NO_SYSTEM_GL, []), (NO_SYSTEM_GL, ["--standalone"])])
def test_under_the_command(before, flags, tmp_path):
    done = check_pyopengl(tmp_path, [*before, BIN / "texshim", "run", *flags, "--"])
    assert "a 4x4 texture has at most 3 levels" in done.stderr
    assert "a 2x2 texture has at most 2 levels" not in done.stderr, "that error was expected"


def run_files(folder, files, *arguments, before=(), **variables):
    for name, source in files.items():
        (folder / name).parent.mkdir(exist_ok=True, parents=True)
        (folder / name).write_text(source)
    return run(*before, BIN / "pytest", *arguments, cwd=folder, env=os.environ | variables, check=False).stdout


def test_a_suite_without_the_fixture_keeps_its_driver(tmp_path):
    assert " 1 passed in" in run_files(tmp_path, {"test_mesa.py": ON_MESA})
    assert " 1 passed in" in run_files(tmp_path, {"test_gl.py": ON_TEXSHIM}, "test_mesa.py")


IMPORTS_GL = "from OpenGL import GL\nGL.glGetError()\n"
WITH_A_FIXTURE = IMPORTS_GL + "import pytest\n@pytest.fixture\ndef gl(texshim): return GL\n"
THROUGH_IT = "def test_it(gl): assert b'texshim' in gl.glGetString(gl.GL_RENDERER)"
UNNAMED = IMPORTS_GL + "import pytest\n{}\ndef test_it(): assert b'texshim' in GL.glGetString(GL.GL_RENDERER)"
LAYOUTS = {
    "after a module that imports GL": {"test_a.py": IMPORTS_GL, "test_b.py": ON_TEXSHIM},
    "top conftest": {"conftest.py": WITH_A_FIXTURE, "test_a.py": THROUGH_IT},
    "tests conftest": {"tests/conftest.py": WITH_A_FIXTURE, "tests/test_a.py": THROUGH_IT},
    "deep conftest": {"a/b/conftest.py": WITH_A_FIXTURE, "a/b/test_a.py": THROUGH_IT},
    "testpaths": {"pytest.ini": "[pytest]\ntestpaths = a", "a/conftest.py": WITH_A_FIXTURE, "a/test_a.py": THROUGH_IT},
    "marker": {"test_a.py": UNNAMED.format("@pytest.mark.texshim")},
    "usefixtures": {"test_a.py": UNNAMED.format("@pytest.mark.usefixtures('texshim')")},
    "ini": {"pytest.ini": "[pytest]\nusefixtures = texshim", "test_a.py": UNNAMED.format("")},
    "by hand": {"conftest.py": "import texshim\ntexshim.stand_in()\n" + IMPORTS_GL, "test_a.py": ON_TEXSHIM},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_texshim_comes_before_the_systems_gl(layout, tmp_path):
    assert " 1 passed in" in run_files(tmp_path, LAYOUTS[layout])


def test_coming_too_late_says_what_to_do(tmp_path):
    output = run_files(tmp_path, {"conftest.py": IMPORTS_GL, "test_a.py": ON_TEXSHIM, "test_b.py": ON_MESA})
    assert "another GL is already loaded" in output
    assert "`texshim.stand_in()` at the top of conftest.py" in output
    assert " 1 passed, 1 error in" in output


def test_a_unittest_failure_comes_once_with_its_reason(tmp_path):
    source = """
import pytest, unittest
from OpenGL import GL
@pytest.mark.texshim
class Textures(unittest.TestCase):
    def test_it(self):
        GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1))
        GL.glActiveTexture(0)
"""
    output = run_files(tmp_path, {"test_a.py": source})
    assert "glActiveTexture(0): GL_INVALID_ENUM" in output
    assert " 1 failed in" in output


def test_the_environment_gives_settings_and_a_marker_wins(tmp_path):
    source = """
import pytest
from OpenGL import GL
def test_variable(texshim):
    assert GL.glGetString(GL.GL_VERSION).startswith(b"OpenGL ES 3.1")
@pytest.mark.texshim(profile="3.3 core")
def test_marker():
    assert GL.glGetString(GL.GL_VERSION).startswith(b"3.3")
"""
    assert " 2 passed in" in run_files(tmp_path, {"test_a.py": source}, TEXSHIM_PROFILE="es 3.1")
