"""pyglet finds GL with ctypes.util.find_library, and makes a context of its own."""

import pyglet

pyglet.options.headless = True


def test_texels_come_back(texshim):
    window = pyglet.window.Window()
    texture = pyglet.image.ImageData(2, 1, "RGBA", bytes(range(8))).get_texture()
    assert bytes(texture.get_image_data().get_bytes("RGBA", 8)) == bytes(range(8))
    assert texshim.live_textures() == [texture.id]
    texture.delete()
    window.close()
