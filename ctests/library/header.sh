#!/usr/bin/env bash
# texshim.h alone, and before and after other GL headers, in C99 and C++17. Compiling it beside Khronos's prototypes
# also holds each of its signatures against theirs.
set -euo pipefail
include=$1
passed=0

compile() {
  local source="#define GL_GLEXT_PROTOTYPES"$'\n' header
  for header in "$@"; do source+="#include <$header>"$'\n'; done
  source+='int main(void) { glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA4, 1, 1); return texshim_make_current(NULL); }'
  for compiler in "${CC:-cc} -x c -std=c99" "${CXX:-c++} -x c++ -std=c++17"; do
    $compiler -pedantic-errors -Wall -Wextra -Werror -fsyntax-only -I"$include" - <<<"$source" || { echo "failed: $*"; exit 1; }
    passed=$((passed + 1))
  done
}

compile texshim.h texshim.h
for other in GL/gl.h GL/glcorearb.h GLES3/gl32.h; do
  compile texshim.h "$other"
  compile "$other" texshim.h
done
compile GLES2/gl2.h GLES2/gl2ext.h texshim.h
compile GL/glew.h texshim.h
compile epoxy/gl.h texshim.h
echo "$passed passed, 0 failed"
