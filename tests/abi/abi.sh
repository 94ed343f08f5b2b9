#!/bin/sh
# Usage: abi.sh check|record SHARED STATIC FOLDER
#
# Describes the ABI, one fact to a line, and compares that with the record. A fact may be added, but
# never changed or removed. The libraries must export the header's functions and nothing else.
set -eu
. tests/support/tools.sh
require_tools "the ABI check" readelf
export LC_ALL=C
action=$1 shared=$2 static=$3 work=$4 record=tests/abi/record.txt

readelf -h "$shared" 2>/dev/null | grep -q ELF64 || { skip "the ABI check" "the record is for 64-bit ELF" && exit; }
mkdir -p "$work"
awk -f tests/abi/declarations.awk include/graphiso.h >"$work/declarations"

# The compiler supplies the values and the layouts.
awk -F '\t' '
    function say(format, values) { print "printf(\"" format "\\n\"" values ");" }
    BEGIN { print "#include <graphiso.h>\n#include <stddef.h>\n#include <stdio.h>\nint main(void) {" }
    $1 == "constant" && $2 !~ /^ISO_VERSION_(MINOR|PATCH)$/ { say("constant " $2 " = %lld", ", (long long)" $2) }
    $1 == "opaque" { say("opaque " $2) }
    $1 == "struct" {
        say("struct " $2 ": %zu bytes", ", sizeof(" $2 ")")
        for (i = 3; i <= NF; i++) {
            type = split($i, field, ":") == 3 ? field[1] "[" field[3] "]" : field[1]
            # A later release may give the reserved places a meaning.
            if (field[2] != "reserved") say("field " $2 "." field[2] ": " type " at %zu", ", offsetof(" $2 ", " field[2] ")")
        }
    }
    $1 == "function" || $1 == "callback" {
        # With their names, so that two parameters of one type cannot change places unseen.
        parameters = ""
        for (i = 4; i <= NF; i++) parameters = parameters (i > 4 ? ", " : "") $i
        gsub(/\*:/, "*", parameters)
        gsub(/:/, " ", parameters)
        say($1 " " $2 "(" parameters "): " $3)
    }
    END { print "return 0; }" }' "$work/declarations" >"$work/describe.c"
${CC:-cc} -Iinclude "$work/describe.c" -o "$work/describe"
"$work/describe" >"$work/facts"
readelf -d "$shared" | sed -n 's/.*(SONAME).*\[\(.*\)\]/soname \1/p' >>"$work/facts"
sort -o "$work/facts" "$work/facts"

awk '$1 == "function" { print $2 }' "$work/declarations" | sort >"$work/functions"
! grep -vE '^(iso|aut)_' "$work/functions" || fail "a function has neither prefix"
exported() { readelf -W "$@" | awk '$5 ~ /^(GLOBAL|WEAK|UNIQUE)$/ && $7 != "UND" { print $8 }' | sort; }
exported --dyn-syms "$shared" | diff "$work/functions" - || fail "the shared library and the header differ"
exported --syms "$static" | diff "$work/functions" - || fail "the static library and the header differ"

[ -s "$record" ] || fail "$record is missing"
lost=$(comm -23 "$record" "$work/facts")
[ -z "$lost" ] || fail "the ABI no longer has:
$lost"
[ "$action" = check ] || cp "$work/facts" "$record"
added=$(comm -13 "$record" "$work/facts")
[ -z "$added" ] || fail "run make abi-record, so that these additions are kept from now on:
$added"
echo "The ABI keeps all $(wc -l <"$record") recorded facts."
