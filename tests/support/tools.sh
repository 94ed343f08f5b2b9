# What the shell tests share.

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    exit 1
}

# Usage: skip WHAT WHY. It is a failure when GRAPHISO_REQUIRE_ALL=1.
skip() {
    [ "${GRAPHISO_REQUIRE_ALL:-}" != 1 ] || fail "$1: $2"
    echo "SKIPPED: $1: $2"
}

# Usage: require_tools WHAT TOOL... Ends the script unless every tool is installed.
require_tools() {
    what=$1
    shift
    for tool; do
        command -v "$tool" >/dev/null || { skip "$what" "$tool is not installed" && exit; }
    done
}

# Runs a command, and shows its output only if it fails.
quietly() {
    output=$("$@" 2>&1) || fail "$*
$output"
}

# Usage: snapshot FOLDER. Makes a repository that holds the working tree, committed or not.
snapshot() {
    git init -q -b main "$1"
    git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$1"
    git -C "$1" add -A
    git -C "$1" -c user.name=test -c user.email=test@example.org commit -qm Snapshot
}
