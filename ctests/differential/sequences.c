#include "steps.h"
#include "tests.h"

enum { STEPS_IN_A_CASE = 16 };

/* Every legal pair of a pixel format and a type, into the format and out of it. */
void conversions_case(const struct internal *format)
{
    struct texture *texture = create_texture(format, NULL);
    for (int pair = 0; pair < pair_count(); pair++) {
        struct layout layout = layout_of_pair(pair);
        if (!transfer_errors(&layout, format, FOR_UPLOAD))
            upload(texture, layout, NO_MISTAKE);
        /* llvmpipe compiles a shader for each way of reading a compressed format, so those are sampled. */
        bool reads = !is_es() && (!format->block || one_in(30));
        if (reads && texture->name[OURS] && !transfer_errors(&layout, format, FOR_READ))
            read_back(texture, layout, NO_MISTAKE);
        if (!texture->name[OURS])
            texture = create_texture(format, NULL);
    }
}

void sequence_case(const struct internal *format)
{
    static const struct { void (*take)(struct texture *); const char *needs; } steps[] = {
        {step_upload, ANY},      {step_upload, ANY},         {step_read, DESKTOP},
        {step_redefine, ANY},    {step_view, VIEWS},         {step_mipmaps, ANY},
        {step_clear, CLEARS},    {step_copy_image, COPIES},  {step_parameter, ANY},
        {step_sampler, SAMPLERS}, {step_format_query, FORMAT_QUERIES}, {step_framebuffer_clear, ANY},
        {step_read_pixels, ANY}, {step_copy_pixels, ANY},    {step_blit, DESKTOP_OR_ES3},
    };
    create_texture(format, NULL);
    for (int count = 0; count < STEPS_IN_A_CASE; count++) {
        struct texture *texture = &PICK(textures);
        while (!texture->name[OURS] && texture > textures)
            texture--;
        if (!texture->name[OURS])
            texture = create_texture(format, NULL);
        __typeof__(&steps[0]) step = &PICK(steps);
        if (has(step->needs))
            step->take(texture);
    }
    EACH(texture, textures)
        if (texture->name[OURS])
            compare_storage(texture);
}
