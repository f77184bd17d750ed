/* The functions with which a test reads, expects and gathers errors. */
#include <pthread.h>

#include "expect.h"

static int lines_of(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static void every_error_is_taken_once_and_in_order(void)
{
    new_texture(0);
    glGenerateMipmap(GL_TEXTURE_RECTANGLE);
    while (glGetError() != GL_NO_ERROR) {}
    const char *errors = texshim_take_errors(NULL);
    EXPECT_EQ(lines_of(errors), 2);
    EXPECT(strstr(errors, "glTexStorage2D(") == errors && strstr(errors, "\nglGenerateMipmap("));
    EXPECT_EQ(*texshim_take_errors(NULL), 0);
    EXPECT(strstr(texshim_last_error_message(NULL), "glGenerateMipmap"));
}

static void a_flood_of_errors_is_counted(void)
{
    for (int i = 0; i < 5000; i++)
        glActiveTexture(0);
    const char *errors = texshim_take_errors(NULL);
    EXPECT_EQ(lines_of(errors), 4096 + 1);
    EXPECT(strstr(errors, "\nand 904 more\n"));
}

static void an_expectation_is_for_one_error_of_its_code(void)
{
    EXPECT_EQ(texshim_expect_error(GL_INVALID_VALUE), TEXSHIM_OK);
    glActiveTexture(0);
    EXPECT_ERROR(GL_INVALID_ENUM);
    new_texture(0);
    EXPECT_ERROR(GL_INVALID_VALUE);
    new_texture(-1);
    const char *errors = texshim_take_errors(NULL);
    EXPECT(lines_of(errors) == 2 && !strstr(errors, "width is 0") && strstr(errors, "width is -1"));
    EXPECT_EQ(texshim_drop_expectations(), 0);
}

static void unmet_expectations_are_counted_and_dropped(void)
{
    EXPECT_EQ(texshim_expect_error(GL_TEXTURE_2D), TEXSHIM_ERROR_ARGUMENT);
    texshim_expect_error(GL_DONT_CARE);
    texshim_expect_error(GL_OUT_OF_MEMORY);
    glActiveTexture(0);
    EXPECT_EQ(texshim_drop_expectations(), 1);
    texshim_expect_error(GL_INVALID_ENUM);
    texshim_context_reset(NULL, NULL);
    glActiveTexture(0);
    EXPECT_EQ(lines_of(texshim_take_errors(NULL)), 1);
}

static void *leak_and_err(void *unused)
{
    glObjectLabel(GL_TEXTURE, new_texture(4), -1, "left");
    glGenerateMipmap(GL_TEXTURE_2D);
    glActiveTexture(0);
    return unused;
}

static void a_test_has_the_findings_of_every_context(void)
{
    pthread_t thread;
    EXPECT(!texshim_test_findings("errors"));
    texshim_begin_test();
    texshim_context_reset(NULL, NULL);
    GLuint deleted = new_texture(4);
    glDeleteTextures(1, &deleted);
    texshim_expect_error(GL_INVALID_ENUM);
    pthread_create(&thread, NULL, leak_and_err, NULL);
    pthread_join(thread, NULL);
    EXPECT(strstr(texshim_test_findings("errors"), "glActiveTexture"));
    EXPECT_EQ(*texshim_test_findings("errors"), 0);
    EXPECT(strstr(texshim_test_findings("warnings"), "[one-level-mipmap]\n"));
    EXPECT_EQ(strcmp(texshim_test_findings("leaks"), "texture 1 \"left\": GL_TEXTURE_2D, GL_RGBA8, 4x4, 1 level, 64 bytes\n"), 0);
    EXPECT(!texshim_test_findings("mistakes"));
    texshim_begin_test();
    EXPECT_EQ(*texshim_test_findings("leaks"), 0);
}

RUN_CASES(CASE(every_error_is_taken_once_and_in_order), CASE(a_flood_of_errors_is_counted),
          CASE(an_expectation_is_for_one_error_of_its_code), CASE(unmet_expectations_are_counted_and_dropped),
          CASE(a_test_has_the_findings_of_every_context))
