"""OpenGL's textures without the GPU: where its files are, and how to make it this process's GL."""

from texshim._context import Context, TextureWarning
from texshim._library import Error, stand_in
from texshim._paths import cmake_dir, drop_in_dir, include_dir, library_dir, library_path, pkg_config_dir

__all__ = [
    "Context",
    "Error",
    "TextureWarning",
    "cmake_dir",
    "drop_in_dir",
    "include_dir",
    "library_dir",
    "library_path",
    "pkg_config_dir",
    "stand_in",
]
