/* Opened with RTLD_LOCAL, and has a RUNPATH of its own that leads to libhidden. It is also built as libhidden. */
#include <dlfcn.h>

#ifdef HIDDEN
int in_both = 2;
#else
int in_both = 1;
/* As a GL loader's pointer is. */
void *glTexParameterIiv;

void *find_from_plugin(void *handle, const char *name)
{
    return dlsym(handle, name);
}

void *open_from_plugin(const char *name)
{
    return dlopen(name, RTLD_NOW);
}
#endif
