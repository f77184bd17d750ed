// The code under test: a small texture loader that knows nothing of texshim.
#pragma once

#include <cstdint>
#include <vector>

// Tightly packed 8-bit RGB.
struct Image {
    int width, height;
    std::vector<std::uint8_t> rgb;
};

// Returns a mipmapped texture, or 0. An image that is too large for the device or its memory is halved until it fits.
unsigned load_texture(Image image);

// Returns a texture for each image or, if one fails, none.
std::vector<unsigned> load_material(const std::vector<Image> &images);
