/* Preloaded over a real driver, the functions that texshim has only as thunks hand every argument and result on. */
#include "dropin.h"

static void registers_and_stack_reach_the_driver(void)
{
    open_context();
    EXPECT_STRING(GL_RENDERER, "llvmpipe");
    GLdouble matrix[16], domain[4];
    glOrtho(0, 2, 0, 4, 0, 8);
    glGetDoublev(GL_MODELVIEW_MATRIX, matrix);
    EXPECT(matrix[0] == 1 && matrix[5] == 0.5 && matrix[10] == -0.25);

    glMap2d(GL_MAP2_INDEX, 1, 2, 1, 1, 3, 4, 1, 1, matrix);
    glGetMapdv(GL_MAP2_INDEX, GL_DOMAIN, domain);
    EXPECT(domain[0] == 1 && domain[1] == 2 && domain[2] == 3 && domain[3] == 4);

    GLint format = 0;
    glBindImageTexture(1, new_texture(1), 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8UI);
    glGetIntegeri_v(GL_IMAGE_BINDING_FORMAT, 1, &format);
    EXPECT_EQ(format, GL_RGBA8UI);
    EXPECT_EQ(glRenderMode(GL_RENDER), 0);
    EXPECT(glIsSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0)));
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(registers_and_stack_reach_the_driver))
