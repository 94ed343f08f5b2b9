# Each verb and flag, and what the command refuses.
. tests/command/support.sh

printf 'source,target\r\nAnn,Bob\r\nBob,"Cy, Jr"\r\n"Cy, Jr",Dee\r\nBob,Eve\r\nEve,Flo\r\nFlo,Gus' > tree.csv
printf 'p edge 7 6\ne 7 1\ne 1 2\ne 2 3\ne 1 4\ne 4 5\ne 5 6\n' > tree.dimacs
printf 'a b\nb "c d"\n' > path.txt
printf '0 1 1\n1 0 1\n1 1 0\n' > triangle.txt
printf '((A,(B)#H1),(#H1,C));\n((C,#R2),(A,(B)#R2)x);\n((A,B),(A,B));\n' > three.nwk
echo 'G?qabw' > a.g6
echo 'Ga_VHS' > b.g6

expect 0 'isomorphic|  Ann -> 7|  Bob -> 1|  "Cy, Jr" -> 2|  Dee -> 3|  Eve -> 4|  Flo -> 5|  Gus -> 6' \
    'graphiso test tree.csv - < tree.dimacs'
said 'taken as a header'
expect 1 'not isomorphic' 'graphiso test path.txt triangle.txt'
expect 1 '{"index":1,"isomorphic":false}' 'graphiso test --json path.txt triangle.txt'
expect 1 '' 'graphiso test -q --no-header tree.csv tree.dimacs'
expect 0 '' 'graphiso test -q three.nwk three.nwk'
for engine in auto refinement luks signs; do
    expect 0 '' "graphiso test -q --engine $engine --threads=2 --time-limit 60 tree.csv tree.dimacs"
done

expect 0 'order: 2|orbits: {a "c d"} {b}|generators: 1|  (a "c d")' 'graphiso aut path.txt'
expect 0 '{"file":"path.txt","index":1,"line":1,"order":"2","orbits":[["a","c d"],["b"]],"generators":[[["a","c d"]]]}' \
    'graphiso aut --json path.txt'
expect 0 'order: 120' 'echo IheA@GUAo | graphiso aut | grep order'
expect 0 '  (#1 #4)(A#2 A#5)(B#3 B#6)' 'tail -n 1 three.nwk | graphiso aut | tail -n 1'

printf 'a b\nb c\nc d\nd e\ne f\nf a\n' > benzene.txt
expect 0 '3 a d|6 a b|6 a c' 'graphiso patterns 2 benzene.txt | sort'
expect 0 '{"file":"standard input","index":1,"line":1,"size":"1","vertices":["a","b","c d"]}' \
    'graphiso --json patterns 3 < path.txt'
expect 0 '1||1' 'cat a.g6 b.g6 | graphiso patterns 0'
refused 'K is 7, but the graph has only 6' 'graphiso patterns 7 benzene.txt'
refused 'number of vertices to mark' 'graphiso patterns benzene.txt'

expect 0 "$(graphiso canon a.g6)" 'graphiso canon b.g6'
expect 0 "$(graphiso canon tree.dimacs | paste -s -d '|' -)" 'graphiso canon --to dimacs tree.csv'
expect 0 "$(graphiso key tree.dimacs)" 'graphiso key tree.csv | grep -E "^[0-9a-f]{32}$"'
expect 0 '2' 'graphiso canon three.nwk | uniq | grep -c ";"'
expect 0 '2' 'graphiso key three.nwk | uniq | grep -c .'
expect 0 '((A,(B)#H1),(#H1,C));|((A,B),(A,B));' 'graphiso uniq three.nwk'
expect 0 '3' 'graphiso uniq --inner-taxa three.nwk | grep -c .'
expect 0 'G?qabw' 'graphiso uniq a.g6 b.g6 a.g6'
expect 0 ':CoN|:CoJ' 'printf ":CoN\n:CoJ\n:CoN\nCW\n" | graphiso uniq'
expect 0 '?|@|A?|:@^' 'printf "?\n@\nA?\n:@^\n:@\n" | graphiso uniq'
expect 0 '' 'graphiso uniq < /dev/null'

for format in graph6 sparse6 dimacs matrix edges; do
    expect 0 'G?qabw' "graphiso convert --to $format a.g6 | graphiso convert --to graph6"
done
expect 0 ',a,b,"c d"|a,0,1,0|b,1,0,1|"c d",0,1,0' 'graphiso convert --to matrix path.txt'
expect 0 '' 'head -n 1 three.nwk > one.nwk; graphiso convert --to edges one.nwk |
    graphiso convert --directed --to newick | graphiso test -q one.nwk -'

expect 0 'signs: -2.7.16 -2.8.21 -0.1.0 +2.4.5 +2.5.7' 'echo "GFz~vo" | graphiso signs | head -n 1'
expect 0 '  b | 1 | 0 1 2 | -0.1.0 +1.0.0 +1.0.0' 'graphiso signs path.txt | sed -n 3p'
expect 3 'undecided' 'graphiso signs a.g6 b.g6'
expect 0 '' 'graphiso test -q --engine signs a.g6 b.g6'
expect 0 '2' 'graphiso draw path.txt | grep -o "fillcolor=.*" | sort -u | grep -c .'
expect 0 '  0 -- 1;|  1 -- 2;' 'graphiso draw path.txt | grep -e --'
expect 0 'Examples:' 'graphiso --help | grep Examples'

