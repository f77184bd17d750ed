#include "loader.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

#include <algorithm>

namespace {

int longest_side(const Image &image)
{
    return std::max(image.width, image.height);
}

int level_count(const Image &image)
{
    int levels = 1;
    while (longest_side(image) >> levels)
        levels++;
    return levels;
}

Image halved(const Image &image)
{
    Image half{std::max(image.width / 2, 1), std::max(image.height / 2, 1), {}};
    for (int y = 0; y < half.height; y++) {
        for (int x = 0; x < half.width; x++) {
            auto pixel = image.rgb.begin() + 3 * (2 * y * image.width + 2 * x);
            half.rgb.insert(half.rgb.end(), pixel, pixel + 3);
        }
    }
    return half;
}

bool allocate(Image &image)
{
    for (;;) {
        glTexStorage2D(GL_TEXTURE_2D, level_count(image), GL_RGB8, image.width, image.height);
        GLenum error = glGetError();
        if (error != GL_OUT_OF_MEMORY || longest_side(image) == 1)
            return error == GL_NO_ERROR;
        image = halved(image);
    }
}

} // namespace

unsigned load_texture(Image image)
{
    GLint most = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most);
    while (longest_side(image) > most)
        image = halved(image);

    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    if (!allocate(image)) {
        glDeleteTextures(1, &texture);
        return 0;
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, image.width, image.height, GL_RGB, GL_UNSIGNED_BYTE, image.rgb.data());
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

std::vector<unsigned> load_material(const std::vector<Image> &images)
{
    std::vector<unsigned> textures;
    for (const Image &image : images) {
        textures.push_back(load_texture(image));
        if (textures.back() == 0) {
            glDeleteTextures(static_cast<GLsizei>(textures.size()), textures.data());
            return {};
        }
    }
    return textures;
}
