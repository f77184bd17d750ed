/* The program exports variables that are named like GL functions, as some loaders do. */
#include <dlfcn.h>

#include "expect.h"
#include "gl_context.h"

#define VARIABLE(name) void *variable_##name __asm__("gl" #name)
VARIABLE(GetError);
VARIABLE(GetIntegerv);
VARIABLE(TexImage2D);
VARIABLE(TexStorage2D);

#define FROM_CONTEXT(name) context->gl.name

int main(void)
{
    /* The plugin has such a variable too, and lies between texshim and the driver. */
    EXPECT(dlopen(PLUGIN, RTLD_NOW | RTLD_GLOBAL));
    struct gl_context *context = gl_open(&(struct gl_request){PLATFORM_EGL, NULL, "2.1"});
    EXPECT(context);
    EXPECT(dlsym(RTLD_DEFAULT, "glTexStorage2D") == &variable_TexStorage2D);
    EXPECT_LAYER(FROM_CONTEXT);
    context->gl.TexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &(GLint){3});
    EXPECT_EQUAL(context->gl.GetError(), GL_NO_ERROR);
}
