# Files in the layouts of real ones that were once misread or refused.
. tests/command/support.sh
has "the folder files under GRAPHISO_CORPUS" test -d "$corpus/files" || { finish; exit; }
cp "$corpus"/files/* "$corpus/networks/snaq-bootstrap-h1.tre" .

# order ORDER ARGUMENT...
order() {
    wanted=$1
    shift
    expect 0 "order: $wanted" "graphiso aut $* > group && grep order: group"
}

# classes COUNTS ARGUMENT...: the sizes of the classes, the largest first.
classes() {
    wanted=$1
    shift
    expect 0 "$wanted" "graphiso key $* > keys && sort keys | uniq -c | sort -rn | awk '{ print \$1 }'"
}

expect 1 'not isomorphic' 'graphiso test creator-6-cycle.gml creator-two-triangles.gml'
expect 1 'not isomorphic' 'graphiso test --ignore-columns attributes-path.txt attributes-star.txt'
expect 0 '((A,B),C);|((A,C),B);' 'graphiso uniq taxon-numbers-a.nex taxon-numbers-b.nex'
refused 'LGL' 'graphiso aut path.lgl'
expect 0 'A|B|C|D' 'graphiso uniq paml-branch-labels.nwk | grep -o "[A-Z#]" | sort'
refused 'SMILES' 'graphiso aut three.smi'
classes '2' --unrooted unrooted-same-tree.nex
classes '1|1' unrooted-same-tree.nex
said 'note: .*--unrooted'
classes '2' --unrooted semi-directed.tre
classes '5|1|1|1|1|1' --unrooted snaq-bootstrap-h1.tre
expect 0 '((A,B),(C,D));' 'graphiso uniq paml-header.trees'
classes '1' snaq-output.out
refused '(--hash-names)' 'graphiso key hash-in-tips.nwk'
expect 0 '3' 'graphiso uniq --hash-names hash-in-tips.nwk | grep -o , | grep -c .'
order 2 edge-count-doubled.clq
said 'note:'
order 2 --ignore-columns hash-in-ignored-column.csv
order 2 hash-in-name.txt
order 1 unsigned-colour.dimacs
refused 'digraph6' 'graphiso aut old-gap-header.d6'

for file in path.graphml path.net path.mtx path.dre; do
    order 2 "$file"
    gzip -c "$file" > "$file.gz"
    order 2 "$file.gz"
    for verb in canon uniq; do
        expect 0 '' "graphiso $verb $file | graphiso test -q $file -"
    done
done

for file in splits-woodmice.nxs splits-bees.nex; do
    for verb in canon uniq; do
        expect 0 '' "graphiso $verb $file | graphiso test -q $file -"
    done
done
classes '1|1' splits-bees.nex

finish
