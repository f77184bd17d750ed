#!/usr/bin/env bash
# Mesa's demos run unmodified. Needs texshim as the GL, and a display.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export TEXSHIM_LOG=$scratch/log

expect_line() {
  grep -qE "$1" "$scratch/output" || { echo "no line matches: $1"; cat "$scratch/output"; exit 1; }
}

env -u DISPLAY eglinfo >"$scratch/output"
expect_line '^EGL API version: 1\.5'
expect_line '^EGL vendor string: texshim'

glxinfo >"$scratch/output"
expect_line '^GLX version: 1\.4'
expect_line '^OpenGL core profile version string: 4\.6 .*texshim'
expect_line '^OpenGL version string: 4\.6 \(Compatibility'
TEXSHIM_PROFILE='3.3 compat' glxinfo -B >"$scratch/output"
expect_line '^OpenGL version string: 3\.3 '

# It reports after five seconds, and never ends.
: >"$TEXSHIM_LOG"
timeout 7 stdbuf -oL glxgears >"$scratch/output" || (($? == 124))
expect_line '^[1-9][0-9]* frames in'
cp "$TEXSHIM_LOG" "$scratch/output"
expect_line '^glVertex3f is inert'
[[ -z $(sort "$TEXSHIM_LOG" | uniq -d) ]] || { echo "the log repeats itself"; exit 1; }
! grep GL_INVALID "$TEXSHIM_LOG"
