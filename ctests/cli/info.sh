#!/usr/bin/env bash
# `texshim info` and profile files.
# shellcheck source=ctests/cli/common.sh
source "$(dirname "$0")/common.sh"

test_named_profile() {
  exits 0 "$texshim" info --profile gles3 --limits minimum --extensions -GL_KHR_debug
  same "$(head -n 1 out)" 'OpenGL ES 3.0'
  grep -qE 'GL_MAX_TEXTURE_SIZE +2048$' out || fail "not the minimum of ES 3.0"
  has out GL_COMPRESSED_RGB8_ETC2
  lacks out GL_KHR_debug
  lacks out GL_STENCIL_INDEX8
}

test_version_1_is_replayed() {
  exits 0 env "TEXSHIM_PROFILE=$here/samples/version-1.profile" "$scenes" identify
  [[ $(cat out) == 'OpenGL ES 3.0 '*'; 4096' ]] || fail "not the file's device"
}

test_driver_is_recorded_and_replayed() {
  exits 0 env MESA_GL_VERSION_OVERRIDE=3.3 MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_view "$texshim" info --driver --save device
  has device 'version = OpenGL 3.3 core'
  has device 'extension = GL_ARB_texture_storage'
  lacks device GL_ARB_texture_view
  exits 0 "$texshim" run --profile device -- sh -c "cd / && '$scenes' identify"
  has out '3.3 (Core Profile) texshim'
  exits 0 env MESA_GLES_VERSION_OVERRIDE=2.0 "$texshim" info --driver --profile es
  same "$(head -n 1 out)" 'OpenGL ES 2.0'
  exits 0 env MESA_GL_VERSION_OVERRIDE=2.1 "$texshim" info --driver
  same "$(head -n 1 out)" 'OpenGL 2.1'
}

test_no_driver() {
  exits 2 env __EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent "$texshim" info --driver --save device
  has err 'cannot get a context'
  [[ ! -e device ]] || fail "a file was saved"
}

test_name_in_a_legacy_code_page() {
  sed 's/small phone/t\xe9l\xe9phone/' "$here/samples/version-1.profile" >device
  exits 0 "$texshim" info --profile device
  has out 4096
  has err "device is not UTF-8, so letters of the device's name are lost"
}

test_wrong_file() {
  sed 's/= 4096/= lots/' "$here/samples/version-1.profile" >device
  exits 2 "$texshim" info --profile device
  has err 'device: line 5: GL_MAX_TEXTURE_SIZE is "lots"'
  exits 2 "$texshim" info --profile /dev/zero
  has err 'too large'
}

"test_$test_name"
