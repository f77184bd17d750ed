"""The harness functions of texshim.h, for Python."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import SupportsInt

from texshim._library import findings, library, number, succeed, text

GL_DONT_CARE = 0x1100
_ERRORS = {
    GL_DONT_CARE: "a GL error",
    0x500: "GL_INVALID_ENUM",
    0x501: "GL_INVALID_VALUE",
    0x502: "GL_INVALID_OPERATION",
    0x503: "GL_STACK_OVERFLOW",
    0x504: "GL_STACK_UNDERFLOW",
    0x505: "GL_OUT_OF_MEMORY",
    0x506: "GL_INVALID_FRAMEBUFFER_OPERATION",
}


class TextureWarning(UserWarning):
    """One of texshim's warnings: legal GL that is unlikely to do what was meant."""


def _is_pyopengl_error(error: Exception, code: int) -> bool:
    errors = sys.modules.get("OpenGL.error")
    return errors is not None and type(error) is errors.GLError and code in (GL_DONT_CARE, getattr(error, "err", None))


class Context:
    """What the `texshim` fixture gives. It speaks of this thread's context, and takes objects by their GL names."""

    def __init__(self) -> None:
        self._expected: list[int] = []

    @contextmanager
    def expect_error(self, code: SupportsInt = GL_DONT_CARE) -> Iterator[None]:
        """The block must cause one GL error of this code, or of any. PyOpenGL's exception for it ends the block."""
        __tracebackhide__ = True
        succeed(library().texshim_expect_error(int(code)))
        self._expected.append(int(code))
        try:
            yield
        except Exception as error:
            if not _is_pyopengl_error(error, int(code)):
                raise
        finally:
            self._expected.pop()
            # The library forgets all expectations at once, so nested blocks are judged together.
            unmet = 0 if self._expected else library().texshim_drop_expectations()
            # Left set, the flag would be blamed on PyOpenGL's next call.
            while library().glGetError():
                pass
        if unmet:
            raise AssertionError(f"expected {_ERRORS.get(int(code), code)}, but the block caused no such error")

    def take_errors(self) -> list[str]:
        """The test's unexpected errors since the last call. Those that are taken do not fail it."""
        return findings("errors")

    def take_warnings(self) -> list[str]:
        """The test's warnings since the last call. Those that are taken are not shown."""
        return findings("warnings")

    def last_error(self) -> str:
        """The call, rule and values of the last error, expected or not; "" if there was none."""
        return text(library().texshim_last_error_message(None))

    def why_incomplete(self, texture: SupportsInt, sampler: SupportsInt = 0) -> str:
        """Why the texture would read black, and what to change; "" if it is complete."""
        return text(library().texshim_why_incomplete(None, int(texture), int(sampler)))

    def live_textures(self) -> list[int]:
        """The names of the textures that have not been deleted, in rising order."""
        names = (ctypes.c_uint * number(library().texshim_live_texture_names(None, None, 0)))()
        return names[: number(library().texshim_live_texture_names(None, names, len(names)))]

    def live_texture_bytes(self) -> int:
        """The memory that a GPU would need for them."""
        return number(library().texshim_live_texture_bytes(None))

    def describe_live_textures(self) -> str:
        """A line for each of them, with its name, label, format, size and bytes."""
        return text(library().texshim_describe_live_textures(None))

    def fail_allocation(self, nth: int = 1) -> None:
        """Makes the nth call from now that allocates images or a buffer raise GL_OUT_OF_MEMORY, once."""
        succeed(library().texshim_fail_allocation(None, nth))

    def save_png(self, texture: SupportsInt, path: str | os.PathLike[str], level: int = 0, layer: int = 0) -> None:
        """Saves a level as 8-bit RGBA, with row 0 at the top. `layer` is the cube face, array layer or depth."""
        succeed(library().texshim_save_png(None, int(texture), level, layer, os.fsencode(path)))

    def get_proc_address(self, name: str) -> int:
        """The address of a GL function, or 0, for a binding that takes a loader."""
        return library().texshim_get_proc_address(name.encode()) or 0
