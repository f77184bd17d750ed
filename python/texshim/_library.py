"""Loading the library as this process's GL, and calling it."""

import ctypes
import ctypes.util
import functools
import os
import sys
from ctypes import c_char_p, c_int, c_int64, c_size_t, c_uint, c_uint64, c_void_p
from typing import Any

from texshim._paths import drop_in_dir

# Each function's result, and then its parameters.
_SIGNATURES: dict[str, list[Any]] = {
    "eglBindAPI": [c_uint, c_uint],
    "eglCreateContext": [c_void_p, c_void_p, c_void_p, c_void_p, c_void_p],
    "eglDestroyContext": [c_uint, c_void_p, c_void_p],
    "eglGetCurrentContext": [c_void_p],
    "eglGetCurrentDisplay": [c_void_p],
    "eglGetCurrentSurface": [c_void_p, c_int],
    "eglGetPlatformDisplay": [c_void_p, c_uint, c_void_p, c_void_p],
    "eglInitialize": [c_uint, c_void_p, c_void_p, c_void_p],
    "eglMakeCurrent": [c_uint, c_void_p, c_void_p, c_void_p, c_void_p],
    "eglQueryAPI": [c_uint],
    "glGetError": [c_uint],
    "glGetIntegerv": [None, c_uint, c_void_p],
    "glGetString": [c_char_p, c_uint],
    "glGetStringi": [c_char_p, c_uint, c_uint],
    "texshim_begin_test": [c_int],
    "texshim_config_create": [c_void_p],
    "texshim_config_destroy": [None, c_void_p],
    "texshim_config_set": [c_int, c_void_p, c_char_p, c_char_p],
    "texshim_context_reset": [c_int, c_void_p, c_void_p],
    "texshim_describe_live_textures": [c_char_p, c_void_p],
    "texshim_drop_expectations": [c_int64],
    "texshim_expect_error": [c_int, c_uint],
    "texshim_fail_allocation": [c_int, c_void_p, c_uint64],
    "texshim_get_proc_address": [c_void_p, c_char_p],
    "texshim_last_error_message": [c_char_p, c_void_p],
    "texshim_live_texture_bytes": [c_int64, c_void_p],
    "texshim_live_texture_names": [c_int64, c_void_p, c_void_p, c_size_t],
    "texshim_save_png": [c_int, c_void_p, c_uint, c_int, c_int, c_char_p],
    "texshim_status_message": [c_char_p],
    "texshim_test_findings": [c_char_p, c_char_p],
    "texshim_why_incomplete": [c_char_p, c_void_p, c_uint, c_uint],
}


class Error(Exception):
    """texshim could not do what was asked."""


def stand_in() -> None:
    """Makes texshim the GL, EGL and GLX of this process, for good. Call it before anything loads a GL."""
    library()


def is_standing_in() -> bool:
    return library.cache_info().currsize > 0


def _loaded(name: str) -> ctypes.CDLL | None:
    try:
        return ctypes.CDLL(name, os.RTLD_NOLOAD)
    except OSError:
        return None


def _refuse_if_late(names: list[str]) -> None:
    loaded = {name: found for name in names if (found := _loaded(name))}
    if others := [name for name, found in loaded.items() if not hasattr(found, "texshim_version")]:
        cause = f"another GL is already loaded ({others[0]})"
    elif not loaded and "OpenGL.GL" in sys.modules:
        cause = "PyOpenGL has already looked for a GL"
    else:
        return
    raise Error(
        f"texshim cannot be this process's GL, because {cause}. "
        "Put `import texshim` and `texshim.stand_in()` at the top of conftest.py, before any other import."
    )


@functools.cache
def library() -> ctypes.CDLL:
    # Each is an empty library that needs texshim, and has one of GL's names as its SONAME. Once it is loaded, the
    # dynamic loader answers that name with it, and searches no folder.
    stubs = {stub.name: str(stub) for stub in sorted(drop_in_dir().iterdir())}
    _refuse_if_late(list(stubs))
    opened = [ctypes.CDLL(stub) for stub in stubs.values()]

    find_elsewhere = ctypes.util.find_library
    ctypes.util.find_library = lambda name: stubs.get(f"lib{name}.so") or find_elsewhere(name)
    os.environ.setdefault("PYOPENGL_PLATFORM", "egl")
    # PyOpenGL 4 would hear of errors through a debug callback in the first context, and miss those of every later one.
    os.environ.setdefault("PYOPENGL_ERROR_DEBUG_OUTPUT", "0")

    # Through a stub, because under `texshim run` the process's texshim may not be the wheel's copy.
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(opened[0], name)
        function.restype, function.argtypes = result, parameters
    return opened[0]


def _failure() -> Error:
    return Error(library().texshim_status_message().decode(errors="replace"))


def succeed(status: int) -> None:
    if status != 0:
        raise _failure()


def number(result: int) -> int:
    if result < 0:
        raise _failure()
    return result


def text(result: bytes | None) -> str:
    if result is None:
        raise _failure()
    return result.decode(errors="replace")


def findings(kind: str) -> list[str]:
    return text(library().texshim_test_findings(kind.encode())).splitlines()
