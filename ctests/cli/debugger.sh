#!/usr/bin/env bash
# --break stops the program in a debugger, inside the call that made the first finding.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

# under_gdb SCENE [FLAG...]: it prints the stack where it stops, and goes on.
under_gdb() {
  exits 0 timeout -k 5 60 "$texshim" run "${flags[@]}" "${@:2}" --break \
    gdb -nx -batch -ex run -ex backtrace -ex continue --args "$scenes" "$1" </dev/null
}

test_under_a_debugger_it_stops_once() {
  under_gdb mistakes
  same "$(grep -c 'received signal SIGTRAP' out)" 1
  has out ' in set_row_length ('
  has out 'exited normally'
  lacks err 'SIGTRAP will end'
}

test_a_suppressed_finding_is_passed_over() {
  printf '%s\n' 'texshim-suppressions = 1' '[known]' 'at = set_row_length' >known
  under_gdb mistakes --suppressions known
  has out ' in set_filter ('
}

test_without_a_debugger_it_says_what_to_do() {
  play "$(killed_by TRAP)" mistakes --break --quiet </dev/null
  has err 'glPixelStorei(GL_UNPACK_ROW_LENGTH, -1)'
  has err 'texshim run --break -- gdb --args PROGRAM'
  reported .totals.errors 1
}

test_a_program_without_findings_runs_through() {
  play 0 steady --break
}

# in_terminal STATUS SCENE: what is on stdin is typed there.
in_terminal() {
  local command
  printf -v command '%q ' "$texshim" run "${flags[@]}" --break -- "$scenes" "$2"
  SHELL=$BASH HOME=$work exits "$1" timeout -k 5 60 script --quiet --return --command "$command" /dev/null
}

test_in_a_terminal_it_starts_one_and_outlasts_it() {
  printf '%s\n' 'set style enabled off' 'set pagination off' 'set debuginfod enabled off' >.gdbinit
  in_terminal 0 errs_on_a_thread <<<$'backtrace\ncontinue\nshell sleep 1\nprint 6 * 7\nquit'
  has out 'received signal SIGTRAP'
  has out ' in erring_thread ('
  same "$(grep -o '= 42\|summary of' out)" $'= 42\nsummary of'
}

test_a_debugger_that_fails_is_not_waited_for() {
  ln -s /bin/false gdb
  PATH=$work:$PATH in_terminal "$(killed_by TRAP)" mistakes </dev/null
  has out 'gdb failed to'
}

"test_$test_name"
