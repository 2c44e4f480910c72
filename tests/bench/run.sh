#!/usr/bin/env bash
# Builds and runs the benchmark; docs/benchmarks.md describes it.
# Usage: tests/bench/run.sh [--solvediophant PATH] [--markshare PATH] [--viprchk PATH]
#                           [--baseline PATH] [SECTION...]
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../../cmake/setup.sh"

install_build_packages
install_packages coinor-cbc glpk-utils
configure build
build build benchmark
exec "$root/build/tests/benchmark" "$@"
