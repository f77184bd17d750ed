#!/usr/bin/env bash
# A crash inside a transfer is explained, and nothing else is taken for one.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

segv=$(killed_by SEGV)
bytes=$((256 * 256 * 4))

# explained STATUS SCENE WORDS [FLAG...]
explained() {
  play "$1" "$2" "${@:4}"
  reported '[.totals.errors, .processes[].errors[].code]' '[1,"crash"]'
  has err "$3"
}

# unexplained STATUS SCENE
unexplained() {
  play "$1" "$2" --log log
  reported .totals.errors 0
  same "$(cat log)" ''
}

test_upload() {
  explained "$segv" short_upload "crash: GL had to read $bytes bytes"
  has err 'texshim: glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE, '
  has err 'format, type, size and pixel store settings (GL_UNPACK_*)'
  reported '.processes[].errors[].stack[0].line' "$(line_of 'the upload line' crashes.c)"
}

test_read() { explained "$segv" short_read "crash: GL had to write $bytes bytes"; }
test_child_of_a_parent_that_succeeds() { explained 1 in_a_child "$bytes bytes" --fail-on-error; }
test_crash_reporter_still_runs() { explained 42 crash_reporter "$bytes bytes"; }
test_handler_that_jumps_out() { explained 0 test_framework "$bytes bytes"; }

# Standalone, texshim refuses such a pointer.
test_offset_without_a_buffer() {
  if [[ $route == standalone ]]; then
    play 1 offset_without_buffer --fail-on-error
  else
    explained "$segv" offset_without_buffer 'no buffer is bound to GL_PIXEL_UNPACK_BUFFER'
  fi
}

test_handler_that_came_later_and_passes_on() {
  explained "$segv" late_handler "$bytes bytes" --log log
  same "$(cat out)" seen
  same "$(grep -c crash: log)" 1
}

test_log_alone() {
  exits "$segv" "$texshim" run "${flags[@]}" --log log -- env -u TEXSHIM_JOURNAL "$scenes" short_upload
  has log "crash: GL had to read $bytes bytes"
}

test_write_barrier_resumes() { unexplained 0 write_barrier; }
test_fault_after_a_transfer() { unexplained "$segv" after_a_transfer; }
test_killed_in_a_transfer() { unexplained "$(killed_by KILL)" killed; }
test_sent_signal_in_a_transfer() { unexplained "$segv" sent_sigsegv; }

"test_$test_name"
