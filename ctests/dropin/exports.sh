#!/usr/bin/env bash
# Each link has every function of the system's library of that name, and the exports cost nothing to load.
set -euo pipefail
links=$1
export LC_ALL=C

functions() {
  nm --dynamic --defined-only --format=just-symbols "$1" | grep -E '^e?gl' | sort
}

mapfile -t names <"$(dirname "$0")/../../codegen/gl-libraries.txt"
for name in "${names[@]}"; do
  wanted=$(functions "$("${CC:-cc}" -print-file-name="$name")")
  missing=$(comm -23 - <(functions "$links/$name") <<<"$wanted")
  [[ -z $missing ]] || { printf '%s lacks:\n%s\n' "$name" "$missing"; exit 1; }
  [[ $links/${name%.*} -ef $links/$name ]]
done

relocations=$(readelf --relocs --wide "$links/libGL.so.1")
for inert in glVertex3f glCreateShader eglInitialize; do
  address=$(nm --dynamic "$links/libGL.so.1" | sed -n "s/^0*\([0-9a-f]*\) T $inert$/\1/p")
  if grep -wE "$inert|$address" <<<"$relocations"; then
    echo "$inert needs a relocation"
    exit 1
  fi
done
