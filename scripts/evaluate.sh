#!/usr/bin/env bash
# Prints every accuracy figure. FOLDER holds the public data sets, as docs/accuracy.md describes.
#   scripts/evaluate.sh [FOLDER [peaks|hard|review|rates|contours...]]
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}"
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target evaluate --parallel "$jobs" >&2
"$build/tests/evaluate" "${1:-$root/../shared}" "${@:2}"
