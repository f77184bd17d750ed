texshim-profile = 1
device = A small phone
version = OpenGL ES 3.0

GL_MAX_TEXTURE_SIZE = 4096
GL_MAX_3D_TEXTURE_SIZE = 256
GL_MAX_CUBE_MAP_TEXTURE_SIZE = 2048
GL_MAX_ARRAY_TEXTURE_LAYERS = 256
GL_MAX_SAMPLES = 4

extension = GL_KHR_debug
extension = GL_KHR_texture_compression_astc_ldr

# texshim lacks these, and does not advertise them.
extension = GL_OES_EGL_sync
