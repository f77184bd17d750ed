//! Textures and renderbuffers that take their texels from an EGL image.
