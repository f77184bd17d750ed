/* What multisample storage adds to the checks that every target gets. */
#include "images.h"

#define EACH_MULTISAMPLE(target) EACH_TARGET(target) if (target->multisample)

static GLint most_samples(GLenum target, GLenum format)
{
    GLint samples = UNWRITTEN;
    gl.GetInternalformativ(target, format, GL_SAMPLES, 1, &samples);
    return samples;
}

/* "No antialiasing" is one sample, not none. */
CHECK_FORMS(multisample, samples_below_one, "8.8", MULTISAMPLE_STORAGE)
{
    EACH_MULTISAMPLE(target) {
        struct texture texture = new_texture(target->name);
        REFUSED(VALUE, storage(texture, 0, GL_RGBA8, target->usual));
        REFUSED(VALUE, storage(texture, -1, GL_RGBA8, target->usual));
        expect_no_storage(texture);
    }
}

CHECK_FORMS(multisample, sample_counts, "8.8", MULTISAMPLE_STORAGE AND FORMAT_QUERIES)
{
    static const GLenum formats[] = {GL_RGBA8, GL_R8, GL_RGBA8UI, GL_DEPTH_COMPONENT16, GL_DEPTH24_STENCIL8};
    EACH_MULTISAMPLE(target)
        EACH(format, formats) {
            GLint most = most_samples(target->name, *format);
            expect_between(most, 1, INT_MAX);
            for (int samples = 1; samples <= most; samples++) {
                struct texture texture = stored(target->name, samples, *format, target->usual);
                expect_between(level_parameter(texture, 0, GL_TEXTURE_SAMPLES), samples, most);
            }
            struct texture texture = new_texture(target->name);
            REFUSED(OPERATION, storage(texture, most + 1, *format, target->usual));
            REFUSED(OPERATION, storage(texture, INT_MAX, *format, target->usual));
            expect_no_storage(texture);
        }
}

CHECK(multisample, fixed_sample_locations, "8.8", MULTISAMPLE_STORAGE)
{
    for (GLboolean fixed = GL_FALSE; fixed <= GL_TRUE; fixed++) {
        struct texture texture = new_texture(GL_TEXTURE_2D_MULTISAMPLE);
        gl.TexStorage2DMultisample(texture.target, 1, GL_RGBA8, 4, 4, fixed);
        expect(level_parameter(texture, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), fixed);
    }
    cite("8.11.3");
    struct texture plain = stored_2d(GL_RGBA8, 4, 4);
    expect(level_parameter(plain, 0, GL_TEXTURE_SAMPLES), 0);
    expect(level_parameter(plain, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_TRUE);
}

CHECK_FORMS(multisample, unrenderable_format, "8.8", MULTISAMPLE_STORAGE)
{
    static const GLenum formats[] = {GL_RGB9_E5, GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_RGB8_ETC2};
    EACH_MULTISAMPLE(target)
        EACH(format, formats)
            REFUSED(ENUM, stored(target->name, 1, *format, target->usual));
}

CHECK(multisample, proxy_with_too_many_samples, "8.22", MULTISAMPLE_STORAGE AND DESKTOP)
{
    EACH_MULTISAMPLE(target) {
        storage(proxy_of(target), 1, GL_RGBA8, target->usual);
        storage(proxy_of(target), 1 << 20, GL_RGBA8, target->usual);
        expect_no_level(proxy_of(target), 0);
        expect(level_parameter(proxy_of(target), 0, GL_TEXTURE_SAMPLES), 0);
    }
}

CHECK(multisample, mutable_images, "8.8", MULTISAMPLE AND DESKTOP)
{
    struct texture texture = new_texture(GL_TEXTURE_2D_MULTISAMPLE);
    gl.TexImage2DMultisample(texture.target, 1, GL_RGBA8, 4, 4, GL_TRUE);
    gl.TexImage2DMultisample(texture.target, 1, GL_RGBA, 2, 8, GL_TRUE);
    REFUSED(VALUE, gl.TexImage2DMultisample(texture.target, 0, GL_RGBA8, 4, 4, GL_TRUE));
    REFUSED(VALUE, gl.TexImage2DMultisample(texture.target, 1, GL_RGBA8, -1, 4, GL_TRUE));
    expect_level(texture, 0, SIZE(2, 8, 1));
}

CHECK_FORMS(multisample, has_no_sampler_state, "8.10", MULTISAMPLE_STORAGE)
{
    EACH_MULTISAMPLE(target) {
        struct texture texture = usual_texture(target->name);
        REFUSED(wrong_target(), set_parameter(texture, GL_TEXTURE_MIN_FILTER, GL_NEAREST));
        REFUSED(wrong_target(), set_parameter(texture, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE));
        REFUSED(wrong_target(), set_parameter(texture, GL_TEXTURE_MIN_LOD, 0));
        REFUSED(OPERATION, set_parameter(texture, GL_TEXTURE_BASE_LEVEL, 1));
        set_parameter(texture, GL_TEXTURE_BASE_LEVEL, 0);
    }
}
