#include "runner.h"

#define EACH_RESULT(result, run) \
    for (const struct result *result = (run)->results; result < (run)->results + (run)->count; result++)
#define EACH_FAILURE(failure, result) \
    for (const struct failure *failure = (result)->failures; failure; failure = failure->next)

size_t count_verdict(const struct run *run, enum verdict verdict)
{
    size_t count = 0;
    EACH_RESULT(result, run)
        count += result->verdict == verdict;
    return count;
}

/* A driver's strings end up in reports, and may hold any byte. */
static void put_text(FILE *out, const char *text, bool xml)
{
    for (; *text; text++) {
        if (xml && strchr("<>&\"", *text))
            fprintf(out, "&#%d;", *text);
        else
            fputc(*text >= ' ' && *text <= '~' ? *text : '?', out);
    }
}

static void put_line(FILE *out, const char *prefix, const char *text)
{
    fputs(prefix, out);
    put_text(out, text, false);
    fputc('\n', out);
}

void write_text(FILE *out, const struct run *run, bool verbose)
{
    enum { SHOWN_PER_CHECK = 8 };
    static const char *const labels[VERDICTS] = {"pass", "FAIL", "known", "skip"};
    put_line(out, "Checking ", run->description);
    EACH_RESULT(result, run) {
        if (!verbose && result->verdict != FAILED)
            continue;
        fprintf(out, "%s %s\n", labels[result->verdict], result->check->name);
        if (result->verdict == SKIPPED)
            put_line(out, "    needs ", result->check->needs);
        int count = 0;
        EACH_FAILURE(failure, result)
            if (verbose || (!failure->known && ++count <= SHOWN_PER_CHECK))
                put_line(out, failure->known ? "    known: " : "    ", failure->message);
        if (count > SHOWN_PER_CHECK)
            fprintf(out, "    and %d more, which --verbose shows\n", count - SHOWN_PER_CHECK);
    }
    fprintf(out, "%zu passed, %zu failed, %zu known to differ, %zu not for this GL\n", count_verdict(run, PASSED),
            count_verdict(run, FAILED), count_verdict(run, KNOWN), count_verdict(run, SKIPPED));
}

void write_tap(FILE *out, const struct run *run)
{
    fprintf(out, "TAP version 13\n1..%zu\n", run->count);
    put_line(out, "# ", run->description);
    EACH_RESULT(result, run) {
        fprintf(out, "%s %td - %s", result->failures ? "not ok" : "ok", result - run->results + 1, result->check->name);
        if (result->verdict == SKIPPED)
            fprintf(out, " # SKIP needs %s", result->check->needs);
        fputs(result->verdict == KNOWN ? " # TODO known difference\n" : "\n", out);
        EACH_FAILURE(failure, result)
            put_line(out, failure->known ? "# known: " : "# ", failure->message);
    }
}

static void write_junit_case(FILE *out, const struct result *result)
{
    const char *name = result->check->name;
    fprintf(out, "    <testcase classname=\"%.*s\" name=\"%s\" time=\"%.4f\">", (int)strcspn(name, "/"), name, name,
            result->seconds);
    if (result->verdict == SKIPPED) {
        fprintf(out, "<skipped message=\"needs %s\"/>", result->check->needs);
    } else if (result->failures) {
        const char *element = result->verdict == KNOWN ? "skipped" : "failure";
        const struct failure *headline = result->failures;
        while (headline->known && headline->next)
            headline = headline->next;
        fprintf(out, "<%s message=\"%s", element, result->verdict == KNOWN ? "known difference: " : "");
        put_text(out, headline->message, true);
        fputs("\">", out);
        EACH_FAILURE(failure, result) {
            put_text(out, failure->message, true);
            fputc('\n', out);
        }
        fprintf(out, "</%s>", element);
    }
    fputs("</testcase>\n", out);
}

void write_junit(FILE *out, const struct run *run)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"", out);
    put_text(out, run->description, true);
    fprintf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", run->count,
            count_verdict(run, FAILED), count_verdict(run, SKIPPED) + count_verdict(run, KNOWN));
    EACH_RESULT(result, run)
        write_junit_case(out, result);
    fputs("  </testsuite>\n</testsuites>\n", out);
}
