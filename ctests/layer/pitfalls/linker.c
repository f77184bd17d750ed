/* A program with no GL finds the dynamic linker as it is without texshim. */
#include <dlfcn.h>

#include "expect.h"

static void *plugin(void)
{
    return dlopen(PLUGIN, RTLD_NOW | RTLD_LOCAL);
}

static void caller_decides_the_scope(void)
{
    void *(*find)(void *, const char *) = (void *(*)(void *, const char *))dlsym(plugin(), "find_from_plugin");
    EXPECT(!dlsym(RTLD_DEFAULT, "in_both"));
    int *own = find(RTLD_DEFAULT, "in_both"), *next = find(RTLD_NEXT, "in_both");
    EXPECT(own && next);
    EXPECT_EQUAL(*own, 1);
    EXPECT_EQUAL(*next, 2);
}

static void runpath(void)
{
    void *(*open_from_plugin)(const char *) = (void *(*)(const char *))dlsym(plugin(), "open_from_plugin");
    EXPECT(!dlopen("liblayer_hidden_too.so", RTLD_NOW));
    EXPECT(open_from_plugin("liblayer_hidden_too.so"));
}

/* Programs built before and after glibc 2.34 ask for different versions. */
static void either_version_of_dlsym(void)
{
    void *(*old)(void *, const char *) = NULL;
#ifdef __x86_64__
    extern void *old_dlsym(void *, const char *);
    __asm__(".symver old_dlsym, dlsym@GLIBC_2.2.5");
    old = old_dlsym;
#endif
    EXPECT(is_in_texshim((void (*)(void))dlsym) && (!old || is_in_texshim((void (*)(void))old)));
    EXPECT((old ? old : dlsym)(RTLD_DEFAULT, "strlen"));
}

static void dlerror_is_the_programs(void)
{
    void *library = plugin();
    EXPECT(!dlsym(library, "glTexStorage2D"));
    const char *message = dlerror();
    EXPECT(message && strstr(message, "glTexStorage2D"));
    EXPECT(dlsym(library, "glTexParameterIiv"));
    EXPECT(!dlerror());
    /* This searches for a driver, and finds none. */
    ((void (*)(void))dlsym(RTLD_DEFAULT, "glFlush"))();
    EXPECT(!dlerror());
}

static void other_libraries_keep_their_names(void)
{
    EXPECT(!is_in_texshim((void (*)(void))dlsym(plugin(), "glTexParameterIiv")));
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(caller_decides_the_scope), CASE(runpath), CASE(either_version_of_dlsym), CASE(dlerror_is_the_programs),
        CASE(other_libraries_keep_their_names),
    };
    int status = RUN_NAMED_CASE(arguments[count > 0], cases);
    EXPECT_NOTHING_LOGGED();
    return status;
}
