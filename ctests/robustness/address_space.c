/* Under a limit on address space, as from `ulimit -v`, what the caller sizes fails as GL_OUT_OF_MEMORY. */
#include <sys/mman.h>
#include <sys/resource.h>

#include "expect.h"

enum { SIDE = 8192, BYTES = SIDE * SIDE * 4, HEADROOM = 32 << 20 };

static GLuint earlier;
static void *plenty;

static void prepare(void)
{
    plenty = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(plenty != MAP_FAILED);
    earlier = new_texture(4);
    write_texel(77);
}

static void limit_address_space(void)
{
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    EXPECT(file && fscanf(file, "%lu", &pages) == 1);
    fclose(file);
    rlim_t most = pages * (rlim_t)sysconf(_SC_PAGESIZE) + HEADROOM;
    EXPECT_EQ(setrlimit(RLIMIT_AS, &(struct rlimit){most, most}), 0);
}

#define RUNS_OUT(call) call, EXPECT_ERROR(GL_OUT_OF_MEMORY), EXPECT_EQ(read_texel(earlier), 77)

static void every_first_write_can_fail(void)
{
    prepare();
    limit_address_space();
    GLuint large = new_texture(SIDE), framebuffer;
    EXPECT_ERROR(GL_NO_ERROR);
    RUNS_OUT(write_texel(1));
    RUNS_OUT(glClearTexImage(large, 0, GL_RGBA, GL_UNSIGNED_BYTE, plenty));
    glTextureParameteri(large, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    RUNS_OUT(glCopyImageSubData(earlier, GL_TEXTURE_2D, 0, 0, 0, 0, large, GL_TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1));
    RUNS_OUT(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    glCreateFramebuffers(1, &framebuffer);
    glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0, large, 0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    RUNS_OUT(glClear(GL_COLOR_BUFFER_BIT));
    RUNS_OUT(glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    EXPECT_EQ(read_texel(large), 0);
}

static void an_image_that_cannot_be_had_leaves_the_old_one(void)
{
    prepare();
    GLuint texture, texel = 3;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
    limit_address_space();
    RUNS_OUT(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, plenty));
    RUNS_OUT(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RG_RGTC2, SIDE, SIDE, 0, BYTES / 4, plenty));
    RUNS_OUT(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, SIDE, SIDE, 0));
    EXPECT_EQ(read_texel(texture), 3);
}

static void mipmaps_that_cannot_be_had_define_no_level(void)
{
    prepare();
    glBindTexture(GL_TEXTURE_2D, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    write_texel(1);
    limit_address_space();
    RUNS_OUT(glGenerateMipmap(GL_TEXTURE_2D));
    GLint width = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH, &width);
    EXPECT_EQ(width, 0);
}

static void buffers_names_and_lists_can_fail(void)
{
    prepare();
    limit_address_space();
    GLuint buffer;
    glCreateBuffers(1, &buffer);
    RUNS_OUT(glNamedBufferData(buffer, BYTES, NULL, GL_STATIC_DRAW));
    RUNS_OUT(glNamedBufferStorage(buffer, BYTES, plenty, 0));
    void (*const makers[])(GLsizei, GLuint *) = {
        glGenTextures, glGenBuffers, glCreateBuffers, glGenSamplers, glGenFramebuffers, glCreateFramebuffers,
        glGenRenderbuffers, glCreateRenderbuffers,
    };
    for (size_t i = 0; i < sizeof makers / sizeof *makers; i++)
        RUNS_OUT(makers[i](BYTES / 4, plenty));
    RUNS_OUT(glCreateTextures(GL_TEXTURE_2D, BYTES / 4, plenty));
    RUNS_OUT(glDebugMessageControl(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DONT_CARE, BYTES / 4, plenty, GL_FALSE));
}

static void small_textures_without_end_run_out_too(void)
{
    prepare();
    limit_address_space();
    GLenum error;
    do {
        new_texture(2);
        write_texel(1);
    } while ((error = glGetError()) == GL_NO_ERROR);
    EXPECT_EQ(error, GL_OUT_OF_MEMORY);
    EXPECT_EQ(read_texel(earlier), 77);
}

RUN_CASES(CASE(every_first_write_can_fail), CASE(an_image_that_cannot_be_had_leaves_the_old_one),
          CASE(mipmaps_that_cannot_be_had_define_no_level), CASE(buffers_names_and_lists_can_fail),
          CASE(small_textures_without_end_run_out_too))
