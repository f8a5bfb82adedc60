#!/usr/bin/env bash
# Builds the Debian package, and prints its path.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" dpkg-dev file
[[ -e $build/CMakeCache.txt ]] || configure "$build" -DPLETHORA_TESTS=OFF
cmake --build "$build" --target plethora --parallel "$jobs" >&2
(cd "$build" && cpack) >&2
ls "$build"/plethora_"$("$build/plethora" --version | grep -o "[0-9][0-9.]*")"_*.deb
