"""A suite in which some tests are meant to fail; ../test_fixture.py reads the docstrings."""

import ctypes
import struct

import pytest
from OpenGL import GL
from OpenGL.GL.EXT.texture_filter_anisotropic import glInitTextureFilterAnisotropicEXT

from texshim import Error


def make_texture(levels=1, side=4):
    texture = GL.glGenTextures(1)
    GL.glBindTexture(GL.GL_TEXTURE_2D, texture)
    GL.glTexStorage2D(GL.GL_TEXTURE_2D, levels, GL.GL_RGBA8, side, side)
    return texture


def make_unfiltered_texture():
    texture = GL.glGenTextures(1)
    GL.glBindTexture(GL.GL_TEXTURE_2D, texture)
    GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, 4, 4, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, bytes(64))
    return texture


def draw_unfiltered_texture():
    texture = make_unfiltered_texture()
    GL.glEnable(GL.GL_TEXTURE_2D)
    GL.glDrawArrays(GL.GL_TRIANGLES, 0, 3)
    GL.glDeleteTextures([texture])


def unchecked(texshim, name, *arguments):
    ctypes.CFUNCTYPE(None, *[ctypes.c_uint] * len(arguments))(texshim.get_proc_address(name))(*arguments)


def test_texels_come_back(texshim, tmp_path):
    texture, texels = make_texture(3), bytes(range(64))
    GL.glTexSubImage2D(GL.GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, texels)
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)
    assert bytes(GL.glGetTexImage(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)) == texels
    assert texshim.live_textures() == [texture]
    assert texshim.live_texture_bytes() == (16 + 4 + 1) * 4
    assert "GL_RGBA8" in texshim.describe_live_textures()
    texshim.save_png(texture, tmp_path / "level.png", level=1)
    assert struct.unpack_from(">4sII", (tmp_path / "level.png").read_bytes(), 12) == (b"IHDR", 2, 2)
    with pytest.raises(Error, match="missing"):
        texshim.save_png(texture, tmp_path / "missing" / "level.png")
    GL.glDeleteTextures([texture])


def test_why_incomplete(texshim):
    texture = make_unfiltered_texture()
    assert "GL_TEXTURE_MIN_FILTER" in texshim.why_incomplete(texture)
    GL.glGenerateMipmap(GL.GL_TEXTURE_2D)
    assert texshim.why_incomplete(texture) == ""
    GL.glDeleteTextures([texture])


def test_what_needs_a_current_context(texshim):
    assert glInitTextureFilterAnisotropicEXT()
    GL.glBindVertexArray(GL.glGenVertexArrays(1))
    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, GL.glGenBuffers(1))
    GL.glVertexAttribPointer(0, 2, GL.GL_FLOAT, False, 0, None)


def test_a_leak_fails(texshim):
    """failure
    textures that were not deleted
    4x4
    8x8
    """
    make_texture(side=4)
    make_texture(side=8)


def test_every_error_is_shown(texshim):
    """failure
    unexpected GL errors
    glActiveTexture(
    glBindTexture(GL_TEXTURE_2D, 77): GL_INVALID_OPERATION
    """
    texshim.fail_allocation()
    unchecked(texshim, "glActiveTexture", 0)
    unchecked(texshim, "glBindTexture", GL.GL_TEXTURE_2D, 77)


def test_nothing_carries_over(texshim):
    assert (texshim.live_textures(), texshim.last_error(), GL.glGetError()) == ([], "", GL.GL_NO_ERROR)
    GL.glDeleteTextures([make_texture()])


def test_pyopengls_exception_fails_once(texshim):
    """failure
    GLError
    """
    make_texture(levels=9)


def test_an_error_that_the_code_swallows_still_fails(texshim):
    """failure
    GL_INVALID_ENUM
    """
    with pytest.raises(GL.GLError):
        GL.glActiveTexture(0)


def test_an_expected_error_passes(texshim):
    with texshim.expect_error(GL.GL_INVALID_OPERATION):
        make_texture(levels=3, side=2)
    assert "at most 2 levels" in texshim.last_error()
    with texshim.expect_error(), texshim.expect_error(GL.GL_INVALID_ENUM):
        unchecked(texshim, "glActiveTexture", 0)
        unchecked(texshim, "glBindTexture", GL.GL_TEXTURE_2D, 77)
    GL.glDeleteTextures(texshim.live_textures())


def test_an_expected_error_must_come(texshim):
    """failure
    expected GL_INVALID_VALUE
    """
    with texshim.expect_error(GL.GL_INVALID_VALUE):
        GL.glActiveTexture(GL.GL_TEXTURE1)


def test_another_error_is_not_swallowed(texshim):
    """failure
    GLError
    """
    with texshim.expect_error(GL.GL_INVALID_VALUE):
        GL.glActiveTexture(0)


def test_errors_that_are_taken_do_not_fail(texshim):
    unchecked(texshim, "glActiveTexture", 0)
    [error] = texshim.take_errors()
    assert "GL_INVALID_ENUM" in error


def test_failing_an_allocation(texshim):
    texshim.fail_allocation(2)
    make_texture()
    with texshim.expect_error(GL.GL_OUT_OF_MEMORY):
        make_texture()
    GL.glDeleteTextures(texshim.live_textures())


@pytest.mark.texshim(profile="es 3.0", limits="minimum", memory="1M", allow_leaks=True)
def test_a_marker_chooses_the_device(texshim):
    assert GL.glGetString(GL.GL_VERSION).startswith(b"OpenGL ES 3.0")
    assert GL.glGetIntegerv(GL.GL_MAX_TEXTURE_SIZE) == 2048
    with texshim.expect_error(GL.GL_OUT_OF_MEMORY):
        make_texture(side=1024)


@pytest.mark.texshim(profile="3.3 core", extensions=["none", "+GL_KHR_debug"], debug=True)
def test_extensions_are_those_of_this_test():
    assert not glInitTextureFilterAnisotropicEXT()
    assert GL.glGetIntegerv(GL.GL_CONTEXT_FLAGS) & GL.GL_CONTEXT_FLAG_DEBUG_BIT


@pytest.mark.texshim(profile="es 9")
def test_a_wrong_setting_is_named():
    """error
    es 9
    """


@pytest.mark.texshim(profile="2.1")
def test_a_warning_does_not_fail():
    draw_unfiltered_texture()


@pytest.mark.texshim(profile="2.1")
@pytest.mark.filterwarnings("error::texshim.TextureWarning")
def test_a_warning_can_fail():
    """failure
    [incomplete]
    """
    draw_unfiltered_texture()


@pytest.mark.texshim(profile="2.1")
def test_a_warning_that_is_taken_is_not_shown(texshim):
    draw_unfiltered_texture()
    [warning] = texshim.take_warnings()
    assert warning.endswith("[incomplete]")


@pytest.fixture
def pool(texshim):
    textures = []
    yield textures
    GL.glDeleteTextures(textures)


@pytest.fixture
def ready_made():
    texture = make_texture()
    yield texture
    GL.glDeleteTextures([texture])


def test_a_fixture_may_delete_the_tests_textures(pool):
    pool.append(make_texture())


def test_a_fixture_need_not_name_texshim(ready_made, texshim):
    assert texshim.live_textures() == [ready_made]


def test_what_a_fixture_leaves_is_a_leak(pool):
    """error
    textures that were not deleted
    8x8
    """
    pool.append(make_texture(side=4))
    make_texture(side=8)


def test_a_skipped_test_leaks_nothing(texshim):
    """skipped"""
    make_texture()
    pytest.skip()
