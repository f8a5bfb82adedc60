#!/usr/bin/env bash
# Times long recordings and the scalogram against their peers, in one run, and prints the ratios.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}" python3-pywt python3-scipy python3-pandas sigviewer xvfb time
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target plethora long_bench scalogram_bench --parallel "$jobs" >&2
/usr/bin/python3 "$root/tests/bench/long.py" "$build/tests/long_bench" "$build/plethora"
/usr/bin/python3 "$root/tests/bench/scalogram.py" "$build/tests/scalogram_bench"
