#!/usr/bin/env bash
# Reports, whatever the program does.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

test_crash() {
  play "$(killed_by SEGV)" crash --fail-on-error
  reported '[.exit.signal, .totals.errors, .totals.leaks]' "[$(kill -l SEGV),3,1]"
}

test_sudden_exit() {
  play 7 sudden_exit --fail-on-error
  reported '[.exit.status, .totals.errors]' '[7,3]'
}

test_children_are_kept_apart() {
  play 0 family
  reported '[.processes[].totals | [.errors, .leaks]]' '[[2,0],[5,0]]'
  exits 0 "$texshim" run --report report.json -- sh -c "for i in \$(seq 60); do '$scenes' one_error & done; wait"
  reported '[.totals.errors, (.processes | length) + .unlisted_processes]' '[60,60]'
}

test_threads() {
  play 0 threads
  reported '[.processes[].errors[].count]' '[2000]'
}

test_reused_descriptors_are_left_alone() {
  play 0 closed_descriptors
  reported '[.processes[].totals.errors]' '[2]'
  same "$(wc -c <out)" 0
}

test_a_process_outlives_the_command() {
  exits 0 env TEXSHIM_JOURNAL=/no/such/socket "$scenes" repeated_errors
  same "$(cat err)" ''
}

test_a_million_errors() {
  play 0 million_errors --report page.html
  reported '[.totals.errors, .processes[].errors[].count]' '[1000000,1000000]'
  (($(cat err report.json page.html | wc -c) < 20000)) || fail "the output is not bounded"
}

test_labels_stay_text() {
  play 0 hostile_label --report page.html
  reported '.processes[].textures[].label' '"<script>\"\u001b[2J\n�"'
  lacks err $'\033'
  lacks page.html '<script>"'
  lacks page.html '<script>&quot;'
  has page.html '&lt;script&gt;'
}

test_page_has_a_thumbnail_for_each_written_level_and_face() {
  play 0 gallery --report page.html
  same "$(grep -o 'alt="level ' page.html | wc -l)" 7
  lacks page.html http:
}

test_without_debug_information() {
  objcopy --strip-debug "$scenes" bare
  scenes=./bare play 0 one_error
  has err 'at too_many_levels (bare+0x'
  objcopy --only-keep-debug "$scenes" split.debug
  objcopy --strip-all --add-gnu-debuglink=split.debug "$scenes" split
  scenes=./split play 0 one_error
  reported '.processes[].errors[].stack[0].line' "$(line_of 'the wrong line')"
}

test_log_alone_is_one_line_for_each_error() {
  exits 0 env TEXSHIM_LOG=log "$scenes" repeated_errors
  same "$(uniq -c log | awk '{ print $1 }')" 1000
}

test_related_places_are_shown() {
  local place='{function: "load", file: "x.c", line: 10, module: "viewer", address: 1}'
  jq ".processes[0].errors[0].related = [{what: \"texture 3 was made\", stack: [$place]}]" \
    "$here/samples/version-1.json" >related.json
  exits 0 "$texshim" show related.json
  has out '    texture 3 was made at load (x.c:10)'
  exits 0 "$texshim" show related.json --report page.html
  has page.html 'texture 3 was made at'
  has page.html 'load (x.c:10)'
}

test_version_1_opens() {
  exits 0 "$texshim" show "$here/samples/version-1.json"
  has out '3 times: glTexStorage2D: GL_INVALID_OPERATION at too_many_levels'
  has out '"grass": GL_TEXTURE_2D, GL_RGBA8, 256x256, 9 levels'
  local fields='[paths | map(strings) | join(".")] | unique'
  play "$(killed_by SEGV)" crash
  reported "$(jq -c "$fields" "$here/samples/version-1.json") - ($fields)" '[]'
  jq '.version = 99' report.json >newer.json
  exits 2 "$texshim" show newer.json
  has err 'version 99'
}

test_other_encodings_open() {
  sed 's/grass/prés/' "$here/samples/version-1.json" >plain.json
  sed '1s/^/\xef\xbb\xbf/; s/$/\r/' plain.json >marked.json
  iconv -f UTF-8 -t UTF-16 plain.json >wide.json
  for file in marked.json wide.json; do
    exits 0 "$texshim" show "$file"
    has out '"prés": GL_TEXTURE_2D'
  done
  iconv -f UTF-8 -t CP1252 plain.json >legacy.json
  exits 2 "$texshim" show legacy.json
  has err 'is not UTF-8'
}

# damaged SED_SCRIPT MESSAGE
damaged() {
  sed "$1" "$here/samples/version-1.json" >damaged.json
  exits 2 "$texshim" show damaged.json
  has err "$2"
}

test_a_damaged_report_is_refused_with_the_cause() {
  damaged d 'it is empty'
  damaged "s/\"/'/g" 'it is not JSON: key must be a string at line 2'
  damaged 's/"format"/"Format"/' 'it is not a texshim report, which has "format": "texshim-report"'
  damaged 's/"version": 1/&.0/' 'its version is 1.0; write whole numbers without quotes or a point'
  damaged 's/"seconds": .*,/"seconds": null,/' 'invalid type: null, expected f64 at line 13'
}

"test_$test_name"
