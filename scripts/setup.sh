#!/bin/sh
# Installs the system packages that the build needs and lacks. Arguments name further programs
# whose packages have the same names.
set -eu

has() {
    command -v "$1" >/dev/null 2>&1
}

has_openblas() {
    has cc || return 1
    echo 'char dgeev_(void); int main(void) { return dgeev_(); }' | cc -x c - -lopenblas -o /dev/null 2>/dev/null && return 0
    has brew && brew list openblas >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" -eq 0 ] || [ "$1" = brew ]; then
        "$@"
    elif has sudo; then
        sudo "$@"
    else
        echo "setup: this needs root, and there is no sudo. As root, run: $*" >&2
        exit 1
    fi
}

if ! has cargo; then
    echo "setup: cargo is missing. Install Rust 1.89 or later, for example with rustup." >&2
    exit 1
fi

compiler=gcc
if has apt-get; then
    install="apt-get install -y --no-install-recommends" openblas=libopenblas-dev compiler=build-essential
elif has dnf; then
    install="dnf install -y" openblas=openblas-devel
elif has zypper; then
    install="zypper --non-interactive install" openblas=openblas-devel
elif has pacman; then
    install="pacman -S --needed --noconfirm" openblas=openblas
elif has apk; then
    install="apk add" openblas=openblas-dev compiler=build-base
elif has brew; then
    install="brew install" openblas=openblas
else
    install="" openblas="OpenBLAS (with its development files)"
fi

missing=""
has cc || missing="$missing $compiler"
for program in m4 "$@"; do
    has "$program" || missing="$missing $program"
done
has_openblas || missing="$missing $openblas"
[ -n "$missing" ] || exit 0

if [ -z "$install" ]; then
    echo "setup: the package manager is unknown. Please install:$missing" >&2
    exit 1
fi
echo "setup: installing$missing"
if has apt-get; then
    as_root apt-get update -qq
fi
# shellcheck disable=SC2086 # both hold lists of words
as_root $install $missing
