#!/usr/bin/env bash
# Fails if build/exact01-verify holds or loads a solver, BLAS, MPI or an XML library.
set -euo pipefail
cd "$(dirname "$0")/../build"

# Each must show in exact01, so that a pattern cannot miss by a misspelling.
forbidden=('libClp|ClpSimplex' 'libCoinUtils' 'libfplll|fplll::' 'lib(open)?blas' 'liblapack'
  'libpugixml|pugi::' 'exact01::solve\(' 'exact01::parse_answer' 'exact01::write_certificate'
  'exact01::model_text')

contents() {
  ldd "$1"
  nm --demangle "$1"
}

full=$(contents ./exact01)
trusted=$(contents ./exact01-verify)
for pattern in "${forbidden[@]}"; do
  if ! grep -qE "$pattern" <<<"$full"; then
    echo "Not even exact01 shows $pattern" >&2
    exit 1
  fi
done
if grep -E "$(IFS='|' && echo "${forbidden[*]}")|libmpi|libxml|libexpat" <<<"$trusted" >&2; then
  echo "exact01-verify must not have the above" >&2
  exit 1
fi
echo "exact01-verify loads only: $(ldd ./exact01-verify | awk '/=>/ {printf "%s ", $1}')"
