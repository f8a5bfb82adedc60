#!/usr/bin/env bash
# Installs what is missing, builds the program, and opens FILE or the demo.
# With no display, it writes a reference set and a picture of it instead.
#   scripts/run.sh [FILE] [--channel NAME] [--rate HZ] [--invert]
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing "${program_packages[@]}"
[[ -e $build/build.ninja || -e $build/Makefile ]] || configure "$build" -DPLETHORA_TESTS=OFF
cmake --build "$build" --target plethora --parallel "$jobs" >&2

(($# > 0)) || set -- --demo
for argument in "$@"; do
    [[ $argument != @(-h|--help|--version) ]] || exec "$build/plethora" "$@"
done
if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
    exec "$build/plethora" "$@"
fi

name=$(basename -- "${1#--}")
out=$build/results/${name%.*}
mkdir -p "$build/results"
"$build/plethora" export "$@" -o "$out.h5"
"$build/plethora" "$@" --screenshot "$out.png"
echo "There is no display, so the recording was analysed without the window."
echo "Reference set: $out.h5"
echo "Picture:       $out.png"
