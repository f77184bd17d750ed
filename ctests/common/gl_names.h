#ifndef GL_NAMES_H
#define GL_NAMES_H

/* The usual name of a GL enum, or null. Values below 0x100 have too many names to tell. */
const char *gl_enum_name(long long value);

#endif
