#!/usr/bin/env bash
# Fits the model behind `consensus` and `quality` again, and rewrites its weights and docs/risk.svg.
# FOLDER holds the public data sets, as docs/accuracy.md describes. Options go to scripts/fit/fit_risk.py.
#   scripts/fit_risk.sh [FOLDER [OPTION...]]
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}" "${fit_packages[@]}"
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target fit_bridge --parallel "$jobs" >&2
/usr/bin/python3 "$root/scripts/fit/fit_risk.py" "$build/tests/libfit_bridge.so" "${1:-$root/../shared}" "${@:2}"
cmake --build "$build" --target draw_curves --parallel "$jobs" >&2
"$build/tests/draw_curves" "${1:-$root/../shared}" >"$root/docs/risk.svg"
