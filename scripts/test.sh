#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs every test. Arguments go to ctest.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}"
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --parallel "$jobs"
[[ -d $root/../shared/data ]] || echo "There is no ../shared/data, so the tests on public recordings will be skipped."
ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$jobs" "$@"
