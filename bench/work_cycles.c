/* The texture cycle: create, storage, query, delete. */
#include <EGL/egl.h>
#include <math.h>
#include <pthread.h>

#include "work.h"

enum { LAYERS = 6, SAMPLES = 4 };

/* The storage call for a target, and its sizes. */
struct shape {
    enum { LINE, PLANE, VOLUME, SAMPLED_PLANE, SAMPLED_VOLUME } call;
    GLsizei levels, width, height, depth;
};

static struct shape shape_of(const struct work *work)
{
    GLsizei size = work->amount, levels = level_count(size);
    switch (work->target) {
    case GL_TEXTURE_1D: return (struct shape){LINE, levels, size, 1, 1};
    case GL_TEXTURE_1D_ARRAY: return (struct shape){PLANE, levels, size, LAYERS, 1};
    case GL_TEXTURE_RECTANGLE: return (struct shape){PLANE, 1, size, size, 1};
    case GL_TEXTURE_3D: return (struct shape){VOLUME, levels, size, size, size};
    case GL_TEXTURE_2D_ARRAY:
    case GL_TEXTURE_CUBE_MAP_ARRAY: return (struct shape){VOLUME, levels, size, size, LAYERS};
    case GL_TEXTURE_2D_MULTISAMPLE: return (struct shape){SAMPLED_PLANE, 1, size, size, 1};
    case GL_TEXTURE_2D_MULTISAMPLE_ARRAY: return (struct shape){SAMPLED_VOLUME, 1, size, size, LAYERS};
    default: return (struct shape){PLANE, levels, size, size, 1};
    }
}

/* The three forms differ in the calls' names, and in the arguments that name the texture. */
#define STORAGE(shape, prefix, suffix, ...)                                                                           \
    switch (shape.call) {                                                                                             \
    case LINE: prefix##1D##suffix(__VA_ARGS__, shape.levels, GL_RGBA8, shape.width); break;                           \
    case PLANE: prefix##2D##suffix(__VA_ARGS__, shape.levels, GL_RGBA8, shape.width, shape.height); break;            \
    case VOLUME:                                                                                                      \
        prefix##3D##suffix(__VA_ARGS__, shape.levels, GL_RGBA8, shape.width, shape.height, shape.depth);              \
        break;                                                                                                        \
    case SAMPLED_PLANE:                                                                                               \
        prefix##2DMultisample##suffix(__VA_ARGS__, SAMPLES, GL_RGBA8, shape.width, shape.height, GL_TRUE);            \
        break;                                                                                                        \
    case SAMPLED_VOLUME:                                                                                              \
        prefix##3DMultisample##suffix(__VA_ARGS__, SAMPLES, GL_RGBA8, shape.width, shape.height, shape.depth,         \
                                      GL_TRUE);                                                                       \
    }

static void finish_cycle(GLuint texture, GLint has_storage)
{
    if (!has_storage)
        fail("a texture has no storage");
    glDeleteTextures(1, &texture);
}

