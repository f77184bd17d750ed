/* Prints results as Markdown. */
#ifndef REPORT_H
#define REPORT_H

#include "compare.h"

void print_results(const struct result *results, size_t count);

#endif
