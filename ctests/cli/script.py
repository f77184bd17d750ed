"""Mistakes made from Python: `script.py ctypes` or `script.py pyopengl` says how it calls GL."""

import contextlib
import ctypes
import os
import sys

os.environ["PYOPENGL_PLATFORM"] = "egl"

from OpenGL import EGL, GL

display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
EGL.eglInitialize(display, None, None)
EGL.eglBindAPI(EGL.EGL_OPENGL_API)
EGL.eglMakeCurrent(display, None, None, EGL.eglCreateContext(display, None, None, None))
gl = GL if sys.argv[1] == "pyopengl" else ctypes.CDLL("libOpenGL.so.0")
names = map(int, GL.glGenTextures(6))


def load_sky():
    gl.glBindTexture(GL.GL_TEXTURE_2D, next(names))
    gl.glTexStorage2D(GL.GL_TEXTURE_2D, 1, GL.GL_RGBA8, 8, 8)  # the sky
    with contextlib.suppress(GL.GLError):
        gl.glPixelStorei(GL.GL_UNPACK_ROW_LENGTH, -1)  # the first mistake


def load_ground():
    gl.glBindTexture(GL.GL_TEXTURE_2D, next(names))
    gl.glTexStorage2D(GL.GL_TEXTURE_2D, 1, GL.GL_RGBA8, 4, 4)  # the ground
    with contextlib.suppress(GL.GLError):
        gl.glPixelStorei(GL.GL_UNPACK_ROW_LENGTH, -1)  # the second mistake


for _ in range(3):
    load_sky()
    load_ground()
