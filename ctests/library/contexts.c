/* The texshim_* functions, implicit contexts and the memory budget. */
#include <pthread.h>

#include "expect.h"

static void on_another_thread(void *(*work)(void *), void *argument)
{
    pthread_t thread;
    EXPECT_EQ(pthread_create(&thread, NULL, work, argument), 0);
    EXPECT_EQ(pthread_join(thread, NULL), 0);
}

static void use_settings(const char *setting, const char *value, const char *profile)
{
    texshim_config *config = texshim_config_create();
    EXPECT_EQ(texshim_config_set(config, setting, value), TEXSHIM_OK);
    EXPECT_EQ(texshim_config_set_profile(config, profile), TEXSHIM_OK);
    EXPECT_EQ(texshim_context_reset(NULL, config), TEXSHIM_OK);
    texshim_config_destroy(config);
}

static void the_default_context_is_4_6_core(void)
{
    EXPECT(texshim_current_context() == NULL);
    EXPECT_EQ(integer(GL_MAJOR_VERSION) * 10 + integer(GL_MINOR_VERSION), 46);
    EXPECT_EQ(integer(GL_CONTEXT_PROFILE_MASK), GL_CONTEXT_CORE_PROFILE_BIT);
    EXPECT_EQ(integer(GL_MAX_TEXTURE_SIZE), 16384);
    EXPECT_EQ(integer(GL_MAX_3D_TEXTURE_SIZE), 2048);
    EXPECT_EQ(integer(GL_MAX_ARRAY_TEXTURE_LAYERS), 2048);
    EXPECT(strstr((const char *)glGetString(GL_RENDERER), "texshim"));
    EXPECT(texshim_current_context() != NULL);
}

