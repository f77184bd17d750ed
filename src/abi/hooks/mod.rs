//! The layer's versions of GL, EGL and GLX functions, and of `dlsym`.
