"""What PyOpenGL and moderngl need when each test has a context of its own."""

import ctypes
import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import ModuleType

from texshim._library import library

GL_VERSION, GL_EXTENSIONS, GL_NUM_EXTENSIONS = 0x1F02, 0x1F03, 0x821D


@contextmanager
def on_new_context() -> Iterator[None]:
    with suppress(ImportError):
        _prepare_pyopengl(importlib.import_module("OpenGL.extensions"))
    before = _swap_moderngl_default(None)
    try:
        yield
    finally:
        _swap_moderngl_default(before)


def _prepare_pyopengl(extensions: ModuleType) -> None:
    querier = extensions.GLQuerier
    # PyOpenGL 3 asks for these once in a process.
    querier.version = querier.extensions = None

    def list_extensions() -> object:
        """PyOpenGL's own tries glGetString first. In a core profile that is an error, which would fail the test."""
        gl = library()
        if not (gl.glGetString(GL_VERSION) or b"").startswith((b"3.", b"4.")):
            return type(querier).pullExtensions(querier)
        count = ctypes.c_int()
        gl.glGetIntegerv(GL_NUM_EXTENSIONS, ctypes.byref(count))
        version = tuple(querier.getVersion()[:2])
        implied = [name for since, names in extensions.VERSION_EXTENSIONS if since <= version for name in names]
        return [gl.glGetStringi(GL_EXTENSIONS, index) for index in range(count.value)] + implied

    querier.pullExtensions = list_extensions


def _swap_moderngl_default(context: object) -> object:
    """moderngl keeps one context for the process, which `create_context` and `get_context` would give again."""
    store = getattr(sys.modules.get("moderngl"), "_store", None)
    if store is None:
        return None
    before, store.default_context = store.default_context, context
    return before
