/* A fuzz target: a profile, then GL calls. It aborts on a panic, and when a rejected call changes anything. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fingerprint.h"
#include "steps.h"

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
    const char *profile = any_profile();
    texshim_context *tested = open_context(profile, any_below(2) ? "all" : "", observer);
    furnish();
    uint64_t before = fingerprint(tested, observer);
    while (input_left()) {
        const struct command *command = &commands[any_below(texture_command_count)];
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
    prepare();
    input_start(bytes, count);
    if (any_below(16) == 15)
        fuzz_settings(bytes + 1, count - 1);
    else
        fuzz_calls();
    return 0;
}
