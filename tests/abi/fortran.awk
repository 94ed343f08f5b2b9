# Turns the output of tests/abi/declarations.awk into the module graphiso_c.

function plain(type) {
    if (type ~ /^int(32|64)_t$/) return "integer(c_" type ")"
    if (type == "double") return "real(c_double)"
    if (type ~ /_callback$/) return "type(c_funptr)"
    if (type ~ /\*$/) return "type(c_ptr)"
    print "no Fortran type for " type | "cat >&2"
    exit 1
}

function parameter(type, name) {
    if (type == "const iso_graph *") return "type(c_iso_graph), intent(in) :: " name (name == "graphs" ? "(*)" : "")
    if (type == "iso_graph *") return "type(c_iso_graph), intent(inout) :: " name
    if (type == "const char *") return "character(kind=c_char), intent(in) :: " name "(*)"
    if (type == "const iso_molecule *const *") return "type(c_ptr), intent(in) :: " name "(*)"
    if (type ~ /\*\*$/) return "type(c_ptr), intent(inout) :: " name
    return plain(type) ", value :: " name
}

function procedure(name, binding,    kind, i, part, head, names, body) {
    kind = $3 == "void" ? "subroutine" : "function"
    for (i = 4; i <= NF; i++) {
        split($i, part, ":")
        names = names (i > 4 ? ", " : "") part[2]
        body = body "      " parameter(part[1], part[2]) "\n"
    }
    if (kind == "function") body = body "      " plain($3) " :: " name "\n"
    head = "    " kind " " name "(" names ")"
    head = head (length(head binding) < 110 ? " " : " &\n        ") binding
    return head "\n      import\n" body "    end " kind "\n"
}

BEGIN { FS = "\t" }
$1 == "constant" { constants = constants "  integer(c_int32_t), parameter :: " $2 " = " $3 "\n" }
$1 == "struct" {
    types = types "\n  type, bind(c) :: c_" $2 "\n"
    for (i = 3; i <= NF; i++) {
        extent = split($i, field, ":") == 3 ? "(" field[3] ")" : ""
        types = types "    " plain(field[1]) " :: " field[2] extent " = " (field[1] ~ /\*/ ? "c_null_ptr" : 0) "\n"
    }
    types = types "  end type\n"
}
$1 == "callback" { callbacks = callbacks procedure($2, "bind(c)") }
$1 == "function" { functions = functions procedure("c_" $2, "bind(c, name='" $2 "')") }

END {
    print "! graphiso.h as it stands, with c_ before each function and struct."
    print "! Generated from the header. Do not edit: run `make header`."
    print "module graphiso_c\n  use, intrinsic :: iso_c_binding\n  implicit none\n"
    print constants types
    print "  abstract interface\n" callbacks "  end interface\n"
    print "  interface\n" functions "  end interface\nend module"
}
