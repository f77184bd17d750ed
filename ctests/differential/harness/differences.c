#include "differences.h"

static struct { const char *name, *section, *text; unsigned long uses; } differences[] = {
#define DIFFERENCE(name, section, text) {#name, section, text, 0},
#include "differences.inc"
};

static unsigned broken, known_errors[DIFFERENCES];

bool allow(enum difference difference, bool applies)
{
    differences[difference].uses += applies;
    return applies;
}

void print_differences(void)
{
    EACH(difference, differences)
        if (difference->uses)
            printf("%8lu  %s (%s): %s\n", difference->uses, difference->name, difference->section, difference->text);
}

void breaks(bool condition, unsigned errors)
{
    broken |= condition ? errors : 0;
}

void mesa_may_give(enum difference difference, bool condition, unsigned errors)
{
    known_errors[difference] |= condition ? errors : 0;
}

void forget_expectations(void)
{
    broken = 0;
    memset(known_errors, 0, sizeof known_errors);
}

/* `enum errors` follows the order of GL's codes. */
static unsigned error_bit(GLenum error)
{
    return error ? (unsigned)ENUM << (error - GL_INVALID_ENUM) : ACCEPTED;
}

static bool mesa_is_excused(void)
{
    unsigned given = error_bit(raised[MESA]);
    if (raised[MESA] == raised[OURS] || allow(SEVERAL_RULES, given & broken))
        return true;
    for (int difference = 0; difference < DIFFERENCES; difference++)
        if (allow(difference, given & known_errors[difference]))
            return true;
    return false;
}

enum outcome judge(void)
{
    unsigned right = broken ? broken : ACCEPTED | error_bit(raised[MESA]);
    if (!(error_bit(raised[OURS]) & right) || !mesa_is_excused()) {
        char rules[160] = "";
        for (GLenum error = GL_INVALID_ENUM; error <= GL_INVALID_FRAMEBUFFER_OPERATION; error++)
            if (broken & error_bit(error))
                strcat(strcat(rules, " "), error_name(error));
        fail("texshim gives %s and Mesa %s; the broken rules give:%s", error_name(raised[OURS]),
             error_name(raised[MESA]), broken ? rules : " nothing");
    }
    forget_expectations();
    return !raised[OURS] != !raised[MESA] ? ONE_ACCEPTS : raised[OURS] ? BOTH_REFUSE : BOTH_ACCEPT;
}
