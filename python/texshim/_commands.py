"""The commands that pip puts on the PATH."""

import argparse
import os
import signal
import sys
from pathlib import Path
from typing import NoReturn

from texshim import _paths


def _first_environment() -> dict[bytes, bytes]:
    """The environment from before Python started, which sets LC_CTYPE in the C locale (PEP 538)."""
    try:
        entries = Path("/proc/self/environ").read_bytes().split(b"\0")
    except OSError:
        return dict(os.environb)
    return {name: value for name, equals, value in (entry.partition(b"=") for entry in entries) if name and equals}


def _become(name: str) -> NoReturn:
    # Python ignores these, and the program under `texshim run` would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = _paths.prefix() / "bin" / name
    os.execve(program, [str(program), *sys.argv[1:]], _first_environment())


def texshim() -> NoReturn:
    _become("texshim")


def check() -> NoReturn:
    _become("texshim-check")


def config() -> None:
    parser = argparse.ArgumentParser(prog="texshim-config", description="Prints where pip put texshim's files.")
    choice = parser.add_mutually_exclusive_group(required=True)
    for path in (
        _paths.library_path,
        _paths.library_dir,
        _paths.include_dir,
        _paths.cmake_dir,
        _paths.pkg_config_dir,
        _paths.drop_in_dir,
    ):
        flag = "--" + path.__name__.replace("_", "-")
        choice.add_argument(flag, dest="path", action="store_const", const=path, help=path.__doc__)
    print(parser.parse_args().path())
