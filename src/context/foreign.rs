//! Texels that are shared with the window system: EGL images, bound pbuffers and pixmaps.
