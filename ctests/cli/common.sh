#!/usr/bin/env bash
# Shared by the scripts here, which are called as: SCRIPT TEST TEXSHIM SCENES [FLAG OF `texshim run`...]
# shellcheck disable=SC2034
set -euo pipefail

test_name=$1 texshim=$2 scenes=$3 flags=("${@:4}")
if [[ ${flags[*]} == --standalone ]]; then route=standalone; else route=layer; fi
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
unset "${!TEXSHIM_@}"
export EGL_PLATFORM=surfaceless
ulimit -c 0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAIL: $*" >&2
  tail -n 40 out err >&2
  exit 1
}

# exits STATUS COMMAND...: its streams are left in the files `out` and `err`.
exits() {
  local status=0
  "${@:2}" >out 2>err || status=$?
  ((status == $1)) || fail "${*:2} exited with $status, not $1"
}

# play STATUS SCENE [FLAG...]: its report is left in report.json.
play() {
  exits "$1" "$texshim" run --report report.json "${flags[@]}" "${@:3}" -- "$scenes" "$2"
}

has() { grep -qF -- "$2" "$1" || fail "$1 lacks: $2"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 has: $2"; }
same() { [[ $1 == "$2" ]] || fail "got: $1; expected: $2"; }
reported() { same "$(jq -c "$1" report.json)" "$2"; }
killed_by() { echo $((128 + $(kill -l "$1"))); }
# line_of TEXT [FILE]
line_of() { grep -n "$1" "$here/${2:-scenes.c}" | cut -d: -f1; }
