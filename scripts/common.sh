# shellcheck shell=bash
# What the scripts in this folder share.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=$root/build
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "${0##*/}: $*"
  exit 1
}

# help_if_asked ARGUMENTS...: prints the comment at the top of the script.
help_if_asked() {
  [[ ${1-} == -h || ${1-} == --help ]] || return 0
  sed -n '1d; /^#/!q; s/^# \?//p' "$0"
  exit 0
}

# install_packages PURPOSE...: installs those in packages.txt that are missing.
install_packages() {
  local purpose packages package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    say "This is not Debian: install the equivalents of scripts/packages.txt ($*) yourself."
    return
  fi
  while read -r purpose packages; do
    [[ " $* " == *" $purpose "* ]] || continue
    for package in $packages; do
      [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
        missing+=("$package")
    done
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "ask an administrator to install: ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# configure CMAKE_OPTIONS...: a new build folder gets Ninja, and ccache where there is one.
# CLIQUED_WERROR=ON in the environment makes warnings errors. The build is hardened as the package
# is, so that one build serves both, unless CLIQUED_HARDEN=OFF.
configure() {
  local first_time=()
  if [[ ! -f $build_dir/CMakeCache.txt ]]; then
    first_time=(-G Ninja)
    if command -v ccache >/dev/null; then first_time+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  cmake -S "$root" -B "$build_dir" --log-level=WARNING "${first_time[@]}" \
    "-DCLIQUED_HARDEN=${CLIQUED_HARDEN:-ON}" ${CLIQUED_WERROR:+"-DCLIQUED_WERROR=$CLIQUED_WERROR"} "$@" >&2
}

# build TARGET...
build() { cmake --build "$build_dir" --parallel "$jobs" --target "$@" >&2; }

# build_without_tests TARGET...: needs none of the tests' packages, unless the folder already does.
build_without_tests() {
  [[ -f $build_dir/build.ninja || -f $build_dir/Makefile ]] || configure -DCLIQUED_TESTS=OFF
  build "$@"
}

# run_tests CTEST_OPTIONS...
run_tests() {
  ctest --test-dir "$build_dir" --parallel "$jobs" --output-on-failure --no-tests=error "$@"
}

# Sets $scratch to a new folder. At exit, ends this script's background jobs and removes it.
make_scratch() {
  scratch=$(mktemp -d /tmp/cliqued-XXXXXX)
  trap 'jobs -pr | xargs -r kill; wait; rm -rf "$scratch"' EXIT
}

# await PID COMMAND...: repeats COMMAND until it succeeds. Fails if the process ends first.
await() {
  until "${@:2}"; do
    kill -0 "$1" 2>/dev/null || return 1
    sleep 0.1
  done
}
