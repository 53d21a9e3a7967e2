# The formatter, the linters and the type checkers.

sources() { find . \( -path ./build -o -name node_modules \) -prune -o -name "$1" -print | cut -c3-; }

check_format() { sources '*.[ch]pp' | xargs clang-format --dry-run --Werror; }

# check_tidy OPTION...: version 22 is asked for because older ones spend most of their time in the
# system's headers. It takes one of libstdc++ 12's own calls for our use of something deprecated; the
# compilers check that instead.
check_tidy() {
  sources '*.cpp' | xargs -P "$cores" -I{} clang-tidy-22 --quiet "$@" {} -- \
    -std=c++20 -I. -Ilayers -Ibuild/release -DSILD_VERSION=\"0\" -DSILD_LIBEDIT -DSILD_NO_POOL \
    -Wno-deprecated-declarations 2>&1 | sed '/ generated\.$/d'
}

check_script() {
  local tools=tests/page/node_modules/.bin
  $tools/tsc -p tests/page && $tools/eslint -c tests/page/eslint.config.js layers/views layers/playground tests/page
}

check_python() {
  /usr/bin/flake8 --max-line-length 100 bench layers/playground tests/*.py &&
    /usr/bin/mypy --strict --cache-dir "$work/mypy" --explicit-package-bases bench layers/playground
}

check_shell() {
  shellcheck -x -a -P SCRIPTDIR labs/start labs/mark && (cd labs/kit && shellcheck -x -a tests/run) &&
    shellcheck -s bash -x -a .ci/run &&
    shellcheck -s bash -x -P SCRIPTDIR -a bench/run tests/fuzz/run packaging/deb
}
