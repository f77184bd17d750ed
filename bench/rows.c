#include "rows.h"

#include "measure.h"

#define CALLS(function, number) {.run = function, .amount = number}
#define TEXELS(function, internal_format, format, type) {function, 2048, internal_format, format, type}
#define RGBA8(function) TEXELS(function, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE)

const struct row rows[] = {
    {"start-time", "First context and texture", AGAINST_MESA, TIME, 100, .work = CALLS(start_time, 0)},
    {"start-memory", "First context and texture, memory", AGAINST_MESA, MEMORY, 30, .work = CALLS(start_memory, 0)},
    {"start-process", "First context and texture, whole process", AGAINST_MESA, PROCESS_TIME, 20,
     .work = CALLS(start_time, 0)},
    {"call-query", "`glGetTexParameteriv`", AGAINST_MESA, TIME, 3, .work = CALLS(query_time, 0)},
    {"call-rejected", "Rejected `glTexStorage2D` and `glGetError`", AGAINST_MESA, TIME, 2,
     .work = CALLS(rejection_time, 0)},
    {"cycle-16", "Texture cycle, 16 square", AGAINST_MESA, TIME, 8, .work = CALLS(cycle_time, 16)},
    {"cycle-256", "Texture cycle, 256 square", AGAINST_MESA, TIME, 10, .work = CALLS(cycle_time, 256)},
    {"cycle-4096", "Texture cycle, 4096 square", AGAINST_MESA, TIME, 100, .work = CALLS(cycle_time, 4096)},
    {"untouched", "100 untouched 1024-square textures", AGAINST_MESA, MEMORY, 3, .work = CALLS(untouched_memory, 100)},

    {"texels-bgra", "Upload BGRA8 into RGBA8", AGAINST_LLVMPIPE, TIME, 3,
     .work = TEXELS(upload_time, GL_RGBA8, GL_BGRA, GL_UNSIGNED_BYTE)},
    {"texels-rgb", "Upload RGB8 into RGBA8", AGAINST_LLVMPIPE, TIME, 3,
     .work = TEXELS(upload_time, GL_RGBA8, GL_RGB, GL_UNSIGNED_BYTE)},
    {"texels-float", "Upload floats into RGBA8", AGAINST_LLVMPIPE, TIME, 2.5,
     .work = TEXELS(upload_time, GL_RGBA8, GL_RGBA, GL_FLOAT)},
    {"texels-half", "Upload floats into RGBA16F", AGAINST_LLVMPIPE, TIME, 2.5,
     .work = TEXELS(upload_time, GL_RGBA16F, GL_RGBA, GL_FLOAT)},
    {"texels-read-float", "Read RGBA8 as floats", AGAINST_LLVMPIPE, TIME, 1.5,
     .work = TEXELS(read_time, GL_RGBA8, GL_RGBA, GL_FLOAT)},
    {"texels-mipmap", "Mipmaps of RGBA8", AGAINST_LLVMPIPE, TIME, 3, .work = RGBA8(mipmap_time)},
    {"texels-mipmap-srgb", "Mipmaps of SRGB8_ALPHA8", AGAINST_LLVMPIPE, TIME, 2,
     .work = TEXELS(mipmap_time, GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE)},
    {"texels-mipmap-odd", "Mipmaps of RGBA8, 2047 square", AGAINST_LLVMPIPE, TIME, 1,
     .work = {mipmap_time, 2047, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE}},
    {"texels-mipmap-half", "Mipmaps of RGBA16F", AGAINST_LLVMPIPE, TIME, 1,
     .work = TEXELS(mipmap_time, GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT)},
    {"texels-new", "Make, upload and delete RGBA8", AGAINST_LLVMPIPE, TIME, 1, .work = RGBA8(first_upload_time)},

    {"texels-upload", "Upload RGBA8, against `memcpy`", AGAINST_BASELINE, TIME, 1.2, RGBA8(upload_time),
     RGBA8(memcpy_time)},
    {"texels-read", "Read RGBA8, against `memcpy`", AGAINST_BASELINE, TIME, 1.2, RGBA8(read_time), RGBA8(memcpy_time)},
    {"scale-cycle", "Texture cycle among 1,000,000 live textures, against 10,000", AGAINST_BASELINE, TIME, 1.25,
     CALLS(crowded_cycle_time, 1000000), CALLS(crowded_cycle_time, 10000)},
    {"scale-bind", "Bind and query among 1,000,000 live textures, against 10,000", AGAINST_BASELINE, TIME, 1.25,
     CALLS(crowded_bind_time, 1000000), CALLS(crowded_bind_time, 10000)},
    {"scale-names", "1000 textures with names up to 4,000,000,000, against up to 1000", AGAINST_BASELINE, MEMORY, 1.25,
     CALLS(name_memory, 4000000), CALLS(name_memory, 1)},
    {"scale-threads", "Texture cycle on each of two threads, against one", AGAINST_BASELINE, TIME, 1.25,
     CALLS(threaded_cycle_time, 2), CALLS(threaded_cycle_time, 1)},

    {"layer-16", "Layer, texture cycle, 16 square, against bare llvmpipe", OVER_LLVMPIPE, TIME, 1.1,
     .work = CALLS(cycle_time, 16)},
    {"layer-256", "Layer, texture cycle, 256 square, against bare llvmpipe", OVER_LLVMPIPE, TIME, 1.1,
     .work = CALLS(cycle_time, 256)},
};

const size_t row_count = COUNT(rows);
