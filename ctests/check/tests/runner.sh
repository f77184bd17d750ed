#!/bin/sh
# Tests texshim-check itself. Usage: runner.sh TEXSHIM_CHECK BROKEN_GL SOUND_GL
set -eu
check=$1
broken_gl=$2
export BROKEN_GL_BASE="$3"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAIL: $*" >&2
    cat output >&2
    exit 1
}

# run STATUS FAULT [ARGUMENT]...
run() {
    expected=$1
    export BROKEN_GL_FAULT="$2"
    shift 2
    status=0
    "$check" --library "$broken_gl" "$@" >output 2>&1 || status=$?
    [ "$status" = "$expected" ] || fail "$BROKEN_GL_FAULT $*: exit status $status, not $expected"
}

# says TEXT [FILE]
says() {
    grep -qF -- "$1" "${2:-output}" || fail "${2:-the output} lacks: $1"
}

# finds FAULT CHECK TEXT: the check passes on the sound GL, and fails with this text on the broken one.
finds() {
    run 0 none "$2"
    run 1 "$1" "$2"
    says "FAIL $2"
    says "$3"
}

finds no_errors storage/default_texture 'expected GL_INVALID_OPERATION, got GL_NO_ERROR'
finds not_immutable immutable/tex_image \
    'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)'
finds zero_levels storage/levels_below_one \
    'glTexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 8): expected GL_INVALID_VALUE, got GL_NO_ERROR'
says '[OpenGL 4.6, section 8.19]'
finds halved_layers storage/full_chain \
    'after glTexStorage3D(GL_TEXTURE_2D_ARRAY, 4, GL_RGBA8, 8, 4, 20): expected 20, got 10'
finds no_alignment pixel_store/alignment 'in byte 12'
finds first_face compressed/faces_and_layers/named 'glGetTextureImage'
finds first_layer views/clear_reaches_only_the_view 'after glClearTexImage'

# The checks before and after one that takes the process down still run.
for ending in 'crash:a crash (Aborted)' 'hang:a hang' 'quit:an exit with status 0'; do
    run 1 "${ending%%:*}" --timeout 3 context/strings mipmaps/average objects/names
    says "glGenerateMipmap(GL_TEXTURE_2D): expected a return, got ${ending#*:}"
    says '2 passed, 1 failed'
done
run 2 crash_on_load
says 'opening the GL ended in a crash'

chosen() {
    run "$@" es/paletted objects/names levels_below_one/bound --tap tap --junit junit
}
chosen 1 zero_levels
says '1..3' tap
says 'ok 1 - es/paletted_formats # SKIP' tap
says 'ok 2 - objects/names' tap
says 'not ok 3 - storage/levels_below_one/bound' tap
says 'tests="3" failures="1" errors="0" skipped="1"' junit
says '<failure message="glTexStorage2D(' junit
chosen 0 odd_name
says '&#60;a &#38; &#34;b&#34;&#62;?ok 1??' junit
[ "$(grep -c '^ok' tap)" = 3 ] || fail "the renderer's name became a line of TAP"

printf '\357\273\277# A comment\r\nstorage/levels_below_one/* | gl | glTexStorage2D(*, 0, *GL_NO_ERROR\r\n' >known
chosen 0 zero_levels --known known
says '# TODO known difference' tap
chosen 1 none --known known
says 'unexpected pass: the known difference at known:2'
chosen 1 no_errors --known known
says 'glTexStorage1D'
echo 'storage/levels_below_one/* | es | *' >known
chosen 1 zero_levels --known known
for line in 'no bars' 'no/such_check | gl | *'; do
    echo "$line" >known
    run 2 none --known known
    says 'known:1: '
done

run 0 none --list 'storage/*chain' --exclude named --exclude /ext
[ "$(wc -l <output)" = 2 ] || fail "the patterns should choose two checks"
run 2 none es/paletted
says 'none of the chosen checks applies'
for mistake in no_such_check --gl=vulkan --timeout=soon --known=missing --library=./missing.so --tap=missing/tap; do
    run 2 none "$mistake" objects/names
    says "${mistake#*=}"
done
