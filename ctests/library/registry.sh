#!/usr/bin/env bash
# Holds the header's signatures and the library's exports against the Khronos registry, as Debian packages it. That
# copy, and this reading of it, are independent of the ones that the build uses.
set -euo pipefail
library=$1 include=$2
here=$(dirname "$0")
registry=${KHRONOS_REGISTRY:-/usr/share/khronos-api}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C

# Prints "name<TAB>prototype" for each command.
prototypes() {
  awk '
    function text(line) { gsub(/<[^>]*>/, "", line); gsub(/^ +/, "", line); return line }
    /<proto/ { head = text($0); name = head; sub(/.*[ *]/, "", name); list = "" }
    /<param/ { list = list (list == "" ? "" : ", ") text($0) }
    /<\/command>/ && head != "" { print name "\t" head "(" (list == "" ? "void" : list) ");"; head = "" }
  ' "$@" | sort -u
}

expect_none() {
  [[ -z $2 ]] || { printf '%s:\n%s\n' "$1" "$2"; exit 1; }
}

prototypes "$registry/gl.xml" >"$scratch/registry"
grep -v '^ *//' "$include/texshim.h" | grep -oE '\b(gl[A-Z]|texshim_)\w+\(' | tr -d '(' | sort -u >"$scratch/declared"
nm --dynamic --defined-only --format=just-symbols "$library" | sort >"$scratch/exported"

# A C compiler rejects a second prototype that differs from the first.
{ echo '#include <texshim.h>'; join -t $'\t' -o 2.2 "$scratch/declared" "$scratch/registry"; } >"$scratch/both.c"
(($(wc -l <"$scratch/both.c") > $(grep -c '^gl' "$scratch/declared")))
"${CC:-cc}" -Wall -Wextra -Werror -fsyntax-only -I"$include" "$scratch/both.c"
"${CC:-cc}" -Wall -Wextra -Werror -fsyntax-only -I"$include" "$here/released.c"

expect_none "missing from released.c" \
  "$(grep '^texshim_' "$scratch/declared" | comm -23 - <(grep -oE 'texshim_\w+' "$here/released.c" | sort -u))"
expect_none "declared in texshim.h but not exported" "$(comm -23 "$scratch/declared" "$scratch/exported")"
expect_none "released but no longer exported" "$(comm -23 "$here/released-symbols.txt" "$scratch/exported")"
expect_none "exported but not in released-symbols.txt" "$(comm -13 "$here/released-symbols.txt" "$scratch/exported")"
expect_none "needed at run time, beyond libc and libgcc" \
  "$(readelf --dynamic "$library" | grep NEEDED | grep -vE '\[(libc|libgcc_s|ld-linux[^.]*)\.so' || true)"
echo "7 passed, 0 failed"
