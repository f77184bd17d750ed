/* Feeds the shader fuzz target seeded changes to one program, without libFuzzer: fuzz-glsl-seeded [SEED [INPUTS]].
 * A panic is caught and leaves no trace but in the log, so the log is read at the end. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

/* Spaces part the words that are changed. */
static char sample[] =
    "[vertex_shader]\n #version 450 \n #define SIZE( a , b ) ( a ## b + 1 ) \n #if SIZE( 1 , 0 ) > 2 \n "
    "const int n = SIZE( , 2 ) << 1 ; \n #else \n #endif \n const mat2 m = mat2 ( 2.0 ) * mat2 ( 1 , 2 , 3 , 4 ) ; "
    "struct S { vec3 p [ 2 ] ; sampler2D t ; } ; layout ( location = 3 ) uniform S s [ n ] ; in dvec4 v [ 2 ] ; "
    "uniform float f [ ] = { 1.0 , m [ 1 ] . y , max ( 3 , n ) } ; "
    "layout ( xfb_offset = 4 ) out O { float o [ 3 ] ; } b [ 2 ] ; "
    "vec4 g ( S a , out int i ) { for ( i = 0 ; i < n ; i ++ ) if ( f [ i ] > 0 ) "
    "return textureLod ( a . t , a . p [ 1 ] . xy , 0 ) ; } "
    "void main ( ) { int i ; gl_Position = g ( s [ 1 ] , i ) * v [ i ] ; b [ 1 ] . o [ 2 ] = f . length ( ) ; } "
    "\n[fragment_shader]\n layout ( std430 , binding = 1 ) buffer B { "
    "layout ( row_major , align = 16 ) mat2x3 r [ 2 ] [ 3 ] ; uint u [ ] ; } ; "
    "layout ( binding = 2 , offset = 4 ) uniform atomic_uint c [ 2 ] ; layout ( r32ui ) uniform uimage2D im [ 3 ] ; "
    "out vec4 color [ 2 ] ; "
    "void main ( ) { switch ( u [ 7 ] ) { case 1 : discard ; "
    "default : imageStore ( im [ atomicCounter ( c [ 1 ] ) ] , ivec2 ( 0 ) , r ) ; } "
    "color [ 0 ] = true ? vec4 ( 1 / 2 ) : gl_FragCoord ; }";
static const char *const numbers[] = {"0", "-1", "3", "65536", "2147483647", "4294967295u", "1e38", ""};

static uint64_t state;

static size_t below(size_t bound)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 33) % bound;
}

static int is_number(const char *word)
{
    return *word >= '0' && *word <= '9';
}

int main(int argc, char **argv)
{
    state = argc > 1 ? strtoull(argv[1], NULL, 0) : 1;
    long inputs = argc > 2 ? atol(argv[2]) : 250;
    char path[64], *words[512];
    snprintf(path, sizeof path, "/proc/self/fd/%d", memfd_create("log", 0));
    setenv("TEXSHIM_LOG", path, 1);
    size_t count = 0;
    for (char *word = strtok(sample, " "); word; word = strtok(NULL, " ")) {
        if (strstr(word, "_shader]"))
            *strchr(word, '_') = ' ';
        words[count++] = word;
    }
    for (long input = 0; input < inputs; input++) {
        char text[8192];
        size_t length = 0;
        for (size_t i = 0; i < count; i++) {
            const char *word = below(count) == 0 ? words[below(count)] : words[i];
            if (is_number(word) && below(24) == 0)
                word = numbers[below(sizeof numbers / sizeof *numbers)];
            length += (size_t)snprintf(text + length, sizeof text - length, "%s ", word);
        }
        LLVMFuzzerTestOneInput((const uint8_t *)text, length);
    }
    long unreadable = 0, failed = 0;
    char line[2048];
    for (FILE *log = fopen(path, "r"); log && fgets(line, sizeof line, log);) {
        unreadable += strstr(line, "cannot read") != NULL;
        if (strstr(line, "internal error"))
            failed += fputs(line, stdout) >= 0;
    }
    printf("%ld inputs were unreadable\n%ld passed, %ld failed\n", unreadable, inputs - failed, failed);
    /* Both outcomes must have been exercised. */
    return failed != 0 || unreadable == 0 || unreadable > inputs * 9 / 10;
}
