#!/usr/bin/env bash
# Makes the manual's pictures again, from the demo, with none of the user's own settings or reviews.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
picture() {
    env -u DISPLAY -u WAYLAND_DISPLAY XDG_CONFIG_HOME="$home" XDG_DATA_HOME="$home" \
        "$build/plethora" --demo --screenshot "$root/docs/$1.png" "${@:2}"
}
picture window --at 497 --span 13 --show ecg
picture scalogram --at 100 --span 400 --show scalogram,archetype
picture statistics --at 43 --span 13 --show layers,statistics

# The gallery needs a rater's layer, so this one is made by pressing keys on a virtual screen.
install_missing xvfb xauth openbox xdotool imagemagick
# shellcheck disable=SC2016
XDG_CONFIG_HOME=$home XDG_DATA_HOME=$home xvfb-run -a -s '-screen 0 1366x768x24' bash -c '
    openbox 2>/dev/null & sleep 1
    "$1" --demo & sleep 4
    xdotool key m sleep 1 type "demo rater"
    xdotool key Return sleep 1 key ctrl+shift+a sleep 1 key ctrl+shift+k sleep 2
    import -window "$(xdotool getactivewindow)" "$2"
    kill $(jobs -p)' - "$build/plethora" "$root/docs/gallery.png"
