# Writes each program of a Markdown page to FOLDER/PAGE_LINE.EXTENSION, and prints that path.
# An `output` block that comes next goes to the same path with .expected added.

BEGIN { extension["c"] = "c"; extension["cpp"] = "cpp"; extension["fortran"] = "f90"; extension["rust"] = "rs" }

function refuse(why) {
    print FILENAME ":" FNR ": " why | "cat >&2"
    refused = 1
    exit 1
}

!inside && /^ *```/ {
    inside = 1
    indent = index($0, "`")
    tag = substr($0, indent + 3)
    file = ""
    if (tag in extension) {
        page = FILENAME
        gsub(/^.*\/|\.md$/, "", page)
        gsub(/[^A-Za-z0-9]/, "_", page)
        file = folder "/" page "_" FNR "." extension[tag]
        print file
    } else if (tag == "output") {
        if (program == "") refuse("no program comes before this output")
        file = program ".expected"
    } else if (tolower(tag) ~ /^(c|cc|cpp|cxx|c\+\+|f90|fortran|rs|rust)([ ,].*)?$/) {
        refuse("this block would not be run: tag it c, cpp, fortran, rust or text")
    }
    program = tag in extension ? file : ""
    if (file != "") printf "" >file
    next
}
inside && /^ *```$/ { inside = 0; if (file != "") close(file); next }
inside && file != "" { print substr($0, indent) >file }
END { if (inside && !refused) refuse("a block is not closed") }
