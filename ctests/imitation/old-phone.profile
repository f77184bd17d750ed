texshim-profile = 1
device = An old phone
version = es 2.0
GL_MAX_TEXTURE_SIZE = 1024
extension = GL_OES_rgb8_rgba8
