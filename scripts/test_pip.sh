#!/usr/bin/env bash
# Installs the Python module with pip and no index, from this checkout and from a git URL, and tests each outside it.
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
# A repository of its own has the files as they are now, committed or not.
git init --quiet repository
tar -C "$root" --exclude=./build --exclude=./.git -c . | tar -C repository --no-same-owner -x
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=test
for source in "$root" "git+file://$outside/repository"; do
    venv/bin/pip install --quiet --no-index --no-cache-dir "$source"
    PLETHORA_PROGRAM=$build/plethora venv/bin/python -B "$root/tests/python/module_test.py"
    venv/bin/pip uninstall --quiet --yes plethora
done
