#!/usr/bin/env bash
# Findings reach the command whatever the program does, or else the command says that they may not have.
# shellcheck disable=SC2016
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

# hears COUNT PROGRAM...
hears() {
  exits 1 "$texshim" run --fail-on-error --report report.json "${flags[@]}" -- "${@:2}"
  reported '[.totals.errors, .gaps]' "[$1,[]]"
}

# misses REASON PROGRAM...
misses() {
  exits 0 "$texshim" run "${flags[@]}" -- "${@:2}"
  has err "$1"
  exits 1 "$texshim" run --fail-on-leak --quiet --report report.json "${flags[@]}" -- "${@:2}"
  has err "$1"
  reported '.gaps | length' 1
}

# Copies everything to where another user can run it.
needs_another_user() {
  ((EUID == 0)) || { echo "only root can change its user"; exit 77; }
  chmod 755 .
  cp "$texshim" "$(dirname "$texshim")/libtexshim.so" "$scenes" .
  texshim=$PWD/texshim scenes=$PWD/${scenes##*/}
}

test_sigkill() {
  play "$(killed_by KILL)" killed
  reported .totals.errors 100
}

test_ctrl_c() {
  exits 0 perl -e 'system @ARGV; print $? & 127' setsid "$texshim" run --report report.json --report page.html -- \
    "$scenes" interrupted
  same "$(cat out)" "$(kill -l INT)"
  reported '[.exit.signal, .totals.errors]' "[$(kill -l INT),100]"
  has page.html '100 times'
}

test_exec() {
  hears 200 "$scenes" replaced
  reported '[.processes[].totals.errors]' '[100,100]'
}

test_no_free_descriptor() { hears 1 "$scenes" no_free_descriptor; }
test_environment_cleared_after_loading() { hears 1 "$scenes" no_environment; }
test_descriptors_closed_before_exec() { hears 1 "$scenes" close_and_run "$scenes" error; }

test_closed_streams() {
  hears 2 "$scenes" no_streams
  reported .exit.status 0
}

test_descriptors_reused_before_exec() {
  hears 1 "$scenes" reuse_and_run "$scenes" error
  same "$(wc -c <out)" 0
}

test_setuid() {
  needs_another_user
  hears 1 "$scenes" other_user
  hears 1 "$scenes" close_and_run_as_other_user "$scenes" error
  hears 1 sh -c '"$0" orphan_as_other_user "$0" error | cat' "$scenes"
}

test_another_user_outside_the_run_is_not_heard() {
  needs_another_user
  mkfifo variables finish
  "$texshim" run --fail-on-error --report report.json -- \
    sh -c 'env | grep -E "^(TEXSHIM_|LD_PRELOAD)" >variables; cat finish' &
  mapfile -t copied <variables
  exits 0 "$scenes" close_and_run_as_other_user env "${copied[@]}" TEXSHIM_LOG=stdout "$scenes" error
  : >finish
  has out GL_INVALID_VALUE
  exits 0 wait $!
  reported '[.totals.errors, .gaps]' '[0,[]]'
}

test_a_full_ring_slows_the_program_and_loses_nothing() {
  exits 0 "$texshim" run --report report.json -- \
    sh -c 'kill -STOP $PPID; (sleep 2; kill -CONT $PPID) & "$0" churn; wait' "$scenes"
  reported '[.totals.textures, .totals.leaks, .totals.peak_bytes, .gaps]' '[50000,0,64,[]]'
}

test_a_dead_command_is_not_waited_for() {
  { TMPDIR=$work "$texshim" run -- "$scenes" outlive_the_command || true; } | exits 0 timeout 60 cat
  has out 'done'
}

test_a_static_program() {
  misses 'it is linked statically' "$(dirname "$scenes")/cli-static"
  misses 'cli-static was not watched' env "$(dirname "$scenes")/cli-static"
  flags=(--standalone)
  misses 'it is linked statically' "$(dirname "$scenes")/cli-static"
}

test_a_cleared_environment() {
  misses 'scenes-delivery was not watched' env -i "$scenes" error
}

test_another_release() {
  # The greeting of version 1: its length, the event, version 1, pid 7, a time, and the command "old".
  misses 'old (process 7) was not watched: it has another release' perl -MSocket -e '
    socket(S, AF_UNIX, SOCK_STREAM, 0) && connect(S, pack_sockaddr_un($ENV{TEXSHIM_JOURNAL})) or die;
    syswrite(S, "\11\0\0\0\0\1\7\0\1\3old"); sysread(S, $reply, 1)'
}

test_a_program_without_gl_passes() {
  exits 0 "$texshim" run --fail-on-error -- sh -c 'exec perl -e "\$0 = q(renamed)"'
  same "$(cat err)" ''
  exits 0 "$texshim" run --fail-on-error --standalone -- true
  has err 'nothing was checked'
}

"test_$test_name"
