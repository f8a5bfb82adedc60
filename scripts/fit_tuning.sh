#!/usr/bin/env bash
# Fits the numbers of `tracker` and of the contour points again.
# FOLDER holds the public data sets, as docs/accuracy.md describes.
#   scripts/fit_tuning.sh [FOLDER]
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}"
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target fit_tuning --parallel "$jobs" >&2
for part in tracker contour; do
    fitted=$("$build/tests/fit_tuning" "$part" "${1:-$root/../shared}")
    printf '%s\n' "$fitted" >"$root/core/detect/ours/${part}_fitted.cpp"
done
