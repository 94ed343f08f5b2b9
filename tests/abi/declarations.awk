# Reads graphiso.h, and prints each declaration on one line, with tabs between its parts:
#   constant NAME VALUE         opaque NAME
#   struct NAME FIELD...        function|callback NAME RESULT PARAMETER...
# A field or parameter is TYPE:NAME, or TYPE:NAME:LENGTH for an array. Anything else is an error.

function trim(text) {
    gsub(/^ +| +$/, "", text)
    return text
}

function variable(text,    size) {
    text = trim(text)
    if (match(text, /\[[0-9]+\]$/)) {
        size = ":" substr(text, RSTART + 1, RLENGTH - 2)
        text = substr(text, 1, RSTART - 1)
    }
    match(text, /[a-z_0-9]+$/)
    return trim(substr(text, 1, RSTART - 1)) ":" substr(text, RSTART) size
}

function variables(text, separator,    count, parts, i, line) {
    count = split(text, parts, separator)
    for (i = 1; i <= count; i++) if (trim(parts[i]) !~ /^(void)?$/) line = line "\t" variable(parts[i])
    return line
}

function declare(text,    parts, head, kind) {
    gsub(/ +/, " ", text)
    gsub(/struct /, "", text)
    text = trim(text)
    if (split(text, parts, /[{}]/) == 3) {
        print "struct\t" substr(trim(parts[1]), 9) variables(parts[2], ";")
    } else if (text ~ /^typedef [a-z_]+ [a-z_]+;$/) {
        split(text, parts, " ")
        print "opaque\t" parts[2]
    } else {
        kind = sub(/^typedef /, "", text) ? "callback" : "function"
        if (kind == "callback") sub(/\(\*/, "", text) + sub(/\)/, "", text)
        if (split(text, parts, /[()]/) != 3) {
            print "cannot read the declaration: " text | "cat >&2"
            exit 1
        }
        split(variable(parts[1]), head, ":")
        print kind "\t" head[2] "\t" head[1] variables(parts[2], ",")
    }
}

/^ *\/\*/ { in_comment = 1 }
in_comment { in_comment = $0 !~ /\*\//; next }
/^#define/ && NF > 2 { print "constant\t" $2 "\t" substr($0, length($2) + 10) }
/^#|extern "C"/ || NF < 1 { next }
{ pending = pending " " $0 }
/;$/ && (pending !~ /[{]/ || pending ~ /[}]/) { declare(pending); pending = "" }
