/* The attribute stacks, and the binding that a vertex array holds. These cases pass on llvmpipe too. */
#include "dropin.h"

static GLint second_of(GLenum pname)
{
    GLint values[4];
    glGetIntegerv(pname, values);
    return values[1];
}

static void change_everything_between_push_and_pop(GLbitfield mask)
{
    open_context();
    glScissor(1, 2, 3, 4);
    glViewport(5, 6, 7, 8);
    glClearStencil(9);
    glPushAttrib(mask);
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
    glScissor(0, 0, 0, 0);
    glViewport(0, 0, 0, 0);
    glColorMask(0, 0, 0, 0);
    glClearColor(1, 1, 1, 1);
    glClearStencil(0);
    glDepthMask(GL_FALSE);
    EXPECT_EQ(integer(GL_ATTRIB_STACK_DEPTH), 1);
    glPopAttrib();
    EXPECT_ERROR(GL_NO_ERROR);
}

static void each_bit_restores_its_own_group(void)
{
    change_everything_between_push_and_pop(GL_SCISSOR_BIT | GL_COLOR_BUFFER_BIT);
    EXPECT(!glIsEnabled(GL_SCISSOR_TEST) && !glIsEnabled(GL_BLEND) && glIsEnabled(GL_DEPTH_TEST));
    EXPECT(second_of(GL_SCISSOR_BOX) == 2 && second_of(GL_COLOR_WRITEMASK) && !second_of(GL_COLOR_CLEAR_VALUE));
    EXPECT(!second_of(GL_VIEWPORT) && !integer(GL_STENCIL_CLEAR_VALUE) && !integer(GL_DEPTH_WRITEMASK));

    change_everything_between_push_and_pop(GL_VIEWPORT_BIT | GL_STENCIL_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT(second_of(GL_VIEWPORT) == 6 && integer(GL_STENCIL_CLEAR_VALUE) == 9 && integer(GL_DEPTH_WRITEMASK));
    EXPECT(!glIsEnabled(GL_DEPTH_TEST) && glIsEnabled(GL_BLEND) && !second_of(GL_SCISSOR_BOX));

    change_everything_between_push_and_pop(GL_ENABLE_BIT);
    EXPECT(!glIsEnabled(GL_SCISSOR_TEST) && !glIsEnabled(GL_BLEND) && !second_of(GL_SCISSOR_BOX));
}

static void texture_bindings_and_parameters(void)
{
    open_context();
    GLuint kept = new_texture(1);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    new_texture(1);
    glActiveTexture(GL_TEXTURE3);
    new_texture(1);
    glPopAttrib();

    GLint filter = 0;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
    EXPECT_EQ(filter, GL_LINEAR);
    EXPECT_EQ(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    EXPECT_EQ(integer(GL_TEXTURE_BINDING_2D), kept);
    glActiveTexture(GL_TEXTURE3);
    EXPECT_EQ(integer(GL_TEXTURE_BINDING_2D), 0);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void pixel_store_and_its_buffer(void)
{
    open_context();
    glPixelStorei(GL_PACK_ROW_LENGTH, 5);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 4);
    glPopClientAttrib();
    EXPECT(integer(GL_PACK_ROW_LENGTH) == 5 && integer(GL_UNPACK_ALIGNMENT) == 4);
    EXPECT_EQ(integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 0);
}

static void stacks_have_ends(void)
{
    open_context();
    glPopAttrib();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    for (int depth = integer(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH); depth > 0; depth--)
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    EXPECT_ERROR(GL_NO_ERROR);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    EXPECT_ERROR(GL_STACK_OVERFLOW);
}

static void a_vertex_array_holds_its_element_buffer(void)
{
    open_context();
    GLuint arrays[2], buffer;
    GLint size = 0;
    glGenVertexArrays(2, arrays);
    glGenBuffers(1, &buffer);
    glBindVertexArray(arrays[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 12, NULL, GL_STATIC_DRAW);
    glBindVertexArray(arrays[1]);
    EXPECT_EQ(integer(GL_ELEMENT_ARRAY_BUFFER_BINDING), 0);
    glDeleteBuffers(1, &buffer);
    glBindVertexArray(arrays[0]);
    glGetBufferParameteriv(GL_ELEMENT_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    EXPECT_EQ(size, 12);
    glDeleteVertexArrays(2, arrays);
    EXPECT(!integer(GL_VERTEX_ARRAY_BINDING) && !integer(GL_ELEMENT_ARRAY_BUFFER_BINDING));
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(each_bit_restores_its_own_group), CASE(texture_bindings_and_parameters),
          CASE(pixel_store_and_its_buffer), CASE(stacks_have_ends), CASE(a_vertex_array_holds_its_element_buffer))
