# shellcheck shell=bash
# What the scripts that install real servers share. Source it after scripts/common.sh.

# Kept between runs, since installing takes minutes.
servers=${CLIQUED_SERVERS:-${build_dir:?}/servers}

skip() {
  say "SKIPPED: ${0##*/}: $*"
  exit 0
}

# from_conda_forge FOLDER PACKAGE: installs it under $servers, if micromamba is there to do so.
from_conda_forge() {
  [[ -d $servers/$1/bin ]] && return
  command -v micromamba >/dev/null &&
    micromamba create --yes --quiet --prefix "$servers/$1" --override-channels -c conda-forge "$2" >&2
}

# Puts Node.js 22 on the path.
need_node() {
  [[ $(node --version 2>/dev/null) == v22.* ]] && return
  from_conda_forge node nodejs=22 ||
    skip "there is no Node.js 22 on the path, and micromamba could not install one"
  PATH=$servers/node/bin:$PATH
}
