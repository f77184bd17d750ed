"""Telling from a file's source, before it is imported, whether it uses the fixture."""

import ast
import warnings
from pathlib import Path


def _asks_for_fixture(node: ast.AST) -> bool:
    match node:
        case ast.arg(arg="texshim") | ast.Attribute(attr="texshim"):
            return True
        case ast.Call(func=ast.Attribute(attr="usefixtures" | "getfixturevalue"), args=names):
            return any(isinstance(name, ast.Constant) and name.value == "texshim" for name in names)
    return False


def uses_fixture(file: Path) -> bool:
    """A comment, a path or `import texshim` does not count. A file that cannot be read is left to pytest."""
    try:
        source = file.read_bytes()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return b"texshim" in source and any(map(_asks_for_fixture, ast.walk(ast.parse(source))))
    except (OSError, SyntaxError, ValueError):
        return False
