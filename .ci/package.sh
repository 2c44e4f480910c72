#!/usr/bin/env bash
# Builds the .deb from build/, installs it, uses it away from the checkout, and removes it again.
# Builds the example programs through find_package and through FetchContent, and the first
# release's programs against the installed package. Needs root.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "$0")/../cmake/setup.sh"

install_packages dpkg-dev file git
build build exact01 exact01-verify
scratch=$(mktemp -d)
trap 'dpkg --remove exact01 >/dev/null 2>&1; rm -rf "$scratch"' EXIT
cpack --config "$root/build/CPackConfig.cmake" -B "$scratch"
cd "$scratch"
dpkg-deb --field exact01_*.deb Depends | grep libgmp
dpkg --install exact01_*.deb
cp -r "$root/examples" .

exact01 solve examples/models/subset.lp --certificate proof.json | grep 'objective 74'
exact01 verify examples/models/subset.lp proof.json
exact01-verify examples/models/subset.lp proof.json
status=0
exact01 check examples/models/subset.lp examples/answers/subset.cbc.sol || status=$?
((status == 1))

dpkg-deb --contents exact01_*.deb | grep 'man1/exact01.1'
dpkg-deb --contents exact01_*.deb | grep 'man1/exact01-verify.1'
# shellcheck source=verify/completion.bash
source /usr/share/bash-completion/completions/exact01
COMP_WORDS=(exact01 solve --method la) COMP_CWORD=3
_exact01 exact01 la --method
[[ ${COMPREPLY[*]} == lattice ]]
if grep -rE '#include.*(Clp|Coin|fplll|hwy|mpi|nlohmann|fmt)' /usr/include/exact01; then exit 1; fi

# build_and_test SOURCE FOLDER [CMAKE_OPTION...]
build_and_test() {
  local source=$1
  shift
  cmake -S "$source" -B "$@" -G Ninja --log-level=WARNING
  cmake --build "$1" --parallel "$(nproc)"
  ctest --test-dir "$1" --output-on-failure --no-tests=error
}
build_and_test examples/programs found

first_release=ce9fa1a
git -C "$root" archive --prefix=release/ "$first_release" examples lib/exact01/exact01.hpp | tar -x
build_and_test "$root/tests/released" released -DRELEASE="$scratch/release"

dpkg --remove exact01
build_and_test examples/programs fetched -DEXACT01_REPOSITORY="file://$root"
