/* GL's types and enum values, for desktop and ES alike. */
#ifndef GL_API_H
#define GL_API_H

#include <GL/gl.h>
#include <GL/glext.h>
#define GL_APIENTRYP *
#define GL_APIENTRY
#include <GLES2/gl2ext.h>

#endif
