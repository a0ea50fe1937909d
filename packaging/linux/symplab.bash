# Bash completion for symplab. Flags and names come from the program itself.

_symplab_names() {
    "$1" list "$2" --json 2>/dev/null | sed -n 's/^    "name": "\(.*\)",$/\1/p'
}

_symplab() {
    local word=$2 before=$3 command=() choices="" choice
    case ${COMP_WORDS[1]} in
    run | figure | handout | study | list) [ "$COMP_CWORD" = 1 ] || command=("${COMP_WORDS[1]}") ;;
    esac
    case $before in
    --problem | --method | --lesson | --example | --map) choices=$(_symplab_names "$1" "${before#--}s") ;;
    --monitor) choices=$'steps\nsamples' ;;
    --preset) choices=$'page\ncolumn\nslide' ;;
    --paper) choices=$'a4\nletter' ;;
    --font) choices=$'sans\nserif' ;;
    list) choices=$'problems\nmethods\nlessons\nexamples\nmaps\nobservables' ;;
    study) choices=$'convergence\nwork-precision\nsweep\nsection\narea\nreverse' ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("$1" "${command[@]}" --help 2>/dev/null | grep -oE '^  (-[a-z],)?--[a-z-]+' | grep -oE -- '--.*')
        elif [ "$COMP_CWORD" = 1 ]; then
            choices=$'run\nfigure\nhandout\nstudy\nlist'
        fi
        ;;
    esac
    # Not compgen -W, which would expand what it finds in the name of a lesson file.
    COMPREPLY=()
    while IFS= read -r choice; do
        [[ -z $choice || $choice != "$word"* ]] || COMPREPLY+=("$(printf %q "$choice")")
    done <<<"$choices"
}

complete -o default -F _symplab symplab
