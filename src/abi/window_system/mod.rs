//! texshim's own EGL and GLX.
