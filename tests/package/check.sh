#!/usr/bin/env bash
# Packs the build in folder $1, and uses both packages somewhere else.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
build=$(readlink -f "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cpack --config "$build/CPackConfig.cmake" -B packages >cpack.log || { cat cpack.log; exit 1; }

expect() {
  local output
  output=$("${@:2}") || true
  grep -q -- "$1" <<<"$output" || { echo "expected '$1' from: ${*:2}"$'\n'"$output" >&2; exit 1; }
}

use() {
  local prefix=$1 examples=$1/share/doc/lazuli/instances
  expect 's OPTIMUM FOUND' "$prefix/bin/lazuli" "$examples/job_shop.xml"
  expect '==========' env MZN_SOLVER_PATH="$prefix/share/minizinc/solvers" \
    minizinc --solver lazuli "$examples/runway.mzn"
  expect '^.TH LAZULI' cat "$prefix/share/man/man1/lazuli.1"
  expect '^--time-limit$' bash -c "source '$prefix/share/bash-completion/completions/lazuli'
    COMP_WORDS=('$prefix/bin/lazuli' explain --ti) COMP_CWORD=2; _lazuli; echo \$COMPREPLY"
}

dpkg-deb --extract packages/*.deb debian
use "$scratch/debian/usr"
for library in coinor-libclp libarchive libexpat libfmt libnauty libstdc++; do
  expect "$library" dpkg-deb --field packages/*.deb Depends
done

mkdir moved
tar -xf packages/*.tar.gz -C moved --strip-components 1
use "$scratch/moved"
cmake -G Ninja -S "$here" -B outside -DCMAKE_PREFIX_PATH="$scratch/moved" --log-level=WARNING
cmake --build outside
outside/outside
