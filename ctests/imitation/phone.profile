texshim-profile = 1
device = A small phone
version = es 3.1
GL_MAX_TEXTURE_SIZE = 2048
GL_MAX_RENDERBUFFER_SIZE = 2048
GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS = 32
GL_MAX_SAMPLES = 2
extension = GL_KHR_debug GL_IMG_texture_compression_pvrtc
