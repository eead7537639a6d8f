#!/bin/bash
# Installs what is missing of some groups of packages on Debian or Ubuntu. Elsewhere it names what they need.
# Usage: tools/install-packages.sh GROUP...
set -euo pipefail

# A group, a Debian package, and how another system shows that it has the same: a program on PATH, a
# pkg-config library (pc:) or a Python module (py:).
readonly TABLE='
build     gcc             cc
build     libc6-dev       cc
build     make            make
build     cmake           cmake
build     ninja-build     ninja
build     pkg-config      pkg-config
build     libsdl2-dev     pc:sdl2
build     libspng-dev     pc:spng
build     libexpat1-dev   pc:expat
build     libcjson-dev    pc:libcjson
build     zlib1g-dev      pc:zlib
build     libzstd-dev     pc:libzstd
build     libstb-dev      pc:stb
build     libcglm-dev     pc:cglm
build     libgles-dev     pc:glesv2
build     libegl-dev      pc:egl
gl        libegl-mesa0    pc:egl
gl        libgl1-mesa-dri pc:egl
bench     libpixman-1-dev pc:pixman-1
test      libcmocka-dev   pc:cmocka
test      g++             c++
test      binutils        objdump
test      python3         python3
test      python3-pil     py:PIL
test      python3-numpy   py:numpy
test      xvfb            Xvfb
test      xdotool         xdotool
cross     gcc             cc
cross     libc6-dev       cc
cross     cmake           cmake
cross     ninja-build     ninja
cross     python3         python3
arm       gcc-aarch64-linux-gnu aarch64-linux-gnu-gcc
arm       libc6-dev-arm64-cross aarch64-linux-gnu-gcc
arm       gcc-arm-linux-gnueabihf arm-linux-gnueabihf-gcc
arm       libc6-dev-armhf-cross arm-linux-gnueabihf-gcc
arm       qemu-user       qemu-aarch64
mcu       gcc-arm-none-eabi arm-none-eabi-gcc
mcu       libnewlib-arm-none-eabi arm-none-eabi-gcc
mcu       qemu-system-arm qemu-system-arm
format    clang-format    clang-format
lint      clang-tidy      clang-tidy
lint      flake8          flake8
lint      mypy            mypy
lint      python3-numpy   py:numpy
lint      shellcheck      shellcheck
validate  npm             npm
pictures  python3-numpy   py:numpy
pictures  python3-pil     py:PIL
compare   python3-numpy   py:numpy
compare   python3-pil     py:PIL
compare   tiled           tmxrasterizer
'

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_present() {
    local package=$1 sign=$2
    if has_apt && [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]]; then
        return 0
    fi
    # On Debian only the package will do, but for pkg-config and npm, which other packages provide.
    if has_apt && [[ $package != pkg-config && $package != npm ]]; then
        return 1
    fi
    case $sign in
    pc:*) pkg-config --exists "${sign#pc:}" 2>/dev/null ;;
    py:*) python3 -c "import ${sign#py:}" 2>/dev/null ;;
    *) command -v "$sign" >/dev/null ;;
    esac
}

describe() {
    case $1 in
    pc:*) echo "the library ${1#pc:}, with its headers" ;;
    py:*) echo "the Python module ${1#py:}" ;;
    *) echo "the program $1" ;;
    esac
}

install() {
    local as_root=()
    echo "Tallow needs these packages, and will now install them with apt-get: $*" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get update && apt-get install $*" >&2
            exit 1
        fi
        as_root=(sudo)
        if [[ -n ${CI:-} || ! -t 0 ]]; then
            as_root+=(--non-interactive)
        fi
    fi
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    # One broken source fails the update, though the packages may well come from another.
    "${apt[@]}" update </dev/null || true
    if ! "${apt[@]}" install -y --no-install-recommends "$@" </dev/null; then
        echo "That failed. As root, run: apt-get update && apt-get install $*" >&2
        exit 1
    fi
}

if (($# == 0)); then
    echo "Usage: $0 GROUP..." >&2
    exit 2
fi
missing=()
wants=
for wanted in "$@"; do
    if [[ $TABLE != *$'\n'"$wanted "* ]]; then
        echo "$0: there is no group \"$wanted\"" >&2
        exit 2
    fi
    while read -r group package sign; do
        if [[ $group == "$wanted" && " ${missing[*]-} " != *" $package "* ]] && ! is_present "$package" "$sign"; then
            missing+=("$package")
            wants+="  $(describe "$sign") (Debian's $package)"$'\n'
        fi
    done <<<"$TABLE"
done

if ((${#missing[@]} == 0)); then
    exit 0
elif has_apt; then
    install "${missing[@]}"
else
    printf 'Install these with your package manager, and try again:\n%s' "$wants" >&2
    exit 1
fi