expect 0 'G?qabw' 'graphiso --to dimacs -q convert -q a.g6 --threads 2 --to=graph6 --threads=1'
expect 0 'G?qabw' 'cp a.g6 ./-q; graphiso -- uniq -q'
expect 0 '' 'graphiso --version | grep -q "^graphiso [0-9.]*$"'
expect 0 '' 'graphiso --manual | grep -q "^.TH graphiso 1"'
expect 0 '' 'graphiso --completions bash | grep -q -e --threads'
expect 2 '' 'graphiso'
said 'Usage'

printf 'from,to,bond\na,b,single\nb,c,double\n' > bonds.csv
printf 'from,to,bond\nx,y,double\nz,y,single\n' > same.csv
printf 'from,to,bond\nx,y,double\nz,y,triple\n' > other.csv
expect 0 'isomorphic|  a -> z|  b -> y|  c -> x' 'graphiso test --edge-attribute bond bonds.csv same.csv'
expect 1 'not isomorphic' 'graphiso test --edge-attribute bond same.csv other.csv'
expect 0 '2' 'graphiso uniq --json --edge-attribute bond bonds.csv same.csv other.csv | grep -c .'
expect 0 '2' 'graphiso key --edge-attribute bond bonds.csv same.csv other.csv | uniq | grep -c .'
expect 0 "$(graphiso canon -q --edge-attribute bond same.csv | paste -s -d '|' -)" \
    'graphiso canon --edge-attribute bond bonds.csv'
expect 0 '  0 -- 1 [label="single"];' 'graphiso draw --edge-attribute bond bonds.csv | grep single'

printf '((A,B),(C,D));\n(A,(B,(C,D)));\n' > rootings.nwk
for verb in key canon uniq; do
    expect 0 '2' "graphiso $verb rootings.nwk | uniq | grep -c ."
    expect 0 '1' "graphiso $verb --unrooted rootings.nwk | uniq | grep -c ."
done
expect 0 "$(graphiso key --unrooted rootings.nwk | uniq)" \
    'head -n 1 rootings.nwk | graphiso convert --unrooted --to edges |
    graphiso convert --unrooted --to newick | graphiso key --unrooted'

refused 'use --to newick' 'graphiso convert --to nexus one.nwk'
refused 'contradict' 'graphiso key --header --no-header a.g6'
refused 'missing: No such file' 'graphiso test a.g6 missing'
refused 'line 2, column 1: .*listed before.*--merge' 'printf "a b\nb a\n" | graphiso canon'
refused 'no graph' 'graphiso test a.g6 /dev/null'
refused 'has more' 'graphiso test -q one.nwk three.nwk'
refused 'holds a network' 'graphiso test a.g6 one.nwk'
refused 'cannot hold loops' 'echo "a a" | graphiso convert --to graph6'
refused 'holds one graph' 'graphiso convert --to edges a.g6 b.g6 > /dev/null'
refused 'no option --jsn' 'graphiso aut --jsn a.g6'
refused 'no command' 'graphiso nothing'
refused 'one of: auto' 'graphiso aut --engine fast a.g6'
refused 'needs a value' 'graphiso aut --threads'
refused 'time limit' 'echo "p edge 2000 0" | graphiso signs --time-limit 0.001'
[ ! -w /dev/full ] || refused 'cannot write' 'graphiso canon a.g6 > /dev/full'

if has_nauty; then
    "$tools/genrang" -q -g -S1 7 20000 > random.g6
    "$tools/genrang" -q -z -S1 4 2000 > random.d6
    for file in random.g6 random.d6; do
        expect 0 "$("$tools/shortg" -q < $file | grep -c .)" "graphiso uniq $file | grep -c ."
        expect 0 '' "'$tools/labelg' -q $file > theirs; graphiso canon $file | '$tools/labelg' -q | cmp - theirs"
    done
    expect 0 '12346' "'$tools/geng' -q 8 | '$tools/ranlabg' -q -m3 | graphiso canon | sort -u | grep -c ."
    # Each kind of class: a word, graph6, digraph6 and a certificate, and then all in one file.
    for options in '-g -P1/2 11' '-g -P1/2 12' '-g -P1/2 70' '-z -P1/2 70' '-s -e150 100' '-z -e150 100' '-s -r3 -l1 30'; do
        "$tools/genrang" -q -S1 $options 20 | "$tools/ranlabg" -q -m3 | tee -a mixed > copies
        expect 0 '20' 'graphiso uniq copies | grep -c .'
    done
    expect 0 '' 'graphiso uniq mixed | graphiso key > kept
        graphiso key mixed | awk "!seen[\$0]++" | cmp - kept'
fi

finish
