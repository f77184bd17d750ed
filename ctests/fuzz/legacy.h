/* GL for the fuzzers: texshim.h, the core profile, and the few other functions that they call. */
#ifndef FUZZ_LEGACY_H
#define FUZZ_LEGACY_H

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
#include <texshim.h>

void glBegin(GLenum mode);
void glEnd(void);
void glRecti(GLint x1, GLint y1, GLint x2, GLint y2);
GLuint glGenLists(GLsizei range);
GLboolean glIsList(GLuint list);
void glDeleteLists(GLuint list, GLsizei range);
void glNewList(GLuint list, GLenum mode);
void glEndList(void);
void glListBase(GLuint base);
void glCallList(GLuint list);
void glCallLists(GLsizei n, GLenum type, const void *lists);
void glEGLImageTargetTexture2DOES(GLenum target, void *image);
void glEGLImageTargetRenderbufferStorageOES(GLenum target, void *image);
void glEGLImageTargetTexStorageEXT(GLenum target, void *image, const GLint *attributes);

#endif
