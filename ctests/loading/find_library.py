"""Run with no system GL: the name that ctypes finds for each of GL's libraries can be opened, and is texshim."""

import ctypes
import ctypes.util

GL_RENDERER = 0x1F01

for library in ["GL", "EGL", "OpenGL", "GLX", "GLESv2", "GLESv1_CM"]:
    name = ctypes.util.find_library(library)
    assert name, f"find_library({library!r}) found nothing"
    opened = ctypes.CDLL(name)
    opened.glGetString.restype = ctypes.c_char_p
    assert b"texshim" in opened.glGetString(GL_RENDERER), name
