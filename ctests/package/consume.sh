#!/bin/sh
# Uses texshim from outside the checkout, as a user would.
# Usage: consume.sh installed BUILD_DIR | consume.sh archive | consume.sh fetched
set -eux
checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -R "$checkout/ctests/package/consumer" consumer

run_cmake_consumer() {
    cmake -S consumer -B consumer-build "$@"
    cmake --build consumer-build
    consumer-build/consumer
}

use_prefix() {
    prefix=$1
    run_cmake_consumer -DCMAKE_PREFIX_PATH="$prefix"

    PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name texshim.pc)")
    export PKG_CONFIG_PATH
    libdir=$(pkg-config --variable=libdir texshim)
    # shellcheck disable=SC2046 # the flags are several words
    "${CC:-cc}" consumer/consumer.c -o linked $(pkg-config --cflags --libs texshim)
    LD_LIBRARY_PATH=$libdir ./linked

    drop_in=$(pkg-config --variable=dropindir texshim)
    while read -r name; do
        cmp "$drop_in/$name" "$libdir/libtexshim.so.0"
        cmp "$drop_in/${name%.*}" "$libdir/libtexshim.so.0"
        test ! -e "$libdir/$name"
    done <"$checkout/codegen/gl-libraries.txt"
    "$checkout/ctests/dropin/without-driver" "$drop_in" /usr/bin/python3 "$checkout/ctests/loading/find_library.py"

    "$prefix/bin/texshim-check" storage/
    LD_LIBRARY_PATH=$drop_in "$prefix/bin/texshim-check" --gl egl storage/ >through-links
    grep -i '^Checking.*texshim' through-links
    "$prefix/bin/texshim" run --standalone -- "$prefix/bin/texshim-check" --gl egl storage/ >through-command
    grep -i '^Checking.*texshim' through-command
}

case $1 in
installed)
    cmake --install "$2" --prefix "$work/before-moving"
    mv before-moving prefix
    use_prefix "$work/prefix"
    ;;
archive)
    archive=$("$checkout/scripts/release" "$work/dist")
    (cd dist && sha256sum --check ./*.sha256)
    tar -xzf "$archive"
    prefix=$work/$(basename "$archive" .tar.gz)
    readelf --dynamic "$prefix/lib/libtexshim.so" | grep 'SONAME.*\[libtexshim\.so\.0\]'
    use_prefix "$prefix"
    "$checkout/ctests/python/run" "$work"/dist/*.whl
    ;;
fetched)
    # A repository of the working tree, so that changes not yet committed are tested too.
    git init --quiet --initial-branch=main origin
    git -C origin --work-tree="$checkout" add --all
    git -C origin -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Snapshot
    run_cmake_consumer -DTEXSHIM_URL="file://$work/origin"
    ;;
*)
    exit 2
    ;;
esac
