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
picture window --at 43 --span 13 --show ecg
picture scalogram --at 100 --span 400 --show scalogram,archetype
picture queue --at 47 --span 14 --show queue
picture statistics --at 43 --span 13 --show statistics
