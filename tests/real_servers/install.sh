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
