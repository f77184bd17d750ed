#include "interface.h"

#include <stdio.h>
#include <stdlib.h>

static struct gl_context *current;
#define GL(name) ((__typeof__(gl##name) *)gl_lookup(current, "gl" #name))

#define VARIABLE GL_TYPE, GL_ARRAY_SIZE
#define STORED GL_OFFSET, GL_ARRAY_STRIDE, GL_MATRIX_STRIDE, GL_IS_ROW_MAJOR
#define BUFFER GL_BUFFER_BINDING, GL_NUM_ACTIVE_VARIABLES
#define STAGES                                                                                                        \
    GL_REFERENCED_BY_VERTEX_SHADER, GL_REFERENCED_BY_TESS_CONTROL_SHADER, GL_REFERENCED_BY_TESS_EVALUATION_SHADER,    \
        GL_REFERENCED_BY_GEOMETRY_SHADER, GL_REFERENCED_BY_FRAGMENT_SHADER, GL_REFERENCED_BY_COMPUTE_SHADER

static const struct list {
    GLenum interface;
    bool is_desktop_only;
    GLenum properties[MOST_PROPERTIES];
} lists[] = {
    {GL_UNIFORM, false, {VARIABLE, STORED, GL_LOCATION, STAGES}},
    {GL_BUFFER_VARIABLE, false, {VARIABLE, STORED, GL_TOP_LEVEL_ARRAY_SIZE, GL_TOP_LEVEL_ARRAY_STRIDE, STAGES}},
    {GL_PROGRAM_INPUT, false, {VARIABLE, GL_LOCATION, GL_LOCATION_COMPONENT, GL_IS_PER_PATCH, STAGES}},
    {GL_PROGRAM_OUTPUT, false,
     {VARIABLE, GL_LOCATION, GL_LOCATION_INDEX, GL_LOCATION_COMPONENT, GL_IS_PER_PATCH, STAGES}},
    {GL_TRANSFORM_FEEDBACK_VARYING, false, {VARIABLE, GL_OFFSET}},
    {GL_UNIFORM_BLOCK, false, {BUFFER, GL_BUFFER_DATA_SIZE, STAGES}},
    {GL_SHADER_STORAGE_BLOCK, false, {BUFFER, GL_BUFFER_DATA_SIZE, STAGES}},
    {GL_ATOMIC_COUNTER_BUFFER, false, {BUFFER, GL_BUFFER_DATA_SIZE, STAGES}},
    {GL_TRANSFORM_FEEDBACK_BUFFER, true, {BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE}},
    {GL_VERTEX_SUBROUTINE_UNIFORM, true, {GL_ARRAY_SIZE}},
    {GL_FRAGMENT_SUBROUTINE_UNIFORM, true, {GL_ARRAY_SIZE}},
};

static const GLenum stage_parameters[][2] = {
    {GL_TESS_CONTROL_SHADER, GL_TESS_CONTROL_OUTPUT_VERTICES}, {GL_TESS_EVALUATION_SHADER, GL_TESS_GEN_MODE},
    {GL_TESS_EVALUATION_SHADER, GL_TESS_GEN_SPACING},          {GL_TESS_EVALUATION_SHADER, GL_TESS_GEN_VERTEX_ORDER},
    {GL_TESS_EVALUATION_SHADER, GL_TESS_GEN_POINT_MODE},       {GL_GEOMETRY_SHADER, GL_GEOMETRY_VERTICES_OUT},
    {GL_GEOMETRY_SHADER, GL_GEOMETRY_INPUT_TYPE},              {GL_GEOMETRY_SHADER, GL_GEOMETRY_OUTPUT_TYPE},
    {GL_GEOMETRY_SHADER, GL_GEOMETRY_SHADER_INVOCATIONS},      {GL_COMPUTE_SHADER, GL_COMPUTE_WORK_GROUP_SIZE},
};

static GLint property(GLuint program, GLenum interface, GLint index, GLenum name)
{
    GLint value = -2;
    GL(GetProgramResourceiv)(program, interface, (GLuint)index, 1, &name, 1, NULL, &value);
    return value;
}

