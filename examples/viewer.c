/* A small game with three mistakes, each marked MISTAKE. It needs no window, and runs over a driver or standalone:
 *
 *     cc -g viewer.c -o viewer -lEGL -lOpenGL
 *     texshim run --report viewer.html -- ./viewer
 */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <stdio.h>

enum { SIDE = 128, FRAMES = 60 };

struct color {
    GLubyte r, g, b, a;
};
typedef struct color painter(int x, int y);

static int score;

static struct color bricks(int x, int y)
{
    int is_mortar = y % 32 < 4 || (x + y / 32 % 2 * 32) % 64 < 4;
    return is_mortar ? (struct color){215, 205, 190, 255} : (struct color){165 + y / 32 * 10, 70, 50, 255};
}

static struct color grass(int x, int y)
{
    int blade = (y + x / 8 * 37) % 48;
    return (struct color){70 - blade, 200 - 2 * blade - x % 8 * 4, 50, 255};
}

static struct color sky(int x, int y)
{
    int is_sun = (x - 88) * (x - 88) + (y - 40) * (y - 40) < 20 * 20;
    return is_sun ? (struct color){255, 220, 90, 255} : (struct color){70 + y, 130 + y / 2, 235, 255};
}

static struct color crosshair(int x, int y)
{
    int squared = (x - 64) * (x - 64) + (y - 64) * (y - 64);
    int is_drawn = (squared > 38 * 38 && squared < 46 * 46) || (x > 60 && x < 68) || (y > 60 && y < 68);
    return (struct color){255, 255, 255, is_drawn ? 255 : 0};
}

/* Each digit is five rows of three dots, and so five octal digits. */
static struct color score_text(int x, int y)
{
    static const int digits[] = {075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717};
    int column = x / 14 - 1, row = y / 16 - 1, digit = digits[column < 4 ? score / 10 % 10 : score % 10];
    int is_dot = column >= 0 && column < 7 && column != 3 && row >= 0 && row < 5;
    return (struct color){255, 255, 255, is_dot && digit >> (14 - 3 * row - column % 4) & 1 ? 255 : 0};
}

static GLuint new_texture(const char *label)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glObjectLabel(GL_TEXTURE, texture, -1, label);
    return texture;
}

static GLuint load_texture(const char *label, painter *paint)
{
    static struct color pixels[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            pixels[y][x] = paint(x, y);
    GLuint texture = new_texture(label);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return texture;
}

static void draw(const char *what, GLuint texture)
{
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, what);
    glBindTexture(GL_TEXTURE_2D, texture);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glPopDebugGroup();
}

static void draw_score(void)
{
    GLuint text = load_texture("score", score_text); /* MISTAKE: a new one in each frame, and none is deleted */
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    draw("score", text);
}

static void play(EGLDisplay display, EGLSurface surface)
{
    enum { SKY, WALL, GROUND, CROSSHAIR, MINIMAP, TEXTURES };
    GLuint textures[TEXTURES];
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "loading");
    textures[SKY] = load_texture("sky", sky);
    glGenerateMipmap(GL_TEXTURE_2D);
    textures[WALL] = load_texture("bricks", bricks);
    glGenerateMipmap(GL_TEXTURE_2D);
    textures[GROUND] = load_texture("grass", grass); /* MISTAKE: the default filter needs mipmaps */
    textures[CROSSHAIR] = load_texture("crosshair", crosshair);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    textures[MINIMAP] = new_texture("minimap");
    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200); /* MISTAKE: one level too many */
    glPopDebugGroup();

    for (score = 1; score <= FRAMES; score++) {
        glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "world");
        draw("sky", textures[SKY]);
        draw("wall", textures[WALL]);
        draw("ground", textures[GROUND]);
        glPopDebugGroup();
        draw("crosshair", textures[CROSSHAIR]);
        draw_score();
        eglSwapBuffers(display, surface);
        glFinish(); /* with no window, nothing else waits for the frame */
    }
    glDeleteTextures(TEXTURES, textures);
}

static void add_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void prepare_to_draw(void)
{
    GLuint program = glCreateProgram(), vertices;
    add_shader(program, GL_VERTEX_SHADER,
               "#version 430\n out vec2 uv;"
               "void main() { uv = vec2(gl_VertexID & 1, gl_VertexID >> 1); gl_Position = vec4(2 * uv - 1, 0, 1); }");
    add_shader(program, GL_FRAGMENT_SHADER,
               "#version 430\n in vec2 uv; out vec4 color; uniform sampler2D albedo;"
               "void main() { color = texture(albedo, uv); }");
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
}

int main(void)
{
    static const EGLint kind[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    static const EGLint size[] = {EGL_WIDTH, 320, EGL_HEIGHT, 240, EGL_NONE};
    static const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    EGLConfig config = NULL;
    EGLint count;
    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(display, kind, &config, 1, &count);
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    if (!context || !eglMakeCurrent(display, surface, surface, context)) {
        fputs("viewer: EGL has no OpenGL 4.3 context\n", stderr);
        return 1;
    }

    prepare_to_draw();
    play(display, surface);

    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display, context);
    eglTerminate(display);
    return 0;
}
