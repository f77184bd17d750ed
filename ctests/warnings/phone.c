/* Preloaded between texshim and Mesa. Mesa gives ES 3.2 to whoever asks for 2.0, and this makes it say 2.0. */
#include <GL/gl.h>
#include <dlfcn.h>
#include <stdlib.h>

const GLubyte *glGetString(GLenum name)
{
    if (getenv("STAGE_IS_ES2") && name == GL_VERSION)
        return (const GLubyte *)"OpenGL ES 2.0";
    if (getenv("STAGE_IS_ES2") && name == GL_EXTENSIONS)
        return (const GLubyte *)"GL_OES_rgb8_rgba8 GL_OES_depth_texture GL_EXT_texture_storage";
    return ((__typeof__(&glGetString))dlsym(RTLD_NEXT, "glGetString"))(name);
}
