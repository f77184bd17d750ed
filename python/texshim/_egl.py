"""A context made through texshim's EGL, because PyOpenGL and moderngl ask EGL whether one is current."""

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager

from texshim._library import Error, library, succeed

EGL_DRAW, EGL_READ = 0x3059, 0x305A
EGL_OPENGL_ES_API, EGL_OPENGL_API = 0x30A0, 0x30A2
EGL_PLATFORM_SURFACELESS_MESA = 0x31DD


def _any_context(display: int) -> int:
    """TEXSHIM_PROFILE rules one of these out. Which one is left does not matter, since it is then reset."""
    egl = library()
    bound = egl.eglQueryAPI()
    for api in (EGL_OPENGL_API, EGL_OPENGL_ES_API):
        egl.eglBindAPI(api)
        context: int | None = egl.eglCreateContext(display, None, None, None)
        egl.eglBindAPI(bound)
        if context:
            return context
    raise Error("texshim's EGL could not make a context; TEXSHIM_LOG=stderr shows why")


def _spelled(value: object) -> bytes:
    if isinstance(value, bool):
        return b"on" if value else b"off"
    return os.fsencode(",".join(map(str, value)) if isinstance(value, list | tuple) else str(value))


@contextmanager
def fresh_context(settings: Mapping[str, object]) -> Iterator[None]:
    """Makes a new context current, and afterwards whichever was before."""
    egl = library()
    with ExitStack() as undo:
        config = egl.texshim_config_create()
        undo.callback(egl.texshim_config_destroy, config)
        for name, value in settings.items():
            succeed(egl.texshim_config_set(config, name.encode(), _spelled(value)))

        display = egl.eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, None, None)
        egl.eglInitialize(display, None, None)
        context = _any_context(display)
        undo.callback(egl.eglDestroyContext, display, context)

        before = [egl.eglGetCurrentSurface(EGL_DRAW), egl.eglGetCurrentSurface(EGL_READ), egl.eglGetCurrentContext()]
        undo.callback(egl.eglMakeCurrent, egl.eglGetCurrentDisplay() or display, *before)
        # The one from before may have been destroyed, and then none must stay current.
        undo.callback(egl.eglMakeCurrent, display, None, None, None)
        egl.eglMakeCurrent(display, None, None, context)
        succeed(egl.texshim_context_reset(None, config))
        yield