static void name_of(GLuint program, GLenum interface, GLint index, char name[256])
{
    if (index >= 0 && (interface == GL_ATOMIC_COUNTER_BUFFER || interface == GL_TRANSFORM_FEEDBACK_BUFFER))
        snprintf(name, 256, "binding %d", property(program, interface, index, GL_BUFFER_BINDING));
    else if (index >= 0)
        GL(GetProgramResourceName)(program, interface, (GLuint)index, 256, NULL, name);
}

static struct resource *add(struct interface *all, GLenum interface)
{
    if (!(all->count & (all->count - 1)))
        all->resources = reallocarray(all->resources, 2 * (size_t)all->count + 1, sizeof *all->resources);
    all->resources[all->count] = (struct resource){.interface = interface};
    return &all->resources[all->count++];
}

static void describe(GLuint program, const struct list *list, GLint index, struct resource *resource)
{
    GLenum interface = list->interface;
    name_of(program, interface, index, resource->name);
    for (; list->properties[resource->count]; resource->count++) {
        resource->properties[resource->count] = list->properties[resource->count];
        resource->values[resource->count] = property(program, interface, index, list->properties[resource->count]);
    }
    if (interface == GL_BUFFER_VARIABLE)
        name_of(program, GL_SHADER_STORAGE_BLOCK, property(program, interface, index, GL_BLOCK_INDEX), resource->owner);
    if (interface == GL_UNIFORM) {
        name_of(program, GL_UNIFORM_BLOCK, property(program, interface, index, GL_BLOCK_INDEX), resource->owner);
        GLint buffer = property(program, interface, index, GL_ATOMIC_COUNTER_BUFFER_INDEX);
        name_of(program, GL_ATOMIC_COUNTER_BUFFER, buffer, resource->owner);
        GLint location = GL(GetUniformLocation)(program, resource->name);
        if (location >= 0)
            GL(GetUniformfv)(program, location, resource->initial);
    }
}

static void describe_stage(GLuint program, GLenum stage, struct interface *all)
{
    struct resource *resource = add(all, GL_PROGRAM);
    snprintf(resource->name, sizeof resource->name, "stage %#x", stage);
    for (size_t i = 0; i < sizeof stage_parameters / sizeof *stage_parameters; i++) {
        if (stage_parameters[i][0] != stage)
            continue;
        GL(GetProgramiv)(program, stage_parameters[i][1], &resource->values[resource->count]);
        for (int left = stage == GL_COMPUTE_SHADER ? 3 : 1; left > 0; left--)
            resource->properties[resource->count++] = stage_parameters[i][1];
    }
}

struct interface link_and_ask(struct gl_context *context, const struct shader *shaders, int count, bool is_separable)
{
    gl_make_current(current = context);
    GLuint program = GL(CreateProgram)();
    for (int i = 0; i < count; i++) {
        GLuint shader = GL(CreateShader)(shaders[i].stage);
        GL(ShaderSource)(shader, 1, (const char *[]){shaders[i].source}, NULL);
        GL(CompileShader)(shader);
        GL(AttachShader)(program, shader);
        GL(DeleteShader)(shader);
    }
    GL(ProgramParameteri)(program, GL_PROGRAM_SEPARABLE, is_separable);
    GL(LinkProgram)(program);
    GLint status = GL_FALSE;
    GL(GetProgramiv)(program, GL_LINK_STATUS, &status);

    struct interface all = {.is_linked = status};
    for (size_t i = 0; all.is_linked && i < sizeof lists / sizeof *lists; i++) {
        GLint active = 0;
        if (!lists[i].is_desktop_only || context->version.flavour != FLAVOUR_ES)
            GL(GetProgramInterfaceiv)(program, lists[i].interface, GL_ACTIVE_RESOURCES, &active);
        for (GLint index = 0; index < active; index++)
            describe(program, &lists[i], index, add(&all, lists[i].interface));
    }
    for (int i = 0; all.is_linked && i < count; i++)
        describe_stage(program, shaders[i].stage, &all);
    GL(DeleteProgram)(program);
    all.error = GL(GetError)();
    return all;
}
