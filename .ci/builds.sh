# Other compilers and platforms, installing, and the packages.

# make_in NAME ARGUMENT... builds in a folder of its own.
make_in() { make BUILD="build/$1" BINARY="build/$1/sild" "${@:2}"; }

# conda-forge's compilers do not look in /usr, so they get links to doctest and libedit.
use_conda_gxx() {
  install_from_conda gxx "$1" || return
  local links=$work/gxx-$1 library
  mkdir -p "$links/include" "$links/lib"
  ln -sf /usr/include/doctest /usr/include/histedit.h "$links/include"
  for library in edit tinfo bsd md; do
    ln -sf "$(g++ -print-file-name=lib$library.a)" "$links/lib"
  done
  export CPATH=$links/include LIBRARY_PATH=$links/lib
  gxx=$conda_tools/gxx-$1/bin/g++
}

# check_conda_gxx VERSION GOAL...: the README's tests, and any other goals.
check_conda_gxx() { use_conda_gxx "$1" && make_in "gxx-$1" test "${@:2}" CXX="$gxx"; }

# It compiles the product and the labs' kit, but only as far as finding their errors and warnings.
# Most of that time goes on the standard headers, so the layers get those precompiled.
check_conda_warnings() {
  use_conda_gxx "$1" || return
  local headers=$work/standard.hpp
  local flags=(-std=c++20 -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -I. -Ilayers
    -Ibuild/release '-DSILD_VERSION="0"' -DSILD_LIBEDIT)
  grep -h -x '#include <[a-z_]*>' ./*.hpp layers/*/*.hpp | sort -u >"$headers"
  "$gxx" "${flags[@]}" "$headers" &&
    "$gxx" "${flags[@]}" -fsyntax-only -include "$headers" layers/*/*.cpp &&
    "$gxx" "${flags[@]}" -fsyntax-only ./*.cpp labs/kit/tests/*.cpp
}

check_32_bits() {
  local goal=test
  echo 'int main() {}' | clang++ -m32 -x c++ - -o "$work/32" || return
  "$work/32" 2>/dev/null || { echo "This kernel cannot run 32-bit programs, so it is only built."; goal=all; }
  make_in 32 $goal CXX='clang++ -m32' EDIT=no
}

# The two builds for Linux run the tests that drive a binary. The one for macOS can only be linked.
check_platforms() {
  install_from_conda zig 0.15 || return
  local target zig=$conda_tools/zig-0.15/bin/zig
  for target in x86_64-linux-musl aarch64-linux-musl; do
    make_in $target all CXX="$zig c++ -target $target" EDIT=no || return
  done
  # zig has no libiconv for macOS, so that is left to be found when the program runs.
  make_in aarch64-macos all CXX="$zig c++ -target aarch64-macos" EDIT=no LDFLAGS='-undefined dynamic_lookup' || return
  printf '#!/bin/sh\nexec qemu-aarch64 "%s" "$@"\n' "$PWD/build/aarch64-linux-musl/sild" >"$work/arm"
  chmod +x "$work/arm"
  SILD=build/x86_64-linux-musl/sild build/release/run-tests --test-case='language:*,shell:*,a million*' &&
    SILD=$work/arm build/release/run-tests --test-case='language:*,a million nested calls'
}

check_install() {
  local stage=$work/stage example
  make install DESTDIR="$stage" PREFIX=/opt/sild || return
  [ -z "$(groff -man -ww -z "$stage/opt/sild/share/man/man1/sild.1" 2>&1)" ] || return
  for example in "$PWD"/examples/*.sld; do
    (cd / && "$stage/opt/sild/bin/sild" --stats "$example" name </dev/null 2>"$work/stats" >/dev/null) &&
      grep -q ', 0 live$' "$work/stats" || return
  done
  make uninstall DESTDIR="$stage" PREFIX=/opt/sild && [ -z "$(find "$stage" -type f)" ]
}

# Outside the checkout, in a path with a space, and with a packager's flags.
check_dist() (
  make dist && mkdir "$work/a b" && tar -xzf sild-*.tar.gz -C "$work/a b" && cd "$work/a b"/sild-* &&
    make CXXFLAGS='-O2 -fPIE' LDFLAGS=-pie && cp sild "$work/built" && make check &&
    make install prefix="$work/pie" && cmp "$work/built" "$work/pie/bin/sild" &&
    readelf -h sild | grep -q 'Type: *DYN' && [ "$("$work/pie/bin/sild" '(+ 1.50 1)')" = 2.50 ]
)

check_deb() (
  DEBEMAIL=${DEBEMAIL:-Test package <test@example.org>} make deb &&
    lintian --allow-root --fail-on error sild_*.deb && dpkg-deb -x sild_*.deb "$work/deb" && cd "$work/deb" &&
    [ "$(usr/bin/sild '(+ 1.50 1)')" = 2.50 ] && gzip -t usr/share/man/man1/sild.1.gz
)

check_browsers() {
  install_from_conda geckodriver 0.36 || return
  PATH=$PATH:$conda_tools/geckodriver-0.36/bin make test-browsers
}
