#!/usr/bin/env bash
# texshim finds the three mistakes that examples/viewer.c marks, and no other.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/../cli/common.sh"

marked() { line_of "MISTAKE: $1" ../../examples/viewer.c; }

test_mistakes() {
  exits 0 "$texshim" run --report report.json "${flags[@]}" -- "$scenes"
  reported '[.processes[].errors[] | .code, .count, .stack[0].line]' \
    "[\"GL_INVALID_OPERATION\",1,$(marked 'one level too many')]"
  reported '[.processes[].warnings[] | .code, .groups, .related[0].stack[1].line]' \
    "[\"incomplete\",[\"world\",\"ground\"],$(marked 'the default filter')]"
  reported '[.totals.leaks, (.processes[].places[] | select(.growth) | .leaks, .stack[1].line)]' \
    "[60,60,$(marked 'a new one in each frame')]"
}

"test_$test_name"
