#!/usr/bin/env bash
# Times the scalogram against PyWavelets, in one run, and prints the ratio.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}" python3-pywt
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target scalogram_bench --parallel "$jobs" >&2
/usr/bin/python3 "$root/tests/bench/scalogram.py" "$build/tests/scalogram_bench"
