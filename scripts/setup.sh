# shellcheck shell=bash
# What run.sh, test.sh and lint.sh share: the Debian 12 packages, and the call to CMake.
# shellcheck disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
jobs=$(nproc)

program_packages=(
    g++ cmake ninja-build ccache mold pkg-config
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev libqcustomplot-dev fonts-dejavu-core
    libfftw3-dev libhdf5-dev libmatio-dev libsqlite3-dev libssl-dev libfast-float-dev libcli11-dev
    libhwy-dev libsndfile1-dev zlib1g-dev nlohmann-json3-dev liblzf-dev libutf8proc-dev libzip-dev libpugixml-dev
    libdeflate-dev
)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev snakemake pybind11-dev python3-dev python3-numpy octave)
fit_packages=(python3-numpy python3-scipy python3-torch libopenblas0-serial)
lint_packages=(git clang-format-19 clang-tidy-19 clang-19 jq shellcheck flake8 mypy python3-numpy)

install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. You need what Debian calls: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    # Unattended upgrades may hold apt's locks. An install can wait for its lock; an update has to be tried again.
    local tries=0 report
    until report=$("${as_root[@]}" env LC_ALL=C apt-get update -qq 2>&1); do
        if [[ $report != *"Could not get lock"* ]] || ((++tries > 120)); then
            echo "$report" >&2
            exit 1
        fi
        ((tries > 1)) || echo "Waiting for another package manager to finish." >&2
        sleep 5
    done
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=600 "${missing[@]}" >&2
}

# configure FOLDER [CMAKE OPTIONS]. A folder that was set up by hand keeps its generator.
configure() {
    local folder=$1 generator=(-G Ninja)
    shift
    [[ ! -e $folder/CMakeCache.txt ]] || generator=()
    cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING -DPLETHORA_WERROR="${PLETHORA_WERROR:-OFF}" "$@" >&2
}
