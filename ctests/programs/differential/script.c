#include "script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *heading;
    GLenum stage;
    const char *source; /* null: the section's own text */
} sections[] = {
    {"[vertex shader]", GL_VERTEX_SHADER, NULL},
    {"[tessellation control shader]", GL_TESS_CONTROL_SHADER, NULL},
    {"[tessellation evaluation shader]", GL_TESS_EVALUATION_SHADER, NULL},
    {"[geometry shader]", GL_GEOMETRY_SHADER, NULL},
    {"[fragment shader]", GL_FRAGMENT_SHADER, NULL},
    {"[compute shader]", GL_COMPUTE_SHADER, NULL},
    {"[vertex shader passthrough]", GL_VERTEX_SHADER,
     "#if __VERSION__ < 130\n#define in attribute\n#endif\nin vec4 corner; void main() { gl_Position = corner; }\n"},
};

/* A shader without a #version has the one that the script requires. */
static void version_line(struct script *script, char line[32])
{
    int major = 1, minor = 10;
    const char *es = strstr(script->text, "\nGLSL ES >"), *found = es ? es : strstr(script->text, "\nGLSL >");
    script->is_es = es || strstr(script->text, "\nGL ES >");
    if (found)
        sscanf(found + strcspn(found, "0123456789"), "%d.%d", &major, &minor);
    snprintf(line, 32, "#version %d%s\n", major * 100 + minor, es && major >= 3 ? " es" : "");
}

static void add_shader(struct script *script, GLenum stage, const char *version, const char *text, size_t length)
{
    bool has_version = memmem(text, length, "#version ", strlen("#version "));
    struct shader *shader = &script->shaders[script->count];
    shader->stage = stage;
    if (asprintf(&shader->source, "%s%.*s\n", has_version ? "" : version, (int)length, text) >= 0)
        script->count++;
}

bool read_script(const char *path, struct script *script)
{
    *script = (struct script){0};
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    size_t capacity = 0;
    bool is_read = getdelim(&script->text, &capacity, 0, file) > 0;
    fclose(file);
    if (!is_read)
        return false;
    char version[32];
    version_line(script, version);
    script->is_separable = strstr(script->text, "\nSSO ENABLED");
    for (const char *line = script->text, *next; line && script->count < MOST_SHADERS; line = next ? next + 1 : NULL) {
        next = strstr(line, "\n[");
        for (size_t i = 0; i < sizeof sections / sizeof *sections; i++) {
            if (strncmp(line, sections[i].heading, strlen(sections[i].heading)))
                continue;
            const char *text = sections[i].source ? sections[i].source : strchrnul(line, '\n');
            size_t length = next && !sections[i].source ? (size_t)(next - text) : strlen(text);
            add_shader(script, sections[i].stage, version, text, length);
        }
    }
    return true;
}

void free_script(struct script *script)
{
    for (int i = 0; i < script->count; i++)
        free(script->shaders[i].source);
    free(script->text);
}
