#include "loader.h"

#include <gtest/gtest.h>
#include <texshim.h>

#include <numeric>

namespace {

Image ramp(int width, int height)
{
    Image image{width, height, std::vector<std::uint8_t>(3 * width * height)};
    std::iota(image.rgb.begin(), image.rgb.end(), 1);
    return image;
}

GLint level_parameter(GLint level, GLenum name)
{
    GLint value = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &value);
    return value;
}

std::vector<std::uint8_t> texels(GLint level)
{
    std::vector<std::uint8_t> rgb(3 * level_parameter(level, GL_TEXTURE_WIDTH) *
                                  level_parameter(level, GL_TEXTURE_HEIGHT));
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGB, GL_UNSIGNED_BYTE, rgb.data());
    return rgb;
}

// Each test gets a new GL, and must leave neither an error nor a texture behind.
class Loader : public testing::Test {
protected:
    void SetUp() override { set("profile", "4.6 core"); }

    void TearDown() override
    {
        EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR}) << texshim_last_error_message(nullptr);
        EXPECT_EQ(texshim_live_texture_count(nullptr), 0) << texshim_describe_live_textures(nullptr);
        texshim_config_destroy(config);
    }

    void set(const char *setting, const char *value)
    {
        ASSERT_EQ(texshim_config_set(config, setting, value), TEXSHIM_OK) << texshim_status_message();
        ASSERT_EQ(texshim_context_reset(nullptr, config), TEXSHIM_OK) << texshim_status_message();
    }

private:
    texshim_config *config = texshim_config_create();
};

TEST_F(Loader, KeepsTheTexelsOfOddWidths)
{
    GLuint texture = load_texture(ramp(5, 3));
    EXPECT_EQ(texels(0), ramp(5, 3).rgb);
    glDeleteTextures(1, &texture);
}

TEST_F(Loader, AveragesMipmaps)
{
    GLuint texture = load_texture({2, 1, {0, 100, 200, 50, 100, 0}});
    EXPECT_EQ(texels(1), (std::vector<std::uint8_t>{25, 100, 100}));
    EXPECT_EQ(texshim_live_texture_bytes(nullptr), 2 * 3 + 1 * 3);
    glDeleteTextures(1, &texture);
}

TEST_F(Loader, RefusesAnEmptyImage)
{
    EXPECT_EQ(load_texture(ramp(0, 4)), 0u);
    EXPECT_STREQ(texshim_last_error_message(nullptr),
                 "glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGB8, 0, 4): GL_INVALID_VALUE: width is 0, and must be at least 1");
}

TEST_F(Loader, FitsTheSmallestPhone)
{
    set("profile", "es 3.0");
    set("limits", "minimum");
    GLuint texture = load_texture(ramp(4096, 2));
    EXPECT_EQ(texshim_live_texture_bytes(nullptr), 3 * (2 * 2048 - 1)) << "2048x1 and its mipmaps";
    glDeleteTextures(1, &texture);
}

TEST_F(Loader, ShrinksToFitMemory)
{
    set("memory", "100K");
    GLuint texture = load_texture(ramp(512, 512));
    EXPECT_EQ(level_parameter(0, GL_TEXTURE_WIDTH), 128);
    glDeleteTextures(1, &texture);
}

TEST_F(Loader, LeaksNothingWhicheverAllocationFails)
{
    for (std::uint64_t nth = 1; nth <= 3; nth++) {
        texshim_fail_allocation(nullptr, nth);
        EXPECT_TRUE(load_material({ramp(1, 1), ramp(1, 1), ramp(1, 1)}).empty());
        EXPECT_EQ(texshim_live_texture_count(nullptr), 0) << "when allocation " << nth << " fails";
    }
}

} // namespace
