"""Samples a mipmapped texture and an array that a compute shader has filled."""

import struct
from pathlib import Path

import moderngl

gl = moderngl.create_context(standalone=True, require=430)
plain = gl.texture((50, 30), 3, bytes(i * 7 % 256 for i in range(50 * 30 * 3)))
plain.build_mipmaps()
layers = gl.texture_array((8, 8, 2), 4)
layers.bind_to_image(0, read=False)
gl.compute_shader("""#version 430
    layout(local_size_x = 8, local_size_y = 8) in;
    layout(rgba8) writeonly uniform image2DArray layers;
    void main() { imageStore(layers, ivec3(gl_GlobalInvocationID), vec4(gl_GlobalInvocationID, 8) / 8); }
""").run(group_z=2)
gl.memory_barrier()

program = gl.program(
    vertex_shader="""#version 330
        in vec2 corner;
        out vec2 uv;
        void main() { uv = corner; gl_Position = vec4(corner, 0, 1); }
    """,
    fragment_shader="""#version 330
        uniform sampler2D plain;
        uniform sampler2DArray layers;
        uniform float share;
        in vec2 uv;
        out vec4 color;
        void main() { color = mix(texture(plain, uv), texture(layers, vec3(uv, 1)), share); }
    """,
)
program["layers"] = 1
program["share"] = 0.5
assert program["share"].value == 0.5
plain.use(0)
layers.use(1)
target = gl.framebuffer([gl.texture((64, 64), 4)], gl.depth_texture((64, 64)))
target.use()
target.clear()
gl.vertex_array(program, gl.buffer(struct.pack("6f", -1, -1, 3, -1, -1, 3)), "corner").render()
Path("picture.ppm").write_bytes(b"P6 64 64 255\n" + target.read())
assert gl.error == "GL_NO_ERROR"