void bound_cycles(const void *work, long count)
{
    GLenum target = ((const struct work *)work)->target;
    for (struct shape shape = shape_of(work); count--;) {
        GLuint texture;
        GLint immutable = GL_FALSE;
        glGenTextures(1, &texture);
        glBindTexture(target, texture);
        STORAGE(shape, glTexStorage, , target)
        glGetTexParameteriv(target, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
        finish_cycle(texture, immutable);
    }
}

void named_cycles(const void *work, long count)
{
    GLenum target = ((const struct work *)work)->target;
    for (struct shape shape = shape_of(work); count--;) {
        GLuint texture;
        GLint immutable = GL_FALSE;
        glCreateTextures(target, 1, &texture);
        STORAGE(shape, glTextureStorage, , texture)
        glGetTextureParameteriv(texture, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
        finish_cycle(texture, immutable);
    }
}

/* libOpenGL exports no extension functions. */
#define LOAD(name) __typeof__(gl##name) *ext##name = (__typeof__(gl##name) *)eglGetProcAddress("gl" #name)

void ext_cycles(const void *work, long count)
{
    LOAD(TextureStorage1DEXT);
    LOAD(TextureStorage2DEXT);
    LOAD(TextureStorage3DEXT);
    LOAD(TextureStorage2DMultisampleEXT);
    LOAD(TextureStorage3DMultisampleEXT);
    LOAD(GetTextureParameterivEXT);
    GLenum target = ((const struct work *)work)->target;
    for (struct shape shape = shape_of(work); count--;) {
        GLuint texture;
        GLint immutable = GL_FALSE;
        glGenTextures(1, &texture);
        STORAGE(shape, extTextureStorage, EXT, texture, target)
        extGetTextureParameterivEXT(texture, target, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
        finish_cycle(texture, immutable);
    }
}

void mutable_cycles(const void *work, long count)
{
    for (struct shape shape = shape_of(work); count--;) {
        GLuint texture;
        GLint width = 0;
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, shape.width, shape.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        finish_cycle(texture, width);
    }
}

double cycle_time(const struct work *work)
{
    (work->shared ? open_shared_context : open_context)(work->steps == ext_cycles ? COMPATIBILITY : CORE);
    return best_ns(work->steps, work);
}

static const struct work small = {.amount = 16, .target = GL_TEXTURE_2D};

enum { VISITED = 100 };

/* Notes textures from all over the crowd, but few enough that visiting them is not a figure of cache misses. */
static void open_crowd(long count, GLuint visited[VISITED])
{
    long spacing = count / VISITED - 1;
    open_context(CORE);
    for (long i = 0; i < count; i++) {
        GLuint texture = new_texture(GL_RGBA8, 1, false);
        if (i % spacing == 0 && i / spacing < VISITED)
            visited[i / spacing] = texture;
    }
    expect_error(GL_NO_ERROR);
}

double crowded_cycle_time(const struct work *work)
{
    open_crowd(work->amount, (GLuint[VISITED]){0});
    return best_ns(bound_cycles, &small);
}

static void binds(const void *visited, long count)
{
    while (count--) {
        glBindTexture(GL_TEXTURE_2D, ((const GLuint *)visited)[count % VISITED]);
        expect_immutable(GL_TEXTURE_2D);
    }
}

double crowded_bind_time(const struct work *work)
{
    GLuint visited[VISITED];
    open_crowd(work->amount, visited);
    return best_ns(binds, visited);
}

enum { BATCHES = 30, BATCH_CYCLES = 20000 };

static pthread_barrier_t everyone;

struct cycler {
    pthread_t thread;
    double began[BATCHES], ended[BATCHES];
};

static void *cycle_in_step(void *argument)
{
    struct cycler *cycler = argument;
    open_context(CORE);
    for (int batch = 0; batch < BATCHES; batch++) {
        pthread_barrier_wait(&everyone);
        cycler->began[batch] = now_ns();
        bound_cycles(&small, BATCH_CYCLES);
        cycler->ended[batch] = now_ns();
    }
    return NULL;
}

/* A batch lasts from the first start to the last end. A thread's own best would be one that the others sat out. */
double threaded_cycle_time(const struct work *work)
{
    struct cycler cyclers[work->amount], *end = cyclers + work->amount;
    pthread_barrier_init(&everyone, NULL, work->amount);
    for (struct cycler *cycler = cyclers; cycler < end; cycler++)
        if (pthread_create(&cycler->thread, NULL, cycle_in_step, cycler))
            fail("cannot start a thread");
    for (struct cycler *cycler = cyclers; cycler < end; cycler++)
        pthread_join(cycler->thread, NULL);
    double best = INFINITY;
    for (int batch = 0; batch < BATCHES; batch++) {
        double began = INFINITY, ended = 0;
        for (const struct cycler *cycler = cyclers; cycler < end; cycler++) {
            began = least(began, cycler->began[batch]);
            ended = cycler->ended[batch] > ended ? cycler->ended[batch] : ended;
        }
        best = least(best, ended - began);
    }
    return best / BATCH_CYCLES;
}
