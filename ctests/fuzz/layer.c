/* A fuzz target: the layer over the fake driver. Run it with and without TEXSHIM_LOG and TEXSHIM_STORAGE=on.
 *
 * Where the driver behaves and no storage is supplied, the layer must be invisible: the same steps are also made
 * without it, and have to give the same errors and leave the same state. */
#include <EGL/egl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"
#include "fingerprint.h"
#include "steps.h"

enum { CONTEXTS = 3 };

/* Two that share, and one that does not. */
static void *contexts[CONTEXTS];
static bool is_layered;

static void enter(void *context)
{
    if (is_layered)
        eglMakeCurrent(EGL_NO_DISPLAY, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
    else
        texshim_make_current(context);
}

static void enter_new(size_t index, struct driver_config *config)
{
    void *share = index == 1 ? contexts[0] : NULL;
    contexts[index] = is_layered ? eglCreateContext(EGL_NO_DISPLAY, config, share, NULL)
                                 : open_context(config->profile, config->extensions, share);
    require(contexts[index], "the driver made no context", config->profile);
    enter(contexts[index]);
}

static void destroy_all(void)
{
    enter(NULL);
    for (size_t i = 0; i < CONTEXTS; i++) {
        if (contexts[i] && is_layered)
            eglDestroyContext(EGL_NO_DISPLAY, contexts[i]);
        else if (contexts[i])
            texshim_context_destroy(contexts[i]);
        contexts[i] = NULL;
    }
}

static uint64_t seen[4096];
static size_t seen_count;
static bool is_compared;

/* Notes a value without the layer, and expects it with the layer. */
static void witness(uint64_t value, const char *step)
{
    if (is_compared && seen_count < COUNT(seen)) {
        if (is_layered && seen[seen_count] != value) {
            fprintf(stderr, "%s: the layer turned %#" PRIx64 " into %#" PRIx64 "\n", step, seen[seen_count], value);
            abort();
        }
        seen[seen_count++] = value;
    }
}

static void play(const uint8_t *bytes, size_t count, struct driver_config *config)
{
    input_start(bytes, count);
    steps_start();
    seen_count = 0;
    enter_new(0, config);
    furnish();
    while (input_left()) {
        size_t choice = any_below(64), index = choice % CONTEXTS;
        if (choice >= 61 && contexts[index])
            enter(contexts[index]);
        else if (choice >= 61)
            enter_new(index, config);
        const char *step = any_step();
        /* Unlike a real driver, this one goes on answering between glBegin and glEnd. */
        if (!strcmp(step, "glBegin"))
            seen_count = COUNT(seen);
        /* Now and then errors are left to pile up. */
        for (int flags = 0, error = choice % 4 != 3; error && flags < 16; flags++)
            witness((uint64_t)(error = (int)glGetError()), step);
    }
    glEnd();
    glEndList();
    witness(fingerprint_context(), "the context's state");
    witness(fingerprint_objects(), "the objects' state");
    destroy_all();
}

static bool is_supplied(const char *profile)
{
    return getenv("TEXSHIM_STORAGE") || strcmp(profile, profile[0] == 'e' ? "es 3.0" : "4.3") < 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    enum { HEADER = 4 };
    static const char *const extensions[] = {"all", "", "none"};
    static const unsigned rarities[] = {0, 0, 0, 200, 40, 8};
    static bool has_driver;
    if (!has_driver) {
        prepare();
        /* The layer has read this by now, and the driver is to keep quiet. */
        unsetenv("TEXSHIM_LOG");
        driver_start();
        has_driver = true;
    }
    if (count < HEADER)
        return 0;
    input_start(bytes, HEADER);
    struct driver_config config = {.profile = any_profile()};
    config.extensions = ONE_OF(extensions);
    unsigned rarity = ONE_OF(rarities);
    driver_misbehave(rarity, (uint32_t)any_below(256));

    is_compared = rarity == 0 && !is_supplied(config.profile);
    is_layered = false;
    if (is_compared)
        play(bytes + HEADER, count - HEADER, &config);
    is_layered = true;
    play(bytes + HEADER, count - HEADER, &config);
    return 0;
}
