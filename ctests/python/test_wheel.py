"""The commands and files that pip installs."""

import os
import re
import shlex
import signal
import sys
from pathlib import Path

import pytest
from installed import BIN, CHECKOUT, NO_SYSTEM_GL, run

import texshim

CONSUMER = CHECKOUT / "ctests/package/consumer"


def config(flag):
    return run(BIN / "texshim-config", flag).stdout.rstrip("\n")


def test_the_version_is_cargos():
    version = re.search(r'^version = "(.*)"', (CHECKOUT / "Cargo.toml").read_text(), re.MULTILINE)[1]
    assert f"Version: {version}\n" in run(sys.executable, "-m", "pip", "show", "texshim").stdout
    assert run(BIN / "texshim", "--version").stdout.split() == ["texshim", version]
    assert run(sys.executable, "-m", "texshim", "--version").stdout.split() == ["texshim", version]


def test_there_is_one_copy_of_the_library_under_its_soname():
    library = texshim.library_path()
    assert [file for file in texshim.library_dir().rglob("*") if file.stat().st_size > 200_000] == [library]
    assert f"soname: [{library.name}]" in run("readelf", "--dynamic", library, env={"PATH": os.defpath}).stdout
    assert config("--library-path") == str(library)
    assert (Path(config("--include-dir")) / "texshim.h").read_text() == (CHECKOUT / "include/texshim.h").read_text()


def test_cmake_finds_the_package(tmp_path):
    run("cmake", "-S", CONSUMER, "-B", tmp_path, f"-Dtexshim_DIR={config('--cmake-dir')}")
    run("cmake", "--build", tmp_path)
    run(tmp_path / "consumer")


def test_pkg_config_gives_flags_that_link(tmp_path):
    environment = {**os.environ, "PKG_CONFIG_PATH": config("--pkg-config-dir")}
    flags = shlex.split(run("pkg-config", "--cflags", "--libs", "texshim", env=environment).stdout)
    run("cc", CONSUMER / "consumer.c", "-o", tmp_path / "linked", *flags, f"-Wl,-rpath,{config('--library-dir')}")
    run(tmp_path / "linked")


@pytest.fixture(scope="module")
def built_for_system_gl(tmp_path_factory):
    program = tmp_path_factory.mktemp("program") / "program"
    run("cc", CONSUMER / "consumer.c", "-o", program, f"-I{config('--include-dir')}", "-lGL")
    return program


@pytest.mark.parametrize(("before", "flags"), [([], []), (NO_SYSTEM_GL, ["--standalone"])])
def test_the_command_finds_its_library(before, flags, built_for_system_gl):
    done = run(*before, BIN / "texshim", "run", *flags, "--", built_for_system_gl)
    assert "a 300x200 texture has at most 9 levels" in done.stderr


def test_the_drop_in_folder_is_a_whole_gl(built_for_system_gl):
    with_folder = [NO_SYSTEM_GL[0], config("--drop-in-dir")]
    run(*with_folder, built_for_system_gl)
    names = (CHECKOUT / "codegen/gl-libraries.txt").read_text().split()
    opening = "import ctypes, sys; [ctypes.CDLL(name).texshim_version for name in sys.argv[1:]]"
    run(*with_folder, sys.executable, "-c", opening, *names, *(name.rpartition(".")[0] for name in names))
    assert re.search(
        "(?im)^Checking.*texshim", run(*with_folder, BIN / "texshim-check", "--gl", "egl", "storage/").stdout
    )


def test_the_conformance_suite_finds_its_library():
    assert re.search("(?im)^Checking.*texshim", run(*NO_SYSTEM_GL, BIN / "texshim-check", "storage/").stdout)


def test_a_program_inherits_nothing_from_python():
    bare = {"PATH": os.defpath}
    under_texshim = [BIN / "texshim", "run", "--"]
    ignored = ["grep", "SigIgn", "/proc/self/status"]
    assert run(*under_texshim, *ignored, env=bare).stdout == run(*ignored, env=bare).stdout
    assert "LC_CTYPE" not in run(*under_texshim, "env", env=bare).stdout
    assert "LC_CTYPE=C\n" in run(*under_texshim, "env", env={**bare, "LC_CTYPE": "C"}).stdout
    assert run(*under_texshim, "sh", "-c", "exit 7", check=False).returncode == 7
    assert run(*under_texshim, "sh", "-c", "kill -PIPE $$", check=False).returncode == -signal.SIGPIPE
