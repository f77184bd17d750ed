/* An overlay: it wraps dlsym, and hands out a function of its own that it does not export. */
#include "opening.h"

int overlay_calls;
static __typeof__(&glDeleteTextures) next_delete;

static void delete_textures(GLsizei count, const GLuint *textures)
{
    overlay_calls++;
    next_delete(count, textures);
}

void *dlsym(void *handle, const char *name)
{
    __typeof__(&dlsym) of_libc = (__typeof__(&dlsym))dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
    void *found = ((__typeof__(&dlsym))of_libc(RTLD_NEXT, "dlsym"))(handle, name);
    if (!found || strcmp(name, "glDeleteTextures"))
        return found;
    next_delete = (__typeof__(next_delete))found;
    return (void *)delete_textures;
}
