#!/usr/bin/env bash
# What is said of a device that cannot be imitated in full, and of settings that have no effect.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/../cli/common.sh"

library=${flags[0]} phone=$here/../imitation/phone.profile
preloaded() { "$here/../common/preload" "$library" "$@"; }
once() { same "$(grep -cF -- "$1" err)" 1; }

test_differences_are_told_once() {
  exits 0 "$texshim" run --imitate "$phone" --report report.json -- sh -c "'$scenes' plain && '$scenes' plain"
  once 'the version of A small phone cannot be imitated'
  once 'imitating adds nothing: '
  has err GL_IMG_texture_compression_pvrtc
  reported '[.processes[].contexts[] | [.route, .imitates]] | unique' '[["layer","A small phone"]]'
  exits 0 "$texshim" run --imitate 4.5 --limits MAX_TEXTURE_SIZE=65536 -- "$scenes" plain
  once 'OpenGL 4.5 core cannot be imitated in full in this OpenGL ES'
  once 'GL_MAX_TEXTURE_SIZE of 65536 (it has 16384)'
}

test_idle_settings_are_told_once() {
  exits 0 "$texshim" run --profile 'es 3.0' --memory 1G --strict=off -- "$scenes" plain
  once '--profile (TEXSHIM_PROFILE) has no effect over a driver; use --imitate'
  once '--memory (TEXSHIM_MEMORY) has no effect'
  lacks err --strict
  TEXSHIM_DEBUG=on exits 0 preloaded "$scenes" plain
  same "$(wc -l <err)" 1
  once '(TEXSHIM_DEBUG) has no effect'
  exits 0 "$texshim" run --standalone --profile 'es 3.0' --storage on -- "$scenes" plain
  same "$(grep -c 'no effect' err)" 1
  once '--storage (TEXSHIM_STORAGE) has no effect without a driver'
  exits 0 preloaded "$scenes" plain
  same "$(cat err)" ''
}

test_needs_no_listener() {
  TEXSHIM_IMITATE=$phone exits 0 preloaded "$scenes" plain
  same "$(cat out)" '2048 0x501'
  lacks err GL_INVALID_VALUE
}

test_standalone() {
  exits 0 "$texshim" run --standalone --imitate "$phone" -- "$scenes" plain
  same "$(cat out)" '2048 0x501'
  lacks err 'no effect'
}

"test_$test_name"
