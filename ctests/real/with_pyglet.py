"""A window with a sprite, a label and a shape."""

import pyglet

window = pyglet.window.Window(160, 120)
batch = pyglet.graphics.Batch()
texels = bytes(i * 7 % 256 for i in range(50 * 30 * 3))
things = [
    pyglet.sprite.Sprite(pyglet.image.ImageData(50, 30, "RGB", texels), 10, 10, batch=batch),
    pyglet.text.Label("texshim", 10, 70, font_name="DejaVu Sans", font_size=18, batch=batch),
    pyglet.shapes.Circle(120, 30, 20, color=(200, 50, 50), batch=batch),
]
for frame in range(3):
    window.flip()
    window.dispatch_events()
    window.clear()
    batch.draw()
pyglet.image.get_buffer_manager().get_color_buffer().save("picture.png")
