# Names are written as the user spelled them, and stay text wherever they go.
. tests/command/support.sh

tree="('Homo sapiens (human)','NC_001.1');"
echo "$tree" > taxa.nwk
expect 0 "$tree" 'graphiso convert --to newick taxa.nwk'
expect 0 "$tree" 'graphiso uniq taxa.nwk'
refused 'a_b' "printf 'r,a b\nr,a_b\n' | graphiso convert --directed --to newick"
expect 0 '3' "echo \"(A,A,'A#1');\" | graphiso aut --json | grep -o '\"A#[^\"]*\"' | sort -u | grep -c ."
expect 0 '(A,B);' "printf '[a\nb c\nd e\nf g\nh i\nj]\n(A,B);\n' | graphiso uniq"

printf '=1+1 b\n' > formula.txt
expect 0 "source,target|\"'=1+1\",b" 'graphiso convert --to edges formula.txt'
said 'apostrophe.*--raw-names'
expect 0 'source,target|"=1+1",b' 'graphiso convert --to edges --raw-names formula.txt'
expect 0 'orbits: {=1+1 b}' 'graphiso convert --to edges formula.txt | graphiso aut | grep orbits'
said 'apostrophe.*--raw-names'
expect 0 "orbits: {'=1+1 b}" 'graphiso convert -q --to edges formula.txt | graphiso aut --raw-names | grep orbits'

# ESC, CSI in C1, DEL, and a right-to-left override.
printf 'x,"a\033[2J\302\233\177\342\200\256"\n' > controls.csv
shown='a\u001b[2J\u009b\u007f\u202e'
expect 0 "orbits: {x \"$shown\"}" 'graphiso aut controls.csv | grep orbits'
expect 0 "\"orbits\":[[\"x\",\"$shown\"]]" 'graphiso aut --json controls.csv | grep -o "\"orbits.*]]," | sed "s/,$//"'
expect 0 'a\\u001b[2J\\u009b\\u007f\\u202e' 'graphiso draw controls.csv | grep "^  1 \[" | cut -d \" -f 2'
expect 0 "$(cat controls.csv)" 'graphiso convert --to edges controls.csv | tail -n 1'
if has "util-linux's script" sh -c 'script -qec true /dev/null < /dev/null'; then
    expect 0 "x,\"$shown\"" \
        "script -qec \"'$command' convert --to edges controls.csv\" /dev/null < /dev/null | tail -n 1 | tr -d '\r'"
fi

odd=$(printf 'a\377\033\302\233.g6')
if echo Bw > "$odd"; then
    expect 0 '{"file":"a\\xff\u001b\u009b.g6"' 'graphiso key --json "$odd" | cut -d , -f 1'
fi
refused 'no-a\\xff\\u001b\\u009b.g6: No such file' 'graphiso key "no-$odd"'
refused 'no option --\\u001b' 'graphiso key "--$(printf "\033")"'

finish
