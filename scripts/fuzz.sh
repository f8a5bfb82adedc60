#!/usr/bin/env bash
# Fuzzes each of our own parsers, or those named, for SECONDS. A finding is left in build/fuzz/runs/PARSER; once it
# is mended, make it a test that calls feed().
#   scripts/fuzz.sh [SECONDS [PARSER...]]
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}" clang-19 libclang-rt-19-dev
cmake -S "$root" --preset fuzz --log-level=WARNING >&2
cmake --build "$build/fuzz" --target fuzz --parallel "$jobs" >&2
parsers=("${@:2}")
((${#parsers[@]} > 0)) || parsers=(text logs json sheet zip edf wfdb npy acq xdf vital avro vhdr labels)
status=0
for parser in "${parsers[@]}"; do
    mkdir -p "$build/fuzz/runs/$parser"
    cd "$build/fuzz/runs/$parser"
    PLETHORA_THREADS=1 PLETHORA_PARSER=$parser "$build/fuzz/tests/fuzz/fuzz" -max_total_time="${1:-600}" -max_len=4096 \
        -timeout=20 -malloc_limit_mb=256 corpus 2>log || status=1
    echo "$parser: $(grep -E '^(Done|SUMMARY)' log)"
done
exit $status
