# What the tests of the command share. Each is run as `sh SCRIPT COMMAND`, and ends with `finish`.
set -u
command=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
tools=$(cd "${GRAPHISO_PEERS:-.}" && pwd)/bin
corpus=${GRAPHISO_CORPUS:+$(cd "$GRAPHISO_CORPUS" && pwd)}
work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1
failures=0

graphiso() { "$command" "$@"; }

fail() {
    printf 'FAILED: %s\n' "$*"
    failures=$((failures + 1))
}

# expect STATUS OUTPUT LINE: the shell line exits so and prints that, with | for each line break.
expect() {
    eval "$3" > out 2> err
    status=$?
    found=$(paste -s -d '|' out)
    [ "$status" = "$1" ] && [ "$found" = "$2" ] || fail "$3: status $status, '$found', $(cat err)"
}

said() { grep -q -e "$1" err || fail "no '$1' in: $(cat err)"; }

refused() {
    expect 2 '' "$2"
    said "$1"
}

# has WHAT TEST...: whether the test succeeds. If not, that is a skip, or in CI a failure.
has() {
    what=$1
    shift
    "$@" > /dev/null && return
    if [ "${GRAPHISO_REQUIRE_ALL:-}" = 1 ]; then fail "$what is missing"; else echo "SKIPPED: $what is missing"; fi
    return 1
}

has_nauty() { has "nauty under GRAPHISO_PEERS" test -x "$tools/shortg"; }

# repeat COUNT TEXT: prints the text so often, without line breaks.
repeat() { yes "$2" | head -n "$1" | tr -d '\n'; }

finish() { [ "$failures" = 0 ] && echo "the command, $(basename "$0" .sh): ok"; }
