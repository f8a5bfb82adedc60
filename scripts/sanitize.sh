#!/usr/bin/env bash
# Runs test suites under a sanitizer preset: address (which includes undefined), undefined or thread.
#   scripts/sanitize.sh [PRESET [core] [io] [app]]
# PLETHORA_ONLY is a regular expression for the tests' names.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

preset=${1:-address}
suites=("${@:2}")
((${#suites[@]} > 0)) || suites=(core io app)
install_missing "${program_packages[@]}" "${test_packages[@]}"
cmake -S "$root" --preset "$preset" --log-level=WARNING >&2
cmake --build "$build/$preset" --parallel "$jobs" --target "${suites[@]/%/_tests}"
export TSAN_OPTIONS="halt_on_error=1 suppressions=$root/tests/thread-sanitizer.supp ${TSAN_OPTIONS:-}"
export UBSAN_OPTIONS=print_stacktrace=1
for suite in "${suites[@]}"; do
    ctest --test-dir "$build/$preset" --output-on-failure --no-tests=error --parallel "$jobs" -L "^$suite\$" \
        -R "${PLETHORA_ONLY:-.}"
done
