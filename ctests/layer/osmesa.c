/* A program whose whole GL is libOSMesa. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "expect.h"

int main(void)
{
    static GLubyte window[4 * 4 * 4];
    EXPECT(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), window, GL_UNSIGNED_BYTE, 4, 4));
    EXPECT_LAYER(BY_NAME);
}
