#!/bin/bash
# Checks the sources, or with "reformat", formats them.
# Usage: tools/lint.sh [format] [warnings] [tidy] [tidy-cross] [flake8] [mypy] [eslint] [shellcheck]     (all of them)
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

# tidy_for TARGET 'FLAGS' FILE...
tidy_for() {
    local target=$1 flags
    read -r -a flags <<<"$2"
    shift 2
    clang-tidy --quiet "$@" -- "--target=$target" -std=c11 "${flags[@]}" \
        -Iinclude -Isrc -Itests -Iexamples/mcu -Iexamples/mcu/firmware
}

# What is compiled only for other CPUs, or only beside them.
tidy_cross() {
    local kernels=src/raster/kernels status=0
    tidy_for aarch64-linux-gnu '' $kernels/{neon,find_neon,find_portable}.c || status=1
    tidy_for armv7a-linux-gnueabihf -mfpu=neon $kernels/{neon,find_arm_linux}.c || status=1
    tidy_for thumbv7m-none-eabi '-isystem /usr/include/newlib' \
        $kernels/{word,find_word}.c examples/mcu/firmware/*.c tests/cross/programs/*.c || status=1
    return "$status"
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

javascript() {
    local home=build/eslint
    if [[ ! -x $home/node_modules/.bin/eslint ]]; then
        npm install --prefix "$home" --no-save --no-package-lock --no-audit --no-fund --ignore-scripts \
            --loglevel=error eslint@8.57.1 || return
    fi
    sources '*.js' | xargs "$home/node_modules/.bin/eslint"
}

check() {
    case $1 in
    reformat) sources '*.c' '*.h' | xargs clang-format -i ;;
    format) sources '*.c' '*.h' | xargs clang-format --dry-run --Werror ;;
    warnings) cmake --preset strict --log-level=NOTICE && cmake --build --preset strict -- -k 0 ;;
    tidy) tidy ;;
    tidy-cross) tidy_cross 2>&1 | sed '/^[0-9]* warnings* generated\.$/d' ;;
    flake8) sources '*.py' | xargs flake8 ;;
    mypy) types ;;
    eslint) javascript ;;
    shellcheck) sources '*.sh' | xargs shellcheck .ci/run tools/tiled-reference/* ;;
    *) echo "$0: there is no check \"$1\"" >&2 && false ;;
    esac
}

if (($# == 0)); then
    set -- format warnings tidy tidy-cross flake8 mypy eslint shellcheck
fi
failed=
for name in "$@"; do
    check "$name" || failed+=" $name"
done
if [[ -n $failed ]]; then
    echo "Failed:$failed" >&2
    exit 1
fi
