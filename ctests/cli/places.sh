#!/usr/bin/env bash
# A finding's place is right, however often the stack has been seen before.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

test_two_callers_of_a_wrapper_are_two_places() {
  play 0 two_callers
  reported '[.processes[].errors[] | [.count, .stack[1].line]]' \
    "[[3,$(line_of 'the first caller' places.c)],[3,$(line_of 'the second caller' places.c)]]"
}

test_messages_tell_mistakes_apart_where_an_interpreter_hides_the_line() {
  cp "$scenes" lua
  scenes=./lua play 0 two_callers
  reported '[.processes[].errors[] | [.count, .stack[0].function]] | [length, unique]' '[6,[[1,"wrapper"]]]'
}

test_frames_that_grow_or_are_realigned() {
  play 0 changing_frames
  reported '[.processes[].errors[] | [.count, .stack[1:3][].function]]' \
    '[[3,"growing","changing_frames"],[3,"realigned","changing_frames"]]'
}

test_signal_handlers_and_coroutines() {
  play 0 other_stacks
  reported '[.processes[].errors[] | [.count, .stack[1].function]]' '[[3,"handler"],[3,"coroutine"]]'
}

test_a_library_that_replaces_another() {
  cp "$(dirname "$scenes")/libcli-plugin-8192.so" a.so
  cp "$(dirname "$scenes")/libcli-plugin-1024.so" b.so
  cp b.so c.so
  strip ./?.so
  exits 0 "$texshim" run --report report.json -- "$scenes" plugins ./a.so ./b.so ./c.so ./a.so
  reported '[.processes[].errors[] | [.count, .stack[1].module[-4:], .stack[2].function]]' \
    '[[6,"a.so","plugins"],[3,"b.so","plugins"],[3,"c.so","plugins"]]'
}

"test_$test_name"
