#!/bin/bash
# Makes the pictures in docs/images from the built program: all of them, or those that are named.
# usage: packaging/screenshots.sh [BUILD_FOLDER [NAME...]]
set -euo pipefail
source "$(dirname "$0")/common.sh"
program=$(realpath "${1:-$root/build}")/symplab
images=$root/docs/images
names=("${@:2}")

if [ -z "${SYMPLAB_OWN_DISPLAY:-}" ]; then
    install_packages pictures
    SYMPLAB_OWN_DISPLAY=1 exec xvfb-run --auto-servernum --server-args="-screen 0 1440x860x24" "$0" "$@"
fi
scratch=$(mktemp -d)
window=
trap '[ -z "$window" ] || kill "$window"; rm -rf "$scratch"' EXIT
export XDG_CONFIG_HOME=$scratch XDG_DATA_HOME=$scratch XDG_RUNTIME_DIR=$scratch
mkdir -p "$images"

wanted() {
    [[ ${#names[@]} -eq 0 || " ${names[*]} " == *" $1 "* ]]
}

# The search fails if any window closes while it looks, so it is repeated.
find_window() {
    for _ in $(seq 60); do
        sleep 1
        if xdotool search --limit 1 --onlyvisible --name "$1" 2>/dev/null; then return; fi
    done
    echo "No window called $1 has opened." >&2
    return 1
}

# Waits until the window $1 has stopped changing.
settle() {
    local before='' now
    while sleep 3; now=$(import -window "$1" rgb:- | md5sum); [ "$now" != "$before" ]; do
        before=$now
    done
}

# photograph NAME [KEY...]: opens the scenario on standard input, presses the keys, and saves the window.
# With `dialog` set to a title, it saves that dialog, after the xdotool commands in `actions`. With dark=true, the theme
# is dark.
photograph() {
    local name=$1 id
    shift
    cat > "$scratch/$name.toml"
    wanted "$name" || return 0
    rm -rf "${scratch:?}/symplab"
    mkdir "$scratch/symplab"
    printf '[General]\ndark=%s\n' "${dark:-false}" > "$scratch/symplab/symplab.conf"
    "$program" "$scratch/$name.toml" &
    window=$!
    id=$(find_window "$name.toml")
    xdotool mousemove 700 5 windowfocus --sync "$id" sleep 2
    [ $# -eq 0 ] || xdotool key "$@"
    if [ -n "${dialog:-}" ]; then
        id=$(find_window "$dialog")
        xdotool windowfocus --sync "$id"
        settle "$id"
        # shellcheck disable=SC2086
        xdotool ${actions//WINDOW/$id} mousemove 0 0
    fi
    settle "$id"
    import -window "$id" -strip +dither -colors 255 "PNG8:$images/$name.png"
    kill "$window"
    wait "$window" || true
    window=
}

# opening TIME [TRAIL]: prints the scenario that the window opens on, paused at that time.
opening() {
    cat <<TOML
format = 1
t_end = "70*pi"
[problem]
name = "kepler"
[[run]]
method = "rk4"
step = 0.15
[[run]]
method = "verlet"
step = 0.04
[[run]]
method = "irkgl16"
step = 0.3
adaptive = true
[view]
chart = "energy_change"
second_chart = "energy"
pace = "8*pi/3"
trail = "${2:-70*pi}"
time = $1
TOML
}

# The README's animation. Fixed axes, a short trail and few colours keep the file small.
if wanted race; then
    opening 100 5 > "$scratch/race.toml"
    "$program" figure "$scratch/race.toml" --view orbit,energy_change --size 760x300px --font-size 6.5 \
        --show letters=false 1.title= 2.title= orbit_x=-0.6 orbit_y=0.05 orbit_width=2.3 orbit_height=1.9 \
        2.y_from=-0.3 2.y_to=0.03 --time 100 --seconds 10 --fps 12 -o "$scratch/race.png"
    ffmpeg -v error -y -framerate 12 -i "$scratch/race-%05d.png" -final_delay 200 -filter_complex \
        'split[a][b];[a]palettegen=max_colors=32[p];[b][p]paletteuse=dither=none' "$images/race.gif"
fi

photograph window < <(opening 100)

photograph gallery ctrl+l < "$root/resources/lessons/01-eulers.toml"

photograph presentation F5 < "$root/resources/lessons/04-drift.toml"

eccentric='format = 1
[problem]
name = "kepler"
e = 0.9
[[run]]
method = "verlet"
step = 0.005
colour = "blue"
dash = "dashed"
[[run]]
method = "irkgl16"
step = 0.3
adaptive = true
colour = "green"
dash = "dash-dot"'

photograph eccentricity <<TOML
t_end = "70*pi"
$eccentric
[view]
chart = "step_size"
second_chart = "energy"
trail = "70*pi"
time = "70*pi"
TOML

photograph sweep <<TOML
$eccentric
[view]
time = 100
[study]
kind = "sweep"
TOML

dialog="Export a figure" actions="mousemove --window WINDOW 554 425 click 1" photograph editor ctrl+e <<TOML
$(opening 100)
[figure]
preset = "column"
font = "serif"
[[figure.panel]]
view = "orbit"
[[figure.panel]]
view = "energy_change"
y_label = '\$\\Delta H / |H_0|\$'
TOML

dialog="Export data" actions="mousemove --window WINDOW 94 357 click 1 mousemove --window WINDOW 270 109 click 1 sleep 1 key End Return" \
    photograph data ctrl+d < <(opening 100)

photograph section 5 < <(sed 's/^\[view\]/&\ntime = 150/' "$root/resources/lessons/14-chaos.toml")

photograph formula <<'TOML'
format = 1
[problem]
name = "custom"
lagrangian = "½ (r'² + r² θ'²) + r cos θ − ½ k (r − 1)²"
points = "r sin θ, −r cos θ"
rods = true
k = 3
r = 1.7
"θ" = 0.05
[[run]]
method = "irkgl16"
[view]
time = 45
trail = 45
TOML

dark=true photograph encounter <<'TOML'
format = 1
[problem]
name = "three-body"
preset = "pythagorean"
[[run]]
method = "irkgl16"
[view]
time = 38
trail = 20
second_chart = "distance"
TOML

photograph orbits ctrl+g <<'TOML'
format = 1
[problem]
name = "three-body"
TOML

photograph replay shift sleep 2 key space <<'TOML'
format = 1
[problem]
name = "three-body"
preset = "pythagorean"
m1 = 3.03
[[run]]
method = "regularised"
[view]
encounter = 13
shape_sphere = true
chart = "distance"
second_chart = "none"
TOML

if wanted figure; then
    "$program" figure --problem pendulum --view phase,orbit,energy --show trail=60 --dpi 150 -o "$images/figure.png"
fi
if wanted map; then
    "$program" figure --map binary-single --dpi 150 -o "$images/map.png"
fi
