/* Share groups under many threads. */
#include <pthread.h>
#include <stdatomic.h>

#include "expect.h"

enum { THREADS = 6, ROUNDS = 1500, SLOTS = 8, SIDE = 8 };

static _Atomic GLuint published[SLOTS];

static void expect_one_colour(void)
{
    GLuint texels[SIDE * SIDE] = {0};
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (size_t i = 1; i < SIDE * SIDE; i++)
        EXPECT_EQ(texels[i], texels[0]);
}

static void paint(GLuint colour)
{
    GLuint texels[SIDE * SIDE];
    for (size_t i = 0; i < SIDE * SIDE; i++)
        texels[i] = colour;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void *replace_and_use(void *partner)
{
    texshim_context *context = texshim_context_create(NULL, partner);
    EXPECT_EQ(texshim_make_current(context), TEXSHIM_OK);
    unsigned seed = (unsigned)(size_t)context;
    for (GLuint round = 0; round < ROUNDS; round++) {
        GLuint replaced = atomic_exchange(&published[rand_r(&seed) % SLOTS], new_texture(SIDE));
        glDeleteTextures(1, &replaced);
        EXPECT_ERROR(GL_NO_ERROR);

        GLuint other = published[rand_r(&seed) % SLOTS];
        if (other != 0)
            glBindTexture(GL_TEXTURE_2D, other);
        GLenum error = glGetError(); /* it may have been deleted meanwhile, and then ours stays bound */
        EXPECT(error == GL_NO_ERROR || error == GL_INVALID_OPERATION);
        paint(round);
        expect_one_colour();
        EXPECT_ERROR(GL_NO_ERROR);
    }
    EXPECT_EQ(texshim_context_destroy(context), TEXSHIM_OK);
    return NULL;
}

static void textures_are_deleted_while_others_have_them_bound(void)
{
    texshim_config *config = texshim_config_create();
    texshim_config_set_memory_budget(config, 64 * 64 * 4);
    texshim_context_reset(NULL, config);
    texshim_config_destroy(config);

    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, replace_and_use, texshim_current_context());
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (size_t i = 0; i < SLOTS; i++)
        glDeleteTextures(1, &(GLuint){published[i]});
    new_texture(64); /* the whole budget is free again */
    EXPECT_ERROR(GL_NO_ERROR);
}

static atomic_bool joiner_is_done;

static void *join_and_paint(void *partner)
{
    texshim_context *context = texshim_context_create(NULL, partner);
    texshim_make_current(context);
    glBindTexture(GL_TEXTURE_2D, 1);
    for (GLuint round = 0; round < 20; round++) {
        paint(~round);
        expect_one_colour();
    }
    EXPECT_ERROR(GL_NO_ERROR);
    texshim_context_destroy(context);
    joiner_is_done = 1;
    return NULL;
}

/* The first context runs without a lock until the second arrives. */
static void a_context_joins_while_its_partner_is_in_a_call(void)
{
    for (int attempt = 0; attempt < 40; attempt++) {
        texshim_context_reset(NULL, NULL);
        EXPECT_EQ(new_texture(SIDE), 1);
        joiner_is_done = 0;
        pthread_t joiner;
        pthread_create(&joiner, NULL, join_and_paint, texshim_current_context());
        for (GLuint round = 0; !joiner_is_done; round++) {
            paint(round);
            expect_one_colour();
        }
        pthread_join(joiner, NULL);
    }
}

static atomic_bool should_stop;

static void *keep_busy(void *partner)
{
    while (!should_stop) {
        texshim_context *context = texshim_context_create(NULL, partner);
        texshim_make_current(context);
        for (GLuint round = 0; round < 50; round++) {
            GLuint texture = new_texture(SIDE);
            paint(round);
            glDeleteTextures(1, &texture);
        }
        texshim_context_destroy(context);
    }
    return NULL;
}

static void a_child_forked_among_busy_threads_can_call_gl(void)
{
    GLuint texture = new_texture(SIDE);
    write_texel(42);
    pthread_t threads[4];
    for (size_t i = 0; i < 4; i++)
        pthread_create(&threads[i], NULL, keep_busy, i % 2 ? texshim_current_context() : NULL);
    for (int round = 0; round < 30; round++) {
        pid_t child = fork();
        if (child == 0) {
            alarm(60);
            EXPECT_EQ(read_texel(texture), 42);
            EXPECT_EQ(texshim_make_current(texshim_context_create(NULL, texshim_current_context())), TEXSHIM_OK);
            EXPECT_EQ(read_texel(new_texture(SIDE)), 0);
            EXPECT_ERROR(GL_NO_ERROR);
            /* Not `exit`: what the vanished threads had allocated would count as leaked. */
            execl("/bin/true", "true", NULL);
        }
        EXPECT(succeeded(child));
    }
    should_stop = 1;
    for (size_t i = 0; i < 4; i++)
        pthread_join(threads[i], NULL);
}

RUN_CASES(CASE(textures_are_deleted_while_others_have_them_bound), CASE(a_context_joins_while_its_partner_is_in_a_call),
          CASE(a_child_forked_among_busy_threads_can_call_gl))
