#!/usr/bin/env bash
# `texshim run` leaves a program its arguments, streams, signals and status.
# shellcheck disable=SC2016
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

test_arguments_and_streams() {
  exits 3 "$texshim" run sh -c 'cat; printf "[%s]" "$@"; echo trouble >&2; exit 3' - '' 'a b' --help $'\xff' <<<input
  same "$(cat out)" $'input\n[][a b][--help][\xff]'
  same "$(cat err)" trouble
}

test_death_by_signal() {
  exits 0 perl -e 'system @ARGV; print $? & 127' "$texshim" run -- sh -c 'kill -SEGV $$'
  same "$(cat out)" "$(kill -l SEGV)"
}

test_signals_are_forwarded() {
  mkfifo ready
  "$texshim" run -- perl -e '$SIG{TERM} = sub { exit 42 }; open F, ">ready"; close F; sleep 30' &
  cat ready
  kill -TERM $!
  exits 42 wait $!
}

test_signal_state_is_inherited() {
  local show=(grep -E '^Sig(Ign|Blk)' /proc/self/status)
  same "$("$texshim" run -- "${show[@]}")" "$("${show[@]}")"
  trap '' PIPE HUP
  same "$("$texshim" run -- "${show[@]}")" "$("${show[@]}")"
}

test_killing_the_command_kills_the_program() {
  mkfifo life
  TMPDIR=$work "$texshim" run -- sh -c 'exec >life; echo; exec sleep 30' &
  { read -r && kill -KILL $! && exits 0 timeout 20 cat; } <life
}

test_lists_are_kept() {
  exits 0 env LD_PRELOAD=libm.so.6 "$texshim" run -- printenv LD_PRELOAD
  [[ $(cat out) == libm.so.6:/*libtexshim.so* ]] || fail "LD_PRELOAD was not extended"
  exits 0 env LD_LIBRARY_PATH=/kept "$texshim" run --standalone -- printenv LD_LIBRARY_PATH
  [[ $(cat out) == /*gl:/kept ]] || fail "LD_LIBRARY_PATH was not extended"
}

test_address_sanitizer() {
  play 1 one_error --fail-on-error
  reported .totals.errors 1
}

test_missing_program() {
  exits 127 "$texshim" run -- no-such-program
  has err 'cannot run no-such-program: not found on PATH'
  touch data
  exits 126 "$texshim" run -- ./data
}

test_missing_library() {
  mkdir bin
  cp "$texshim" bin
  exits 2 bin/texshim run -- true
  has err 'cannot find libtexshim.so'
}

test_installed_under_an_awkward_name() {
  mkdir -p 'a b:c'/{bin,lib}
  cp "$texshim" 'a b:c/bin'
  cp "$(dirname "$texshim")/libtexshim.so" 'a b:c/lib/libtexshim.so.0'
  for flag in --quiet --standalone; do
    exits 0 'a b:c/bin/texshim' run $flag -- "$scenes" identify
    has out texshim
  done
}

test_wrong_flag_stops_the_run() {
  for flag in profile extensions limits memory log warnings storage strict newest debug imitate report suppressions \
    write-suppressions; do
    exits 2 "$texshim" run "--$flag=/no/such" -- touch ran
    has err /no/such
    [[ ! -e ran ]] || fail "the program ran despite --$flag"
  done
}

test_a_profile_to_imitate_is_found_from_any_folder() {
  cp "$here/samples/version-1.profile" phone
  exits 0 "$texshim" run --imitate phone --break env
  has out "TEXSHIM_IMITATE=$(pwd -P)/phone"
  has out TEXSHIM_BREAK=on
}

test_flags_become_variables() {
  exits 0 "$texshim" run --strict --storage off --extensions none --extensions -GL_KHR_debug --log log -- env
  for line in STRICT=on STORAGE=off EXTENSIONS=none,-GL_KHR_debug "LOG=$(pwd -P)/log"; do has out "TEXSHIM_$line"; done
}

"test_$test_name"
