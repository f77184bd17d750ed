"""A PyOpenGL script on EGL, with PyOpenGL's own error checks left on."""

import ctypes
import os

os.environ["PYOPENGL_PLATFORM"] = "egl"

from OpenGL import EGL, GL
from OpenGL.GL import shaders

display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
assert EGL.eglInitialize(display, None, None)
wishes = [EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RED_SIZE, 8, EGL.EGL_NONE]
config, count = EGL.EGLConfig(), EGL.EGLint()
EGL.eglChooseConfig(display, (EGL.EGLint * 5)(*wishes), ctypes.pointer(config), 1, ctypes.pointer(count))
assert count.value == 1
EGL.eglBindAPI(EGL.EGL_OPENGL_API)
surface = EGL.eglCreatePbufferSurface(display, config, None)
assert EGL.eglMakeCurrent(display, surface, surface, EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None))
assert GL.glGetString(GL.GL_RENDERER).startswith(b"texshim")

GL.glUseProgram(shaders.compileProgram(shaders.compileShader("void main() {}", GL.GL_VERTEX_SHADER)))
GL.glBindVertexArray(GL.glGenVertexArrays(1))
GL.glDrawArrays(GL.GL_TRIANGLES, 0, 3)

texels = bytes(range(64))
GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1))
GL.glTexStorage2D(GL.GL_TEXTURE_2D, 3, GL.GL_RGBA8, 4, 4)
GL.glTexSubImage2D(GL.GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, texels)
assert bytes(GL.glGetTexImage(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)) == texels
try:
    GL.glTexStorage2D(GL.GL_TEXTURE_2D, 1, GL.GL_RGBA8, 4, 4)
    raise AssertionError("a second storage call was accepted")
except GL.GLError as error:
    assert error.err == GL.GL_INVALID_OPERATION
assert EGL.eglTerminate(display)
