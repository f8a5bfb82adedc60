#!/usr/bin/env bash
# Checks the format of all code and the order of the folders, and runs shellcheck, flake8, mypy and clang-tidy on it.
# --fix rewrites the format first. clang-tidy's warnings fail the run only where PLETHORA_WERROR=ON, as in CI.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"
cd "$root"

install_missing "${program_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
mapfile -t code < <(find app core io resources tests widgets -name '*.cpp' -o -name '*.h' | sort)
[[ ${1:-} != --fix ]] || clang-format-19 -i "${code[@]}"
clang-format-19 --dry-run --Werror "${code[@]}"
shellcheck -x scripts/*.sh .ci/run
/usr/bin/python3 -m flake8 app resources scripts tests
/usr/bin/python3 -m mypy --ignore-missing-imports --cache-dir="$build/mypy" app/python resources/example scripts tests/bench
/usr/bin/python3 scripts/check_folder_order.py

# clang cannot read g++'s precompiled headers, so it gets compile commands of its own. They keep the unity batches:
# most of clang-tidy's time goes to the library headers, once for each command.
export database=$build/lint cache=${XDG_CACHE_HOME:-$HOME/.cache}/plethora-lint root
PLETHORA_WERROR=OFF configure "$database" -DPLETHORA_TESTS=ON -DPLETHORA_UNITY=ON -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
mkdir -p "$cache"
tools=$(cat .clang-tidy tests/.clang-tidy <(clang-tidy-19 --version | grep version) | sha256sum)
export tools

mapfile -t units < <(jq -r '.[].file | select(test("_autogen/|/qrc_") | not)' "$database/compile_commands.json" | sort -u)
for file in "${code[@]}"; do
    [[ $file != *.cpp || " ${units[*]} " == *" $root/$file "* ]] || grep -qF "\"$root/$file\"" "${units[@]}" ||
        { echo "$file is in no target, so clang-tidy cannot read it." >&2 && exit 1; }
done

# A clean result is remembered by the content of the file and of all that it includes, its flags and the checks.
tidy() {
    set -o pipefail
    local file=$1 flags key report
    flags=$(jq -r --arg file "$file" \
        'first(.[] | select(.file == $file)).command | sub("^\\S+ "; "") | sub(" -o \\S+ -c .*"; " -w")' \
        "$database/compile_commands.json")
    key=$({ echo "$tools $flags" && eval "clang++-19 $flags -E -C -dD \"\$file\""; } | sed "s|$root||g" | sha256sum) || return 1
    [[ ! -e $cache/${key%% *} ]] || return 0
    if [[ $file == "$database"/* ]]; then
        # The static analyser looks into included .cpp files only from a file with this word in its name.
        sed '/_autogen\//d; s|^#include .*|& // NOLINT(bugprone-suspicious-include)|' "$file" >"$file.UnifiedSource.cpp"
        file=$file.UnifiedSource.cpp
    fi
    if report=$(eval "clang-tidy-19 --quiet --warnings-as-errors='*' \"\$file\" -- $flags" 2>&1); then
        touch "$cache/${key%% *}"
    else
        grep -v 'warnings generated' <<<"$report"
        [[ ${PLETHORA_WERROR:-OFF} != ON ]]
    fi
}
export -f tidy
mkdir -p "$database/tests" && cp tests/.clang-tidy "$database/tests/"
# shellcheck disable=SC2016
printf '%s\n' "${units[@]}" | xargs -P "$jobs" -I '{}' bash -c 'tidy "$1"' - '{}'
echo "Linted ${#code[@]} files."
