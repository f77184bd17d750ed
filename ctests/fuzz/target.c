/* The fuzz target: a profile, then GL calls. It aborts on a panic, and when a rejected call changes anything. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fingerprint.h"
#include "input.h"

static const char *const profiles[] = {
    "4.6 core", "4.6 compat", "4.5 core", "4.5 compat", "4.4 core", "4.4 compat", "4.3 core", "4.3 compat", "4.2 core",
    "4.2 compat", "4.1 core", "4.1 compat", "4.0 core", "4.0 compat", "3.3 core", "3.3 compat", "3.2 core", "3.2 compat",
    "3.1 core", "3.1 compat", "3.0", "2.1", "es 3.2", "es 3.1", "es 3.0", "es 2.0",
};

static void require(bool holds, const char *what, const char *detail)
{
    if (!holds) {
        fprintf(stderr, "%s: %s\n", what, detail);
        abort();
    }
}

static texshim_context *open_context(const char *profile, const char *extensions, texshim_context *share)
{
    texshim_config *config = texshim_config_create();
    texshim_config_set_profile(config, profile);
    texshim_config_set_extensions(config, extensions);
    texshim_config_set(config, "limits", "MAX_TEXTURE_SIZE=16 MAX_3D_TEXTURE_SIZE=8 MAX_CUBE_MAP_TEXTURE_SIZE=16 "
                       "MAX_RECTANGLE_TEXTURE_SIZE=16 MAX_ARRAY_TEXTURE_LAYERS=12 MAX_RENDERBUFFER_SIZE=16");
    texshim_config_set_memory_budget(config, 100 << 10);
    texshim_context *context = texshim_context_create(config, share);
    texshim_config_destroy(config);
    require(context && texshim_make_current(context) == TEXSHIM_OK, profile, texshim_status_message());
    return context;
}

/* Gives the first calls something to work on. Whatever the profile lacks simply fails. */
static void furnish(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_1D_ARRAY, GL_TEXTURE_2D_ARRAY,
                                     GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP_ARRAY};
    GLuint names[10];
    glGenTextures(10, names);
    for (size_t i = 0; i < 6; i++) {
        GLenum format = any_enum("internalformat");
        glBindTexture(targets[i], names[i]);
        if (i < 3)
            glTexStorage2D(targets[i], 4, format, 8, 8);
        else
            glTexStorage3D(targets[i], 3, format, 4, 4, 6);
        if (any_below(4) == 1)
            glBindTexture(targets[i], 0);
    }
    glGenBuffers(3, names);
    glBindBuffer(GL_ARRAY_BUFFER, names[0]);
    glBufferData(GL_ARRAY_BUFFER, 1024, NULL, GL_STATIC_DRAW);
    glGenRenderbuffers(2, names);
    glGenFramebuffers(2, names);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glGenSamplers(1, names);
}

static uint64_t fingerprint(texshim_context *tested, texshim_context *observer)
{
    texshim_make_current(observer);
    uint64_t objects = fingerprint_objects();
    texshim_make_current(tested);
    return objects * 31 + fingerprint_context();
}

static void fuzz_calls(void)
{
    texshim_context *observer = open_context("4.6 compat", "all", NULL);
    const char *profile = profiles[any_below(sizeof profiles / sizeof *profiles)];
    texshim_context *tested = open_context(profile, any_below(2) ? "all" : "", observer);
    furnish();
    uint64_t before = fingerprint(tested, observer);
    while (input_left()) {
        const struct command *command = &commands[any_below(command_count)];
        command->call();
        GLenum error = glGetError();
        if (error == GL_OUT_OF_MEMORY)
            require(!strstr(texshim_last_error_message(NULL), "bug in texshim"), "a panic", texshim_last_error_message(NULL));
        uint64_t after = fingerprint(tested, observer);
        /* Section 8.1: these two bind what they can. */
        bool is_partial = !strcmp(command->name, "glBindTextures") || !strcmp(command->name, "glBindSamplers");
        require(error == GL_NO_ERROR || is_partial || after == before, "a rejected call changed something", command->name);
        before = after;
    }
    texshim_context_destroy(tested);
    texshim_context_destroy(observer);
}

/* The bytes as the value of each setting, and as a profile file. */
static void fuzz_settings(const uint8_t *bytes, size_t count)
{
    static const char *const settings[] = {"profile", "extensions", "limits", "memory", "debug"};
    char *text = strndup((const char *)bytes, count), path[64];
    int file = memfd_create("profile", 0);
    require(text && write(file, bytes, count) == (ssize_t)count, "set-up", "no memory");
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);

    texshim_config *config = texshim_config_create();
    require(texshim_config_set_profile(config, path) != TEXSHIM_ERROR_INTERNAL, "profile file", text);
    /* A profile can be a path, and the fuzzer is to open no file but its own. */
    for (size_t i = strchr(text, '/') ? 1 : 0; i < sizeof settings / sizeof *settings; i++)
        require(texshim_config_set(config, settings[i], text) != TEXSHIM_ERROR_INTERNAL, settings[i], text);
    texshim_context *context = texshim_context_create(config, NULL);
    require(context != NULL, "accepted settings made no context", text);
    texshim_context_destroy(context);
    texshim_config_destroy(config);
    close(file);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static bool has_learned;
    if (!has_learned) {
        texshim_context *context = open_context("4.6 compat", "all", NULL);
        input_learn_enums();
        texshim_context_destroy(context);
        has_learned = true;
    }
    input_start(bytes, count);
    if (any_below(16) == 15)
        fuzz_settings(bytes + 1, count - 1);
    else
        fuzz_calls();
    return 0;
}
