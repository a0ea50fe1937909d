#!/bin/bash
# Checks all C++, tests included, with clang-format and clang-tidy. Run packaging/test.sh first.
set -euo pipefail
source "$(dirname "$(readlink -f "$0")")/common.sh"

install_packages lint
cd "$root"
find app core widgets tests \( -name '*.cpp' -o -name '*.hpp' \) -print0 | xargs -0 clang-format-19 --dry-run --Werror

# Clang cannot read GCC's precompiled headers. The files are the build's own, in which a folder's sources are
# joined, so that the libraries' headers are analysed once a folder.
mkdir -p build/lint
sed -E 's/ -Winvalid-pch//g; s/ -include [^ ]*cmake_pch\.hxx//g; s/ -Werror//g' build/compile_commands.json \
    >build/lint/compile_commands.json
mapfile -t files < <(sed -nE 's/^ *"file": "(.*)",?$/\1/p' build/lint/compile_commands.json |
    grep -vE '_autogen/|cmake_pch|/(moc|qrc)_' | sort -u)

# Tests are joined for the same reason: a group's other tests, each in a namespace, are read ahead of its first.
# A test that uses the preprocessor for more than #include, or the crashing driver's definition, is checked alone.
rm -f build/lint/*.arguments
for group in core app/window widgets; do
    mapfile -t tests < <(printf '%s\n' "${files[@]}" | grep -F "$root/tests/$group/" |
        xargs -d '\n' grep -LE '^#(if|define)|^namespace symplab|^extern|SYMPLAB_CRASHING_DRIVER')
    others=$root/build/lint/${group//\//_}.hpp
    grep -h '^#include' "${tests[@]}" | grep -v '\.moc"' | sort -u >"$others"
    arguments=("--extra-arg=-include" "--extra-arg=$others")
    for test in "${tests[@]:1}"; do
        name=$(basename "$test" .cpp)
        printf 'namespace %s {\n#include "%s"\n}\n' "$name" "$test" >>"$others"
        arguments+=("--extra-arg=-I$root/build/tests/${name}_autogen/include")
    done
    printf '"%s"\n' "${arguments[@]}" "${tests[0]}" >"${others%.hpp}.arguments"
    mapfile -t files < <(printf '%s\n' "${files[@]}" | grep -vxFf <(printf '%s\n' "${tests[@]}"))
done

# The joined tests take longest, and start first.
{ printf '@%s\n' build/lint/*.arguments && printf '%s\n' "${files[@]}"; } |
    xargs -d '\n' -P "$(nproc)" -n 1 clang-tidy-19 -p build/lint --config-file .clang-tidy --quiet 2>&1 |
    { grep --line-buffered -v 'warnings\? generated' || true; }
