#!/usr/bin/env bash
# Installs the Debian package in a bare Debian root under build/, and runs it there. It must be run as root.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_missing debootstrap
package=$("$root/scripts/package.sh")
bare=$(mktemp -d "$build/bare.XXXXXX")
trap 'rm -rf --one-file-system "$bare"' EXIT
debootstrap --variant=minbase bookworm "$bare" >&2
cp "$package" "$bare/tmp/plethora.deb"
# shellcheck disable=SC2016
chroot "$bare" env -u DISPLAY -u WAYLAND_DISPLAY HOME=/root sh -euc '
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends /tmp/plethora.deb >&2
    cd /tmp
    plethora export --demo --layer labels -o demo.h5
    plethora verify demo.h5
    plethora coverage demo.h5 | grep ^certificate
    plethora report demo.h5 --reference labels --test consensus -o report.pdf
    plethora demo.h5 --screenshot window.png
    for file in report.pdf window.png; do test -s $file; done'
cp "$bare/tmp/window.png" "$build/bare_window.png"
echo "The package works. Its window is in $build/bare_window.png."
