/* The functions of texshim.h that are there for tests. */
#include "../library/expect.h"

#define EXPECT_TEXT(actual, expected) EXPECT_EQ(strcmp(actual, expected), 0)

static void last_error_outlasts_the_queue(void)
{
    EXPECT_TEXT(texshim_last_error_message(NULL), "");
    new_texture(0);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_TEXT(texshim_last_error_message(NULL),
                "glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 0, 0): GL_INVALID_VALUE: width is 0, and must be at least 1");
    texshim_context_reset(NULL, NULL);
    EXPECT_TEXT(texshim_last_error_message(NULL), "");
}

static void expect_a_message(void)
{
    EXPECT(strstr(texshim_last_error_message(NULL), "GL_INVALID_VALUE"));
}

static void last_error_in_an_exit_handler(void)
{
    new_texture(0);
    expect_a_message();
    atexit(expect_a_message);
}

static void live_textures_and_their_bytes(void)
{
    GLuint first = new_texture(4), second = new_texture(8), view, names[3] = {0};
    glObjectLabel(GL_TEXTURE, first, -1, "a\nb");
    glGenTextures(1, &view);
    EXPECT_EQ(texshim_live_texture_count(NULL), 2);
    glTextureView(view, GL_TEXTURE_2D, second, GL_R32F, 0, 1, 0, 1);
    EXPECT_EQ(texshim_live_texture_names(NULL, names, 2), 3);
    EXPECT(names[0] == first && names[1] == second && names[2] == 0);
    EXPECT_EQ(texshim_live_texture_bytes(NULL), 4 * (16 + 64));
    glDeleteTextures(1, &second);
    EXPECT_EQ(texshim_live_texture_bytes(NULL), 4 * (16 + 64));
    glDeleteTextures(1, &view);
    EXPECT_EQ(texshim_live_texture_bytes(NULL), 4 * 16);
    EXPECT_TEXT(texshim_describe_live_textures(NULL),
                "texture 1 \"a\\nb\": GL_TEXTURE_2D, GL_RGBA8, 4x4, 1 level, 64 bytes\n");
}

static void a_failure_is_not_taken_for_no_leak(void)
{
    texshim_context *gone = texshim_context_create(NULL, NULL);
    texshim_context_destroy(gone);
    EXPECT_EQ(texshim_live_texture_count(gone), -1);
    EXPECT_EQ(texshim_live_texture_bytes(gone), -1);
    EXPECT_EQ(texshim_live_texture_names(NULL, NULL, 1), -1);
    EXPECT(!texshim_describe_live_textures(gone));
}

static void the_nth_allocation_fails_once(void)
{
    EXPECT_EQ(texshim_fail_allocation(NULL, 2), TEXSHIM_OK);
    new_texture(-1); /* a rejected call allocates nothing */
    EXPECT_ERROR(GL_INVALID_VALUE);
    new_texture(4);
    EXPECT_ERROR(GL_NO_ERROR);
    new_texture(4);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    EXPECT_ERROR(GL_NO_ERROR);

    texshim_fail_allocation(NULL, 1);
    texshim_fail_allocation(NULL, 0);
    new_texture(4);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void saving_a_png_says_why_it_fails(void)
{
    GLuint texture = new_texture(4);
    EXPECT_EQ(texshim_save_png(NULL, texture, 0, 0, "/dev/null"), TEXSHIM_OK);
    EXPECT_EQ(texshim_save_png(NULL, texture, 0, 0, "/dev/full"), TEXSHIM_ERROR_FILE);
    EXPECT_EQ(texshim_save_png(NULL, texture, 0, 0, "/no/such/file.png"), TEXSHIM_ERROR_FILE);
    EXPECT(strstr(texshim_status_message(), "/no/such/file.png"));
    EXPECT_EQ(texshim_save_png(NULL, texture, 0, 0, NULL), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_save_png(NULL, texture + 1, 0, 0, "/dev/null"), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_save_png(NULL, texture, INT32_MAX, 0, "/dev/null"), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_save_png(NULL, texture, 0, 1, "/dev/null"), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(last_error_outlasts_the_queue), CASE(last_error_in_an_exit_handler),
          CASE(live_textures_and_their_bytes), CASE(a_failure_is_not_taken_for_no_leak),
          CASE(the_nth_allocation_fails_once), CASE(saving_a_png_says_why_it_fails))
