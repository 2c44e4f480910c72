#!/usr/bin/env bash
# Runs build/exact01 under memory caps with OpenBLAS as the BLAS that Clp loads. OpenBLAS waits for
# ever for memory that it cannot get. It is only unpacked, so the system keeps its own BLAS.
set -euo pipefail
cd "$(dirname "$0")/../build"

if [[ ! -d openblas/usr ]]; then
  mkdir -p openblas
  (
    cd openblas
    apt-get download -qq libopenblas0-pthread ||
      { apt-get update -qq && apt-get download -qq libopenblas0-pthread; }
    dpkg-deb --extract libopenblas0-pthread_*.deb .
  )
fi
LD_LIBRARY_PATH=$(echo "$PWD"/openblas/usr/lib/*/openblas-pthread)
export LD_LIBRARY_PATH
[[ $(ldd ./exact01) == *libopenblas* ]]

# capped BYTES ARGUMENT...: must end by itself, with an answer or as undecided.
capped() {
  local status=0
  timeout --signal=KILL 50 prlimit --as="$1" ./exact01 "${@:2}" || status=$?
  ((status == 0 || status == 3))
}

capped 150000000 --version
capped 307200000 solve ../tests/data/limits/dense.lp.gz --time-limit 5 --quiet
