#!/bin/bash
# Installs what is missing, builds the program, and starts it with these arguments.
# docs/installing.md describes SYMPLAB_ROUTE.
set -euo pipefail
source "$(dirname "$(readlink -f "$0")")/common.sh"

provide build
[ -f "$folder/build.ninja" ] || [ -f "$folder/Makefile" ] || configure "$folder"
build "$folder" --target symplab

case "${1:-}" in
run | figure | handout | study | list | -h | --help | --version) ;;
*)
    if [ "$(uname)" = Linux ] && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-}" ]; then
        echo "There is no display, so the comparison runs here in the terminal." >&2
        set -- run --compare "$@"
    fi
    ;;
esac
exec "$folder/symplab" "$@"
