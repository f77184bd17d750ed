#!/usr/bin/env bash
# What `texshim run` finds in a program, the same over a driver and standalone.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

message='glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200): GL_INVALID_OPERATION: a 300x200 texture has at most 9 levels'

test_error_is_printed_in_place() {
  play 0 one_error
  same "$(grep -A1 '^before' err | tail -n 1)" "texshim: $message"
  grep -q "^    at too_many_levels (.*scenes.c:$(line_of 'the wrong line'))" err || fail "no call site"
}

test_repeats_are_folded() {
  play 1 repeated_errors --fail-on-error --fail-on-leak
  same "$(grep -cF "$message" err)" 1
  has err '1000 times'
  reported '[.processes[].errors[] | [.code, .count]]' '[["GL_INVALID_OPERATION",1000]]'
}

# Nine levels from 256x256 have 87381 texels, and the deleted texture 512x512.
test_leak() {
  play 0 leak --fail-on-error
  play 1 leak --fail-on-leak
  has err '"grass": GL_TEXTURE_2D, GL_RGBA8, 256x256, 9 levels, 341.3 KiB (349524 bytes)'
  reported '.totals | [.leaks, .leaked_bytes, .peak_bytes]' "[1,$((87381 * 4)),$(((87381 + 512 * 512) * 4))]"
  reported '.processes[].textures[] | select(.leaked) | .stack[0].line' "$(line_of 'the storage line')"
}

test_a_view_keeps_memory_and_adds_none() {
  play 0 leaked_view
  reported '.totals | [.leaks, .leaked_bytes, .peak_bytes]' '[1,1024,1024]'
}

# warns SCENE KIND ADVICE
warns() {
  play 1 "$1" --fail-on-warning --log log
  reported '[.processes[].warnings[].code]' "[\"$2\"]"
  has err "$3"
  same "$(wc -l <log)" 1
  play 0 "$1" --fail-on-warning --warnings "-$2"
}

test_tight_rows() { warns tight_rows alignment 'glPixelStorei(GL_UNPACK_ALIGNMENT, 1)'; }
test_stale_row_length() { warns stale_row_length stale-unpack 'glPixelStorei(GL_UNPACK_ROW_LENGTH, 0)'; }
test_one_level_mipmap() { warns one_level_mipmap one-level-mipmap 'give glTexStorage 5 levels'; }
test_unwritten_read() { warns unwritten_read unwritten-read 'level 1 of texture 1 was never written'; }
test_unwritten_mipmap() { warns unwritten_mipmap unwritten-mipmap 'call glGenerateMipmap'; }

test_a_standing_warning_outlives_the_program() {
  play "$(killed_by KILL)" killed_with_unwritten_mipmaps
  reported '[.processes[].warnings[].code]' '["unwritten-mipmap"]'
}

test_a_setting_without_effect_is_mentioned_once() {
  local idle=(--profile 'es 3.0')
  [[ $route == layer ]] || idle=(--storage off)
  exits 0 "$texshim" run "${flags[@]}" "${idle[@]}" --quiet --report report.json \
    -- sh -c "'$scenes' leak; '$scenes' leak"
  same "$(wc -l <err)" 1
  same "$(cat err)" "texshim: $(jq -r '.remarks[]' report.json)"
}

test_correct_program_is_quiet() {
  play 0 correct --fail-on-error --fail-on-warning --fail-on-leak --log log
  reported .totals.textures 8
  same "$(cat log)" ''
}

"test_$test_name"
