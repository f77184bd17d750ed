"""A suite in which some tests are meant to fail; ../test_fixture.py reads the docstrings."""

import gc
from concurrent.futures import ThreadPoolExecutor

import moderngl
import pytest

GL_INVALID_VALUE = 0x0501


@pytest.fixture
def gl(texshim):
    return moderngl.create_context()


def write_outside(texture):
    texture.write(bytes(16), viewport=(3, 3, 2, 2))


def test_texels_come_back(gl, texshim):
    texture = gl.texture((3, 2), 3, bytes(range(18)))
    assert texture.read() == bytes(range(18))
    assert texshim.live_textures() == [texture.glo]
    assert moderngl.get_context() is gl
    texture.release()


@pytest.mark.texshim(profile="3.3 core")
def test_each_test_has_its_own_default_context():
    assert moderngl.get_context().version_code == 330


def test_an_error_fails(gl):
    """failure
    glTexSubImage2D
    GL_INVALID_VALUE
    """
    texture = gl.texture((4, 4), 4)
    write_outside(texture)
    texture.release()


def test_an_expected_error_passes(gl, texshim):
    texture = gl.texture((4, 4), 4)
    with texshim.expect_error(GL_INVALID_VALUE):
        write_outside(texture)
    assert gl.error == "GL_NO_ERROR"
    texture.release()


def test_a_leak_fails(gl):
    """failure
    textures that were not deleted
    5x7
    """
    gl.texture((5, 7), 4)


def test_garbage_is_no_leak(gl):
    gl.gc_mode = "auto"
    cycle = [gl.texture((4, 4), 4)]
    cycle.append(cycle)


@pytest.fixture
def collected(gl):
    gl.gc_mode = "auto"
    return gl.texture((4, 4), 4)


def test_a_fixtures_garbage_is_no_leak(collected):
    assert collected.size == (4, 4)


def test_a_failure_holds_its_objects(gl):
    """failure
    ZeroDivisionError
    """
    gl.gc_mode = "auto"
    texture = gl.texture((4, 4), 4)
    assert texture.width / 0


def test_they_do_not_delete_the_next_tests(gl, texshim):
    texture = gl.texture((4, 4), 4)
    gc.collect()
    assert texshim.live_textures() == [texture.glo]
    texture.release()


def test_a_standalone_context_passes(texshim):
    gl = moderngl.create_standalone_context(backend="egl")
    texture = gl.texture((2, 1), 1, b"ab")
    assert texture.read() == b"ab"
    assert texshim.live_textures() == [texture.glo]
    texture.release()
    gl.release()


def test_a_standalone_context_is_watched_on_any_thread(texshim):
    """failure
    GL_INVALID_VALUE
    textures that were not deleted
    """

    def work():
        gl = moderngl.create_standalone_context(backend="egl")
        write_outside(gl.texture((4, 4), 4))
        gl.release()

    with ThreadPoolExecutor() as threads:
        threads.submit(work).result()


@pytest.fixture(scope="module")
def lasting():
    gl = moderngl.create_standalone_context(backend="egl")
    return gl.texture((2, 1), 1, b"ab")


def test_a_wider_fixtures_texture_is_no_leak(lasting, texshim):
    assert texshim.live_textures() == []


def test_its_context_is_current_again(lasting):
    assert lasting.read() == b"ab"
