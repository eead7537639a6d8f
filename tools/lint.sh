#!/bin/bash
# Checks the sources, or with "reformat", formats them.
# Usage: tools/lint.sh [format] [warnings] [tidy] [flake8] [mypy] [shellcheck]     (all of them)
set -uo pipefail
cd "$(dirname "$0")/.." || exit

# Prints the project's files that match any of the patterns.
sources() {
    local pattern
    for pattern in "$@"; do
        find . \( -path ./build -o -path './.*' \) -prune -o -type f -name "$pattern" -print
    done | cut -c3- | sort
}

# Only what this machine's build compiles, which leaves out the kernels for other CPUs.
compiled_sources() {
    local file
    sources '*.c' | while read -r file; do
        if grep -qF "/$file\"" build/strict/compile_commands.json; then
            echo "$file"
        fi
    done
}

tidy() {
    cmake --preset strict --log-level=NOTICE || return
    compiled_sources |
        xargs -P 2 -n 1 clang-tidy --quiet -p build/strict --extra-arg=-Wno-unknown-warning-option 2>&1 |
        sed '/^[0-9]* warnings* generated\.$/d'
}

# A folder at a time, since scripts in different folders may share a name.
types() {
    local folder status=0
    while read -r folder; do
        mypy --strict --cache-dir build/mypy "$folder"/*.py || status=1
    done < <(sources '*.py' | grep -v '^tests/' | xargs -n 1 dirname | sort -u)
    return "$status"
}

check() {
    case $1 in
    reformat) sources '*.c' '*.h' | xargs clang-format -i ;;
    format) sources '*.c' '*.h' | xargs clang-format --dry-run --Werror ;;
    warnings) cmake --preset strict --log-level=NOTICE && cmake --build --preset strict -- -k 0 ;;
    tidy) tidy ;;
    flake8) sources '*.py' | xargs flake8 ;;
    mypy) types ;;
    shellcheck) sources '*.sh' | xargs shellcheck .ci/run tools/tiled-reference/* ;;
    *) echo "$0: there is no check \"$1\"" >&2 && false ;;
    esac
}

if (($# == 0)); then
    set -- format warnings tidy flake8 mypy shellcheck
fi
failed=
for name in "$@"; do
    check "$name" || failed+=" $name"
done
if [[ -n $failed ]]; then
    echo "Failed:$failed" >&2
    exit 1
fi
