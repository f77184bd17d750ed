"""The `texshim` fixture. pytest loads this in every run, so it loads no GL unless the suite uses the fixture."""

import gc
import inspect
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from texshim import _bindings
from texshim._context import Context, TextureWarning
from texshim._detection import uses_fixture
from texshim._egl import fresh_context
from texshim._library import Error, findings, is_standing_in, library, stand_in, succeed


def _collections_of_old_objects() -> int:
    return sum(generation["collections"] for generation in gc.get_stats()[1:])


@dataclass
class _Test:
    checks_leaks: bool
    # The fixture, and those that depend on it.
    fixtures: set[str] = field(default_factory=lambda: {"texshim"})
    leaks_wait_for_teardown: bool = False
    collections_before: int = field(default_factory=_collections_of_old_objects)


_TEST = pytest.StashKey[_Test]()


def _stand_in_early() -> None:
    # If it is too late, the fixture says so, and the other tests still run.
    with suppress(Error):
        stand_in()


def _stand_in_for(files: Iterable[Path]) -> None:
    if not is_standing_in() and any(map(uses_fixture, files)):
        _stand_in_early()


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: "pytest.Config") -> None:
    if "texshim" in early_config.getini("usefixtures"):
        _stand_in_early()
    # pytest is about to import the conftest.py in and above each path that it was given, and in their test* folders.
    start, root = early_config.invocation_params.dir, early_config.rootpath
    paths = [start / argument.partition("::")[0] for argument in early_config.known_args_namespace.file_or_dir]
    if not paths and start == root:
        paths = [path for pattern in early_config.getini("testpaths") for path in root.glob(pattern)]
    for path in paths or [start]:
        with suppress(OSError):
            above = [folder for folder in path.resolve().parents if folder.is_relative_to(root)]
            _stand_in_for(folder / "conftest.py" for folder in [path, *above, *path.glob("test*")])


def pytest_collectstart(collector: pytest.Collector) -> None:
    _stand_in_for([collector.path / "conftest.py"])


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makemodule(module_path: Path, parent: pytest.Collector) -> None:
    # This comes before any module of the folder is imported, but also for those that were not asked for.
    if any(map(parent.session.isinitpath, [module_path, *module_path.parents])):
        _stand_in_for([module_path])


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers",
        "texshim(profile=..., extensions=..., limits=..., memory=..., debug=..., allow_leaks=False): "
        "run the test in a texshim context with these settings",
    )


def pytest_report_collectionfinish() -> list[str]:
    return ["texshim is this run's OpenGL; nothing is drawn"] if is_standing_in() else []


@pytest.fixture(autouse=True)
def _texshim_comes_first(request: pytest.FixtureRequest) -> None:
    """The test's other fixtures may call GL without naming `texshim`, and the marker alone is enough to ask for it."""
    if "texshim" in request.fixturenames or request.node.get_closest_marker("texshim"):
        request.getfixturevalue("texshim")


@pytest.fixture
def texshim(request: pytest.FixtureRequest) -> Iterator[Context]:
    """A fresh OpenGL context with no driver. The test fails if it causes an unexpected GL error or leaks a texture."""
    item = request.node
    settings = {}
    for marker in reversed(list(item.iter_markers("texshim"))):
        if marker.args:
            pytest.fail('the texshim marker takes only keywords, such as profile="es 3.0"', pytrace=False)
        settings.update(marker.kwargs)
    test = _Test(checks_leaks=not settings.pop("allow_leaks", False))

    with ExitStack() as context:
        try:
            succeed(library().texshim_begin_test())
            context.enter_context(fresh_context(settings))
        except Error as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        context.enter_context(_bindings.on_new_context())
        item.stash[_TEST] = test
        yield Context()
        del item.stash[_TEST]
        _free_objects(item, test)
        leaks = _leaks() if test.checks_leaks else []
    # After the context's end, which settles the warnings that were only suspected.
    _judge(item, leaks)


def _free_objects(item: pytest.Function, test: _Test) -> None:
    """An object that deletes its GL name when it is collected must do so now, and not in the next test's context."""
    for name in test.fixtures & item.funcargs.keys():
        item.funcargs[name] = None
    # pytest keeps the frames of a failed test here.
    for name in ("last_type", "last_value", "last_traceback", "last_exc"):
        vars(sys).pop(name, None)
    # A full collection takes longer than most tests, and a short test's objects are all still young.
    gc.collect(1 if _collections_of_old_objects() == test.collections_before else 2)


def _leaks() -> list[str]:
    if findings("leaks"):
        gc.collect()
    return findings("leaks")


def _failed_in_unittest(item: pytest.Item) -> bool:
    """unittest catches a test's exception itself, and pytest keeps it here until it writes the report."""
    return bool(getattr(item, "_excinfo", None))


def pytest_fixture_setup(fixturedef: "pytest.FixtureDef[object]", request: pytest.FixtureRequest) -> None:
    test = request.node.stash.get(_TEST, None)
    if test and not test.fixtures.isdisjoint(fixturedef.argnames):
        test.fixtures.add(fixturedef.argname)
        has_teardown = inspect.isgeneratorfunction(fixturedef.func) or "request" in fixturedef.argnames
        test.leaks_wait_for_teardown |= has_teardown


# Last, so that it runs only after a test that has passed so far, and its failure is the test's own.
@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    if not (test := item.stash.get(_TEST, None)) or _failed_in_unittest(item):
        return
    leaks = []
    if test.checks_leaks and not test.leaks_wait_for_teardown:
        test.checks_leaks = False
        leaks = _leaks()
    _judge(item, leaks)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_makereport(item: pytest.Item, call: "pytest.CallInfo[None]") -> None:
    if not (test := item.stash.get(_TEST, None)):
        return
    if call.excinfo or _failed_in_unittest(item):
        # A test that stopped early had no chance to clean up, and its findings may say why it stopped.
        test.checks_leaks = False
        item.add_report_section(call.when, "texshim", "\n".join(findings("errors") + findings("warnings")))
    elif call.when == "setup" and findings("leaks"):
        # Fixtures made these, and may delete them.
        test.leaks_wait_for_teardown = True


def _judge(item: pytest.Item, leaks: list[str]) -> None:
    __tracebackhide__ = True
    lists = {"unexpected GL errors": findings("errors"), "textures that were not deleted": leaks}
    failure = "\n".join("\n  ".join([f"texshim found {what}:", *lines]) for what, lines in lists.items() if lines)
    file, line, _ = item.reportinfo()
    try:
        for warning in findings("warnings"):
            warnings.warn_explicit(warning, TextureWarning, str(file), (line or 0) + 1)
    finally:
        if failure:
            pytest.fail(failure, pytrace=False)
