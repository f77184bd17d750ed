#ifndef RUNNER_H
#define RUNNER_H

#include "harness.h"

struct failure {
    char *message;
    bool known;
    struct failure *next;
};

enum verdict { PASSED, FAILED, KNOWN, SKIPPED, VERDICTS };

struct result {
    const struct check *check;
    enum verdict verdict;
    struct failure *failures;
    double seconds;
};

struct run {
    struct result *results; /* the checks to run, and then what became of them */
    size_t count;
    char description[1024];
    struct gl_context gl; /* only its version and extensions */
};

struct known_differences;

/* Each prints the reason to stderr when it fails. */
bool run_checks(struct run *run, const struct gl_request *request, double timeout_seconds);
bool load_known_differences(const char *path, struct known_differences **list);

void add_failure(struct result *result, const char *message);
void apply_known_differences(const struct known_differences *list, struct run *run);

size_t count_verdict(const struct run *run, enum verdict verdict);
void write_text(FILE *out, const struct run *run, bool verbose);
void write_tap(FILE *out, const struct run *run);
void write_junit(FILE *out, const struct run *run);

#endif
