#!/usr/bin/env bash
# Installs what is missing, builds into build/, and runs the doctest suite. Arguments go to CTest.
# The tests that need other solvers, a browser or MPI are left to .ci/run.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../cmake/setup.sh"

install_build_packages
install_packages python3
configure build
build build all
ctest --test-dir "$root/build" --output-on-failure --parallel "$(nproc)" --no-tests=error \
  --exclude-regex '^integration$' "$@"
