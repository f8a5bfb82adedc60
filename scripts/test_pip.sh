#!/usr/bin/env bash
# Installs the Python module with pip and no index, from this checkout and from its git URL, and tests each outside it.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}" "${test_packages[@]}" git python3-venv
configure "$build" -DPLETHORA_TESTS=ON
cmake --build "$build" --target plethora --parallel "$jobs" >&2
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
cd "$outside"
/usr/bin/python3 -m venv --system-site-packages venv
for source in "$root" "git+file://$root"; do
    venv/bin/pip install --quiet --no-index --no-cache-dir "$source"
    PLETHORA_PROGRAM=$build/plethora venv/bin/python -B "$root/tests/python/module_test.py"
    venv/bin/pip uninstall --quiet --yes plethora
done
