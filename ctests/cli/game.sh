#!/usr/bin/env bash
# Where and when things happened in a program that has frames.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

test_a_slow_leak_is_set_apart_from_what_its_helper_loaded() {
  play 1 leaks_each_second --fail-on-leak
  reported '[.processes[].places[] | [.stack[1].function, .leaks, .leaked_bytes, .growth.last_count]]' \
    "[[\"draw_score\",10,$((10 * 4 * 4 * 4)),10],[\"load_sprites\",40,$((40 * 16 * 16 * 4)),null]]"
  reported .totals.leaks 50
  has err 'grew from 1 in frame 60 to 10 in frame 600; delete each'
  has err 'apart from the growth above, 40 merely lasted'
}

test_growth_shows_though_all_is_deleted_at_exit() {
  play 0 tidies_up_at_exit --fail-on-leak
  has err 'grew from 1 in frame 1 to 600 in frame 600'
  has err 'all deleted in the end'
}

test_loading_and_caching_are_not_growth() {
  play 0 steady
  reported '[.processes[].places[] | [.textures, .leaks, .growth]]' '[[200,200,null],[40,40,null],[600,0,null]]'
  lacks err grew
}

test_the_summary_folds_places_by_their_innermost_line() {
  play 0 steady
  has err '240 textures, 360.0 KiB, made at make_texture ('
  has err '200 from load_sprites ('
  has err '40 from load_fonts ('
  same "$(grep -c 'GL_RGBA8, 32x32' err)" 3
  same "$("$texshim" show report.json)" "$(cat err)"
}

test_frame_ends_are_thinned_evenly() {
  play 0 steady
  reported '.processes[] | [.frames, [.frame_ends[].frame] == [range(4; 601; 4)]]' '[600,true]'
  reported '[0, .processes[].frame_ends[].seconds, .seconds] | . == sort' true
}

test_lives_of_textures() {
  play 0 three_ends
  reported '[.processes[].textures[] | [.width, (.life | .made.frame, .ended.frame, .end)]]' \
    '[[8,2,3,"context"],[4,3,3,"process"],[16,1,2,"deleted"]]'
  reported '.processes[].textures[2].life | [.deleted_at[0].line, .ended.seconds - .made.seconds >= 0.05]' \
    "[$(line_of 'the deleting line' game.c),true]"
  reported '.processes[].textures[2].sampling | [.min_filter, .wrap[:2]]' \
    '["GL_LINEAR",["GL_REPEAT","GL_CLAMP_TO_EDGE"]]'
  reported '.processes[] | [.context_ends[].frame, .contexts[].route]' "[3,\"$route\"]"
}

test_the_summary_says_how_the_program_ended() {
  play 0 three_ends
  grep -qx 'texshim: the program ended with exit status 0 after .* s and 2 frames' err || fail "no ending"
  play "$(killed_by KILL)" killed
  grep -q 'ended by signal 9 (SIGKILL) after .* s and 1 frame, so it had no chance to delete' err || fail "no ending"
}

test_a_finding_has_its_frame_and_debug_groups() {
  play 0 errs_in_groups
  reported '[.processes[].errors[] | [.frame, .groups]]' '[[1,[]],[3,["shadows","terrain"]]]'
  same "$(grep '^    in ' err)" '    in frame 3, debug group "shadows" > "terrain"'
}

test_a_cited_texture_is_listed_however_small() {
  play 0 small_culprit
  reported '.processes[] | [.totals.textures, (.textures | length), .textures[.warnings[0].texture].width]' \
    '[1001,201,2]'
}

test_an_expected_error_fails_nothing() {
  play 0 negative_test --fail-on-error
  reported '.totals | [.errors, .expected]' '[0,1]'
  has err '1 error expected'
  lacks err GL_INVALID_VALUE
  exits 1 "$texshim" run "${flags[@]}" --fail-on-error -- "$scenes" negative_test twice
}

test_wrappers_are_stepped_over() {
  play 0 through_wrappers
  reported '[.processes[].errors[].stack[].function]' '["glResetUnpacking","through_wrappers","play_scene","main"]'
}

# python_has_its_own_lines PYTHON WAY_TO_GL
python_has_its_own_lines() {
  exits 0 "$texshim" run "${flags[@]}" --report report.json -- "$1" -m runpy script "$2"
  local first second sky ground
  first=$(line_of 'the first mistake' script.py) second=$(line_of 'the second mistake' script.py)
  sky=$(line_of 'the sky' script.py) ground=$(line_of 'the ground' script.py)
  reported '[.processes[].errors[] | [.count, .stack[0].line, .stack[].function]]' \
    "[[3,$first,\"load_sky\",\"<module>\"],[3,$second,\"load_ground\",\"<module>\"]]"
  reported '[.processes[].places[] | [.leaks, .stack[0].line]]' "[[3,$sky],[3,$ground]]"
}

# Each version lays its frames out in its own way. OTHER_PYTHONS may list more interpreters that have PyOpenGL.
test_python_with_ctypes() {
  cp "$here/script.py" .
  for python in /usr/bin/python3 ${OTHER_PYTHONS:-}; do
    python_has_its_own_lines "$python" ctypes
  done
}

test_python_with_pyopengl_from_a_folder_of_that_name() {
  mkdir OpenGL
  cp "$here/script.py" OpenGL
  cd OpenGL
  python_has_its_own_lines /usr/bin/python3 pyopengl
}

"test_$test_name"
