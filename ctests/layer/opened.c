/* A program that links no GL, and opens each library with RTLD_LOCAL.
 *
 *   opened PLATFORM LIBRARY PROFILE SOURCE LOOKUP
 *
 * LIBRARY makes the context, unless PLATFORM is "none". GL's functions come from the library SOURCE, by its function
 * LOOKUP or by "dlsym". */
#include <dlfcn.h>
#include <stdio.h>

#include "expect.h"
#include "gl_context.h"

static void *source;
static const char *lookup;

static gl_function find(const char *name)
{
    if (!strcmp(lookup, "dlsym"))
        return (gl_function)dlsym(source, name);
    return ((gl_function(*)(const char *))dlsym(source, lookup))(name);
}

#define FOUND(name) ((__typeof__(&gl##name))find("gl" #name))

static void expect_implicit_context(void)
{
    GLuint texture = 0;
    GLint size = 0;
    EXPECT(strstr((const char *)FOUND(GetString)(GL_RENDERER), "texshim"));
    FOUND(GenTextures)(1, &texture);
    FOUND(BindTexture)(GL_TEXTURE_2D, texture);
    EXPECT(FOUND(IsTexture)(texture));
    FOUND(TexStorage2D)(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 8);
    FOUND(GetTexLevelParameteriv)(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH, &size);
    EXPECT_EQUAL(size, 4);
}

int main(int count, char **arguments)
{
    EXPECT_EQUAL(count, 6);
    source = dlopen(arguments[4], RTLD_LAZY | RTLD_LOCAL);
    lookup = arguments[5];
    EXPECT(source);
    /* The log is on, so the layer has to see every call. */
    EXPECT(is_in_texshim(find("glDrawArrays")));
    if (!strcmp(arguments[1], "none")) {
        expect_implicit_context();
        return 0;
    }
    struct gl_request request = {strcmp(arguments[1], "egl") ? PLATFORM_GLX : PLATFORM_EGL, arguments[2], arguments[3]};
    if (!gl_open(&request))
        return puts(gl_open_error()), 1;
    EXPECT_LAYER(FOUND);
    EXPECT(is_in_texshim(find("glTexImage2D")));
    EXPECT(is_in_texshim(find("glDrawArrays")) && is_in_texshim(find("glClear")));
    EXPECT(!dlerror());
}
