#!/usr/bin/env bash
# Installs what is missing, builds build/exact01 and build/exact01-verify, and runs exact01.
#   examples/run.sh                            refutes a real solver's answer, proves the optimum
#   examples/run.sh MODEL [OPTION...]          solves the model
#   examples/run.sh MODEL ANSWER [OPTION...]   checks the answer
#   examples/run.sh SUBCOMMAND ...             runs that subcommand
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../cmake/setup.sh"

install_build_packages
[[ -x $root/build/exact01 ]] || configure build
build build exact01 exact01-verify
exact01=$root/build/exact01

if (($# > 0)); then
  case $1 in
    solve | check | verify | merge | convert | generate | stress | shrink | lesson | explain | \
      --help | --version) exec "$exact01" "$@" ;;
  esac
  if (($# > 1)) && [[ $1 != --* && $2 != --* ]]; then exec "$exact01" check "$@"; fi
  exec "$exact01" solve "$@"
fi

# show EXPECTED_EXIT ARGUMENT...
show() {
  local expected=$1 status=0
  shift
  printf '\n$ build/exact01 %s\n' "$*"
  "$exact01" "$@" || status=$?
  ((status == expected))
}

cd "$root"
show 1 check examples/models/depots.lp examples/answers/depots.glpk.sol
show 1 check examples/models/subset.lp examples/answers/subset.highs.sol
show 0 solve examples/models/subset.lp --certificate build/subset.json
show 0 verify examples/models/subset.lp build/subset.json
