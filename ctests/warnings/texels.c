/* Texels that are sampled while they are written (section 9.3.1), before they are, or long after. */
#include "stage.h"

static void mipmapped(void)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

static void feedback(bool is_wrong)
{
    GLuint other = sound_texture(), texture = sound_texture();
    attach(GL_COLOR_ATTACHMENT0, is_wrong ? texture : other, 0);
    shade_plainly();
    draw();
}

static void feedback_on_es(bool is_wrong)
{
    feedback(is_wrong);
}

static void level_by_level(bool is_wrong)
{
    GLuint texture = storage(GL_RGBA8, 3);
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    mipmapped();
    shade_plainly();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, is_wrong ? 1 : 0);
    attach(GL_COLOR_ATTACHMENT0, texture, 1);
    draw();
}

static void level_picked_by_the_shader(bool unused)
{
    (void)unused;
    GLuint texture = storage(GL_RGBA8, 3);
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    mipmapped();
    shade("uniform sampler2D albedo; uniform float level;", "textureLod(albedo, uv, level)");
    attach(GL_COLOR_ATTACHMENT0, texture, 1);
    draw();
    draw();
}

static void barriers(bool is_wrong)
{
    attach(GL_COLOR_ATTACHMENT0, sound_texture(), 0);
    shade("uniform sampler2D albedo;", "texelFetch(albedo, ivec2(gl_FragCoord.xy), 0) * 0.5");
    for (int pass = 0; pass < 3; pass++) {
        draw();
        if (!is_wrong)
            glTextureBarrier();
    }
}

static void depth_that_is_only_tested(bool is_wrong)
{
    GLuint texture = storage(GL_DEPTH24_STENCIL8, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
    shade_plainly();
    draw();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glDepthMask(is_wrong);
    draw();
}

static void attached_but_not_drawn_to(bool is_wrong)
{
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, sound_texture(), 0);
    shade_plainly();
    draw();
    glDrawBuffers(2, buffers);
    glColorMaski(1, is_wrong, GL_FALSE, GL_FALSE, GL_FALSE);
    draw();
}

static void never_written(bool is_wrong)
{
    GLuint texture = storage(GL_RGBA8, 1);
    if (!is_wrong)
        glClearTexImage(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    shade_plainly();
    draw();
}

static void mipmaps_never_written(bool is_wrong)
{
    storage(GL_RGBA8, 4);
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    mipmapped();
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    shade_plainly();
    draw();
}

static void streamed_from_the_smallest(bool unused)
{
    (void)unused;
    storage(GL_RGBA8, 4);
    mipmapped();
    shade_plainly();
    for (int level = 3; level >= 0; level--) {
        fill(level, GL_RGBA, GL_UNSIGNED_BYTE);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, level);
        draw();
    }
}

static void uploaded_after_generating(bool is_wrong)
{
    sound_texture();
    mipmapped();
    glGenerateMipmap(GL_TEXTURE_2D);
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    shade_plainly();
    draw();
}

static void drawn_after_generating(bool is_wrong)
{
    GLuint texture = sound_texture();
    mipmapped();
    glGenerateMipmap(GL_TEXTURE_2D);
    attach(GL_COLOR_ATTACHMENT0, texture, 0);
    shade("", "uv, 0, 1");
    draw();
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    if (!is_wrong)
        glGenerateMipmap(GL_TEXTURE_2D);
    shade_plainly();
    draw();
}

static void generated_automatically(bool is_wrong)
{
    bind_new(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    define(GL_TEXTURE_2D, 0, SIDE);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, !is_wrong);
    fill(0, GL_RGBA, GL_UNSIGNED_BYTE);
    shade_plainly();
    draw();
}

static void written_by_a_shader(bool unused)
{
    (void)unused;
    glBindImageTexture(0, storage(GL_RGBA8, 1), 0, GL_FALSE, 0, GL_WRITE_ONLY, GL_RGBA8);
    compute("writeonly uniform image2D picture;", "imageStore(picture, ivec2(0), vec4(1));");
    glDispatchCompute(1, 1, 1);
    shade_plainly();
    draw();
}

int main(int count, char **arguments)
{
    static const struct scene scenes[] = {
        SCENE(feedback, CORE, "texture 2 is sampled while this draw writes its level 0 as GL_COLOR_ATTACHMENT0"),
        SCENE(feedback_on_es, ES2, "[feedback]"),
        SCENE(level_by_level, CORE, "is sampled while this draw writes its level 1"),
        SCENE(level_picked_by_the_shader, CORE, NULL),
        SCENE(barriers, CORE, "[feedback]"),
        SCENE(depth_that_is_only_tested, CORE, "writes its level 0 as GL_DEPTH_ATTACHMENT"),
        SCENE(attached_but_not_drawn_to, CORE, "writes its level 0 as GL_COLOR_ATTACHMENT1"),
        SCENE(never_written, CORE, "has never had level 0 written; upload to it, clear it or draw into it first"),
        SCENE(mipmaps_never_written, ES3, "has never had level 1 written, but its GL_TEXTURE_MIN_FILTER is GL_LINEAR_MIPMAP"),
        SCENE(streamed_from_the_smallest, CORE, NULL),
        SCENE(uploaded_after_generating, ES3, "had level 0 changed after level 1 was made"),
        SCENE(drawn_after_generating, CORE, "[stale-mipmap]"),
        SCENE(generated_automatically, COMPAT, "[stale-mipmap]"),
        SCENE(written_by_a_shader, CORE, NULL),
    };
    return PLAY_ALL(scenes);
}
