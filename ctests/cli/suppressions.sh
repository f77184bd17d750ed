#!/usr/bin/env bash
# Suppressions silence what they name, and nothing else.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

sample=$here/samples/version-1.suppressions
strict=(--fail-on-error --fail-on-warning --fail-on-leak)

# leaves '[ERRORS,WARNINGS,LEAKS]' KEY...: of the scene's two errors, one warning and two leaks.
leaves() {
  printf '%s\n' 'texshim-suppressions = 1' '[known]' "${@:2}" >known
  play 0 mistakes --suppressions known
  reported '.totals | [.errors, .warnings, .leaks]' "$1"
  reported '.totals | .errors + .warnings + .leaks + .suppressed' 5
}

# refused MESSAGE: the file is on stdin.
refused() {
  cat >wrong
  exits 2 "$texshim" run --suppressions wrong -- touch ran
  has err "wrong: $1"
  [[ ! -e ran ]] || fail "the program ran"
}

test_version_1_opens() {
  play 0 mistakes --suppressions "$sample" "${strict[@]}"
  has err '0 errors, 0 warnings; 5 findings suppressed'
  lacks err 'texshim: gl'
  reported '[.totals.leaked_bytes, (.processes[] | .errors[], .warnings[], (.textures[] | select(.leaked)))]' '[0]'
}

test_each_key() {
  leaves '[0,1,2]' 'kind = error'
  leaves '[2,0,2]' 'kind = warning'
  leaves '[2,1,0]' 'kind = leak'
  leaves '[1,1,2]' 'kind = GL_INVALID_ENUM'
  leaves '[1,1,2]' 'call = glPixelStorei'
  leaves '[0,0,0]' 'function = mistakes'
  leaves '[2,1,2]' 'at = mistakes'
  leaves '[2,1,0]' 'at = make_*'
  leaves '[0,0,0]' "module = $(realpath "$scenes")"
  leaves '[2,1,2]' 'module = game'
}

test_all_keys_of_an_entry_must_match() {
  leaves '[2,1,2]' 'kind = GL_INVALID_ENUM' 'call = glPixelStorei'
  leaves '[2,1,2]' 'function = mistakes' 'module = libother.so'
}

test_a_written_file_passes_its_run_and_no_new_mistake() {
  play 1 mistakes --write-suppressions known "${strict[@]}"
  play 0 mistakes --suppressions known "${strict[@]}"
  exits 1 "$texshim" run "${flags[@]}" --suppressions known "${strict[@]}" -- "$scenes" mistakes and_another
  has err '1 error, 0 warnings; 5 findings suppressed'
  same "$(grep -c '^\[' known) $(grep -c '0x\|\.c\b' known)" '4 0'
}

test_a_written_file_covers_what_the_report_has_no_room_for() {
  play 0 many_mistakes --write-suppressions known
  reported '[.totals.errors, (.processes[].errors | length)]' '[257,200]'
  play 0 many_mistakes --suppressions known "${strict[@]}"
}

test_a_written_file_names_the_module_of_a_stripped_program() {
  strip -o stripped "$scenes"
  scenes=./stripped play 0 mistakes --write-suppressions known
  has known 'module = stripped'
  scenes=./stripped play 0 mistakes --suppressions known "${strict[@]}"
}

test_a_written_file_silences_growth() {
  play 0 tidies_up_at_exit --write-suppressions known
  play 0 tidies_up_at_exit --suppressions known
  lacks err grew
}

test_one_file_is_input_and_output() {
  head -n 7 "$sample" >known
  play 0 mistakes --suppressions known --write-suppressions known
  same "$(head -n 7 known)" "$(head -n 7 "$sample")"
  cp known before
  play 0 mistakes --suppressions before --suppressions known --write-suppressions known "${strict[@]}"
  same "$(cat known)" "$(cat before)"
}

test_files_as_people_save_them() {
  sed '1s/^/\xef\xbb\xbf/; s/$/\r/' "$sample" >saved-marked
  tr '\n' '\r' <"$sample" >saved-returns
  iconv -t UTF-16 "$sample" >saved-wide
  iconv -t UTF-16BE "$sample" >saved-big-endian
  tr '[:lower:]' '[:upper:]' <"$sample" >saved-upper
  tr '[:upper:]' '[:lower:]' <"$sample" >saved-lower
  sed -E 's/= ([^ ]+)/= "\1"/' "$sample" >saved-quoted
  sed -E 's/= (.*)/= "\1"/' "$sample" >saved-quoted-with-comments
  sed -E "s/^(.*) = ([^ ]+)/\t'\1':'\2' /" "$sample" >saved-colons
  for file in saved-*; do
    play 0 mistakes --suppressions "$file" "${strict[@]}"
  done
}

test_a_wrong_file_is_refused_with_its_line_and_cause() {
  local start=$'texshim-suppressions = 1\n[title]\n'
  refused 'line 1: a suppressions file starts with' <<<'[title]'
  refused 'line 1: the file is empty' </dev/null
  refused 'line 1: the file has version 2' <<<'texshim-suppressions = 2'
  refused 'line 2: an entry starts with' <<<$'texshim-suppressions = 1\nkind = leak'
  refused 'line 2: this entry has no key' <<<"$start"
  refused 'line 3 is not UTF-8' <<<"${start}at = pr"$'\xe9s'
  refused 'line 3: at has no value' <<<"${start}at ="
  refused 'line 3: "main does not end with its quote' <<<"${start}at = \"main"
  refused 'line 3: "file" is not kind, call' <<<"${start}file = main.c"
  refused 'line 4: at is given twice' <<<"${start}at = a"$'\nat = b'
  refused 'line 4: a leak has no call' <<<"${start}kind = leak"$'\ncall = glGenTextures'
  refused 'line 3: "all" is not a kind of finding; choose from error, ' <<<"${start}kind = all"
  has err ', alignment, stale-unpack, '
}

"test_$test_name"
