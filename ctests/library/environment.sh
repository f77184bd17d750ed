#!/usr/bin/env bash
# A program built against the system's -lGL, with no context, under LD_PRELOAD and the TEXSHIM_* variables.
set -euo pipefail
library=$1 program=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect STDOUT STDERR-PATTERN [VARIABLE=VALUE...]
expect() {
  local out err
  out=$(env "${@:3}" "$(dirname "$0")/../common/preload" "$library" "$program" 2>"$scratch/stderr")
  err=$(<"$scratch/stderr")
  # shellcheck disable=SC2053 # the right side is a pattern
  [[ $out == "$1" && $err == $2 ]] || { printf 'with %s\nstdout: %s\nstderr: %s\n' "${*:3}" "$out" "$err"; exit 1; }
}

usual='4.6 (Core Pro|0x502|0|9'
line='glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200): GL_INVALID_OPERATION: a 300x200 texture has at most 9 levels'
expect "$usual" ''
expect "$usual" "$line" TEXSHIM_LOG=stderr
expect "$usual" "$line" 'TEXSHIM_LOG= STDERR '
expect "$usual" '' "TEXSHIM_LOG=$scratch/a log.txt"
[[ $(<"$scratch/a log.txt") == "$line" ]]
expect "$usual" "*TEXSHIM_LOG*$scratch/missing/log*" "TEXSHIM_LOG=$scratch/missing/log"

expect 'OpenGL ES 3.0|0x502|0|9' '' TEXSHIM_PROFILE=ES3.0
expect 'OpenGL ES 3.0|0x502|0|9' '' 'TEXSHIM_PROFILE= gles 3.0'
expect "$usual" '*TEXSHIM_PROFILE*"4.7"*4.6*3.2*' TEXSHIM_PROFILE=4.7

expect '4.6 (Core Pro|0x502|0x505|0' '' 'TEXSHIM_MEMORY=256 KiB'
expect "$usual" '' TEXSHIM_MEMORY=1m
expect "$usual" '*TEXSHIM_MEMORY*"plenty"*512M*' TEXSHIM_MEMORY=plenty
expect '4.6 (Core Pro|0x502|0x501|0' '' 'TEXSHIM_LIMITS=max_texture_size = 256'
echo "1 passed, 0 failed"
