#!/usr/bin/env bash
# The log harms no program, whatever has become of its stream or file.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

# logs WHERE SCENE
logs() { exits 0 env TEXSHIM_LOG="$1" "$scenes" "$2"; }

test_a_reader_that_has_gone() { logs stderr reader_gone; }
test_a_file_at_its_limit() { logs log no_room_in_files; }

test_closed_streams() {
  logs stderr closed_streams
  logs log closed_streams
  has log GL_INVALID_VALUE
}

test_no_free_descriptor() {
  logs log no_free_descriptor
  logs stderr no_free_descriptor
  has err GL_INVALID_VALUE
}

test_a_cancelled_thread() {
  play 0 cancelled --log log --profile "$here/samples/version-1.profile"
  reported .totals.errors 2
  same "$(wc -l <log)" 2
}

"test_$test_name"
