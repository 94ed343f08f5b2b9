#!/bin/sh
# The duplicate removers, on files whose answers are known. Usage: dedupe.sh FOLDER [mpi]
set -eu
. tests/support/tools.sh
programs=$1 mpi=${2:-} data=tests/chemistry/data
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

serial() { "$programs/dedupe" "$@"; }

# The ranks talk through shared memory alone. Test machines are small, and often run as root.
parallel() {
    ranks=$1
    shift
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 mpirun --oversubscribe --bind-to none \
        --mca pml ob1 --mca btl self,vader --mca mpi_yield_when_idle 1 -n "$ranks" "$programs/dedupe_mpi" "$@"
}

# Each rank reports its own bad records, in no fixed order.
without_progress() { grep -v '%$' "$1" | sort; }

# Usage: check FILE TOTALS BAD_LINES RANKS... The right output is in FILE.wanted.
check() {
    input=$work/$1 totals=$2 bad_lines=$3
    shift 3
    serial "$input" "$work/out" 2>"$work/log" || fail "$input: $(cat "$work/log")"
    cmp "$work/out" "$input.wanted" || fail "$input: the wrong records were kept"
    [ "$(tail -n 1 "$work/log")" = "$totals" ] || fail "$input: $(tail -n 1 "$work/log"), not $totals"
    reported=$(sed -n "s|^$input: line \([0-9]*\)[,:] ..*|\1|p" "$work/log" | xargs)
    [ "$reported" = "$bad_lines" ] || fail "$input: lines $reported were reported, not $bad_lines"
    without_progress "$work/log" >"$work/messages"
    [ -n "$mpi" ] || return 0
    for count; do
        echo "an older and longer file" >>"$work/out"
        parallel "$count" "$input" "$work/out" 2>"$work/mpi.log" </dev/null || fail "$input: $(cat "$work/mpi.log")"
        cmp "$work/out" "$input.wanted" || fail "$input: $count ranks kept the wrong records"
        without_progress "$work/mpi.log" | diff "$work/messages" - || fail "$input: $count ranks said something else"
    done
}

# Records with one name are one compound, and so are the two imines. The last line has no line break.
{
    printf '# a comment\n\nC1CC broken\n'
    cat "$data/molecules.smi"
    printf '[Xy] broken\n'
    sort -r "$data/molecules.smi"
    printf 'CCCCCCCC octane'
} >"$work/small.smi"
spellings=$(wc -l <"$data/molecules.smi")
awk '{ name = $2 } name ~ /ethanimine/ { name = "imine" } !seen[name]++' "$data/molecules.smi" >"$work/small.smi.wanted"
kept=$(($(wc -l <"$work/small.smi.wanted") + 1))
printf 'CCCCCCCC octane' >>"$work/small.smi.wanted"
check small.smi "$((2 * spellings + 3)) records: $kept kept, $((2 * spellings + 1 - kept)) duplicates, 2 unreadable" \
    "3 $((spellings + 4))" 1 2 3

{
    cat "$data/drawn.sdf"
    printf 'broken\n\n\n  9  9\n$$$$\n'
    cat "$data/posed.sdf"
} >"$work/small.sdf"
awk 'name == "" { name = $0; keep = !seen[name]++ } keep; $0 == "$$$$" { name = "" }' \
    "$data/drawn.sdf" "$data/posed.sdf" >"$work/small.sdf.wanted"
records=$(grep -c '^\$\$\$\$' "$work/small.sdf") kept=$(grep -c '^\$\$\$\$' "$work/small.sdf.wanted")
check small.sdf "$records records: $kept kept, $((records - kept - 1)) duplicates, 1 unreadable" \
    "$(($(wc -l <"$data/drawn.sdf") + 5))" 1 2 3

# Enough for several rounds of exchange. Each ethane is there both ways round.
awk 'BEGIN { for (i = 0; i < 22500; i++) { a = int(i / 150) + 1; b = i % 150 + 1; printf "[%dCH3][%dCH3]\n", a, b } }' \
    >"$work/long.smi"
awk -F '[^0-9]+' '$2 <= $4' "$work/long.smi" >"$work/long.smi.wanted"
check long.smi "22500 records: 11325 kept, 11175 duplicates, 0 unreadable" "" 2
grep -q '^10000 records, [45][0-9]%$' "$work/log" || fail "no progress was shown"

printf '# a table\nid,smiles\na,CCO\nb,C1\nc,OCC\nd,CCN\ne,NCC\n' >"$work/table.csv"
printf 'id,smiles\na,CCO\nd,CCN\n' >"$work/table.csv.wanted"
check table.csv "5 records: 2 kept, 2 duplicates, 1 unreadable" 4 2 3

echo C | tee "$work/one.smi" >"$work/one.smi.wanted"
check one.smi "1 records: 1 kept, 0 duplicates, 0 unreadable" "" 3

for arguments in "absent.smi out" "one.smi one.smi" "one.smi absent/out" "one.smi.wanted out"; do
    ! serial "$work/${arguments% *}" "$work/${arguments#* }" 2>"$work/log" || fail "$arguments was accepted"
    grep -q '^dedupe: ' "$work/log" || fail "$arguments gave no message"
done
[ -z "$mpi" ] || ! parallel 2 "$work/one.smi" "$work/one.smi" 2>/dev/null </dev/null || fail "MPI overwrote its input"
cmp "$work/one.smi" "$work/one.smi.wanted" || fail "the input was changed"
echo "dedupe: passed"
