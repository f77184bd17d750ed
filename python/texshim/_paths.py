"""Where the wheel put texshim's files."""

import sys
from pathlib import Path


def prefix() -> Path:
    # An editable install gives the package two folders: its sources, and what was built.
    folders = [Path(folder) for folder in sys.modules["texshim"].__path__]
    return next((folder for folder in folders if (folder / "lib").is_dir()), folders[0])


def library_path() -> Path:
    """The library, to preload or to open."""
    versioned = library_dir() / "libtexshim.so.0"
    return versioned if versioned.exists() else library_dir() / "libtexshim.so"


def library_dir() -> Path:
    """The library's folder, for -L and -rpath."""
    return prefix() / "lib"


def include_dir() -> Path:
    """The folder of texshim.h, for -I."""
    return prefix() / "include"


def cmake_dir() -> Path:
    """The folder of the CMake package, for texshim_DIR."""
    return library_dir() / "cmake" / "texshim"


def pkg_config_dir() -> Path:
    """The folder of texshim.pc, for PKG_CONFIG_PATH."""
    return library_dir() / "pkgconfig"


def drop_in_dir() -> Path:
    """The folder that has texshim under GL's names, for LD_LIBRARY_PATH."""
    return library_dir() / "texshim" / "gl"