static void errors_queue_once_each_and_oldest_first(void)
{
    glGenTextures(-1, NULL);
    glBindTexture(GL_RGBA, 0);
    glGenTextures(-2, NULL);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_ERROR(GL_INVALID_ENUM);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void *sees_nothing_of_the_first_thread(void *texture)
{
    EXPECT(!glIsTexture(*(GLuint *)texture));
    EXPECT_ERROR(GL_NO_ERROR);
    return NULL;
}

static void each_thread_has_its_own_context(void)
{
    GLuint texture = new_texture(0);
    on_another_thread(sees_nothing_of_the_first_thread, &texture);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

static void sharing_covers_objects_but_not_bindings_or_errors(void)
{
    texshim_context *first = texshim_context_create(NULL, NULL), *second = texshim_context_create(NULL, first);
    texshim_make_current(first);
    GLuint texture = new_texture(4);
    write_texel(0x01020304);
    glGenTextures(-1, NULL);

    texshim_make_current(second);
    EXPECT_EQ(texshim_context_destroy(first), TEXSHIM_OK);
    EXPECT_EQ(integer(GL_TEXTURE_BINDING_2D), 0);
    EXPECT_EQ(read_texel(texture), 0x01020304);
    EXPECT_ERROR(GL_NO_ERROR);
}

/* Section 5.1.3. */
static void a_deleted_texture_lives_while_another_context_has_it_bound(void)
{
    GLuint texture = new_texture(1), texel = 0;
    texshim_context *first = texshim_current_context();
    write_texel(7);
    texshim_make_current(texshim_context_create(NULL, first));
    glDeleteTextures(1, &texture);

    texshim_make_current(first);
    EXPECT(!glIsTexture(texture));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
    EXPECT_EQ(texel, 7);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void releasing_a_context_returns_to_the_implicit_one(void)
{
    GLuint texture = new_texture(1);
    texshim_make_current(texshim_context_create(NULL, NULL));
    EXPECT(!glIsTexture(texture));
    texshim_make_current(NULL);
    EXPECT(glIsTexture(texture));
}

static void reset_forgets_everything_but_the_settings(void)
{
    use_settings("limits", "MAX_TEXTURE_SIZE=64", "es 3.0");
    GLuint texture = new_texture(65);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    EXPECT_EQ(texshim_context_reset(NULL, NULL), TEXSHIM_OK);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(!glIsTexture(texture));
    EXPECT_EQ(integer(GL_UNPACK_ALIGNMENT), 4);
    EXPECT_EQ(integer(GL_MAX_TEXTURE_SIZE), 64);
    EXPECT(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES 3.0", 13));
}

static void *finds_it_busy_and_destroys_it(void *context)
{
    EXPECT_EQ(texshim_make_current(context), TEXSHIM_ERROR_BUSY);
    EXPECT_EQ(texshim_context_reset(context, NULL), TEXSHIM_ERROR_BUSY);
    EXPECT_EQ(texshim_context_destroy(context), TEXSHIM_OK);
    return NULL;
}

static void a_context_outlasts_destruction_until_its_thread_lets_go(void)
{
    texshim_context *context = texshim_context_create(NULL, NULL);
    texshim_make_current(context);
    GLuint texture = new_texture(1);
    on_another_thread(finds_it_busy_and_destroys_it, context);
    EXPECT(glIsTexture(texture));
    texshim_make_current(NULL);
    EXPECT_EQ(texshim_make_current(context), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_context_destroy(context), TEXSHIM_ERROR_ARGUMENT);
    EXPECT(texshim_context_create(NULL, context) == NULL);
}

static void a_wrong_argument_is_explained(void)
{
    texshim_config *config = texshim_config_create();
    EXPECT_EQ(texshim_config_set_profile(config, "4.7"), TEXSHIM_ERROR_ARGUMENT);
    EXPECT(strstr(texshim_status_message(), "\"4.7\"") && strstr(texshim_status_message(), "4.6"));
    EXPECT_EQ(texshim_config_set_limit(config, GL_MAX_TEXTURE_SIZE, 0), TEXSHIM_ERROR_ARGUMENT);
    EXPECT(strstr(texshim_status_message(), "GL_MAX_TEXTURE_SIZE"));
    EXPECT_EQ(texshim_config_set_limit(config, GL_RGBA, 1), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_config_set_profile(config, NULL), TEXSHIM_ERROR_ARGUMENT);
    EXPECT_EQ(texshim_config_set_profile(NULL, "3.3"), TEXSHIM_ERROR_ARGUMENT);
    EXPECT(texshim_get_proc_address("glNoSuchFunction") == NULL && texshim_get_proc_address(NULL) == NULL);
    texshim_config_destroy(config);
}

static GLenum stencil_storage(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_STENCIL_INDEX8, 4, 4);
    return glGetError();
}

static void extensions_can_be_switched(void)
{
    use_settings("extensions", "", "4.3");
    EXPECT_EQ(stencil_storage(), GL_INVALID_ENUM);
    use_settings("extensions", "+GL_ARB_texture_stencil8", "4.3");
    EXPECT_EQ(stencil_storage(), GL_NO_ERROR);
    use_settings("extensions", "none", "4.4");
    EXPECT_EQ(stencil_storage(), GL_NO_ERROR);
    EXPECT_EQ(integer(GL_NUM_EXTENSIONS), 0);
    use_settings("extensions", "-GL_ARB_texture_storage", "3.3");
    new_texture(4);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static GLint proxy_width(GLsizei side)
{
    GLint width = -1;
    glTexStorage2D(GL_PROXY_TEXTURE_2D, 1, GL_RGBA8, side, side);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    return width;
}

static void the_budget_counts_storage_until_its_last_view_is_gone(void)
{
    use_settings("memory", "1 MiB", "4.6");
    GLuint whole = new_texture(512), view;
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, whole, GL_R32UI, 0, 1, 0, 1);
    glDeleteTextures(1, &whole);
    EXPECT_EQ(proxy_width(512), 512);
    EXPECT_EQ(proxy_width(513), 0);
    EXPECT_ERROR(GL_NO_ERROR);

    GLint immutable = -1;
    new_texture(1);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
    EXPECT_EQ(immutable, GL_FALSE);
    glDeleteTextures(1, &view);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 512, 512);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void redefining_an_image_gives_its_old_bytes_back(void)
{
    use_settings("memory", "1 MiB", "4.6");
    for (int round = 0; round < 3; round++)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 512 - round % 2, 512, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_NO_ERROR);
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    GLint width = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH, &width);
    EXPECT_EQ(width, 0);
}

static long resident_bytes(void)
{
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    EXPECT(file && fscanf(file, "%*d %ld", &pages) == 1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE);
}

static void neither_unwritten_texels_nor_huge_names_take_memory(void)
{
    use_settings("memory", "8G", "4.6 compat");
    long before = resident_bytes();
    for (int i = 0; i < 7; i++)
        EXPECT_EQ(read_texel(new_texture(16384)), 0);
    glBindTexture(GL_TEXTURE_2D, 0xFFFFFFFF);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(glIsTexture(0xFFFFFFFF));
    EXPECT(resident_bytes() - before < 4 << 20);
}

RUN_CASES(CASE(the_default_context_is_4_6_core), CASE(errors_queue_once_each_and_oldest_first),
          CASE(each_thread_has_its_own_context), CASE(sharing_covers_objects_but_not_bindings_or_errors),
          CASE(a_deleted_texture_lives_while_another_context_has_it_bound),
          CASE(releasing_a_context_returns_to_the_implicit_one), CASE(reset_forgets_everything_but_the_settings),
          CASE(a_context_outlasts_destruction_until_its_thread_lets_go), CASE(a_wrong_argument_is_explained),
          CASE(extensions_can_be_switched), CASE(the_budget_counts_storage_until_its_last_view_is_gone),
          CASE(redefining_an_image_gives_its_old_bytes_back), CASE(neither_unwritten_texels_nor_huge_names_take_memory))
