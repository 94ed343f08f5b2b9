# The verbs on molecules.
. tests/command/support.sh

# block TITLE SHIFT OXYGEN OXYGEN: acetic acid, whose third atom is its carbonyl oxygen.
block() {
    printf '%s\n\n\n  4  3  0  0  0  0  0  0  0  0999 V2000\n' "$1"
    printf '%10.4f%10.4f%10.4f %s   0  0\n' 0 0 "$2" C 1.5 0 "$2" C 2 "$3" "$2" O 2 "$4" "$2" O
    printf '  1  2  1  0\n  2  3  2  0\n  2  4  1  0\nM  END\n$$$$\n'
}
block crystal 0 1 -1 > crystal.sdf
{ block turned 0 -1 1; block '' 3 1 -1; } > poses.sdf
printf 'CC(=O)O acid\nOC(C)=O again\nC1CC broken\nC[C@H](N)O\nC[C@@H](N)O\n' > five.smi
printf 'id,smiles\r\n"one, first",Oc1ccccn1\r\ntwo,O=c1cccc[nH]1' > table.csv

key=$(graphiso key crystal.sdf | cut -f 1)
expect 2 "$key	acid|$key	again" 'graphiso key five.smi > keys; status=$?; head -n 2 keys; (exit $status)'
said 'five.smi: line 3'
expect 0 '4|3' 'grep -c . keys; cut -f 1 keys | sort -u | grep -c .'
expect 2 "$(paste -s -d '|' keys)" 'gzip -c five.smi | graphiso key --threads 2'
expect 0 "$key	turned|$key" 'graphiso key < poses.sdf'
expect 0 "{\"file\":\"crystal.sdf\",\"index\":1,\"line\":1,\"title\":\"crystal\",\"coloring\":\"2\",\"key\":\"$key\"}" \
    'graphiso key --json crystal.sdf'
expect 0 '2' 'printf "[CH3:1]O\nCO\n" | graphiso key --count maps | uniq | grep -c .'
expect 0 "$(echo 'C(C) ' | graphiso key --format smiles)" 'echo CC | graphiso key --format smiles'

expect 2 'CC(=O)O acid|C[C@H](N)O' 'graphiso uniq --ignore isotopes,stereo five.smi'
{ printf 'My report,\n,\n'; cat table.csv; } > titled.csv
expect 0 '' '[ "$(graphiso key titled.csv 2>/dev/null)" = "$(graphiso key table.csv)" ]'
expect 0 '3' 'graphiso uniq table.csv table.csv | grep -c .'
expect 0 'id,smiles|"one, first",Oc1ccccn1' 'graphiso uniq --ignore tautomers table.csv | tr -d "\r"'
expect 0 "$key	7" 'printf "id;name;Isomeric SMILES\n7;acid;CC(O)=O\n" | graphiso key'
sed '$d' crystal.sdf > crystal.mol
expect 0 '' 'graphiso uniq crystal.mol poses.sdf | cmp - crystal.sdf'
expect 2 '' 'graphiso uniq crystal.sdf five.smi > /dev/null'
said 'one format'

echo 'OC(C)=O' > acid.smi
expect 0 'isomorphic|  1 -> 4|  2 -> 2|  3 -> 1|  4 -> 3' 'graphiso test acid.smi crystal.sdf'
expect 1 '{"index":1,"isomorphic":false}' 'echo CCO | graphiso test --json acid.smi -'
expect 2 'not compared' 'echo C1CC | graphiso test acid.smi -'
refused 'ends after molecule 1' 'graphiso test -q crystal.sdf poses.sdf'

expect 0 'symmetry number: 2	dcm|chiral: no|homotopic: {Cl1 Cl3} {C2} {H4 H5}|enantiotopic: {Cl1 Cl3} {C2} {H4 H5}' \
    'echo "ClCCl dcm" | graphiso symmetry'
expect 0 '"symmetry_number":"1","order_with_mirrors":"2","chiral":false,"open_stereo":false,"elements":["F","C","Cl","H","H"],"hosts":[2,2],"homotopic":[[1],[2],[3],[4],[5]],"enantiotopic":[[1],[2],[3],[4,5]]}' \
    'echo FCCl | graphiso symmetry --json | cut -d , -f 5-'

expect 0 '0.000000	turned|3.000000' 'graphiso rmsd crystal.sdf poses.sdf'
expect 0 '1.414214	turned|inf' 'graphiso rmsd --strict --threshold 2 crystal.sdf - < poses.sdf'
expect 0 '0.000000	turned|0.000000' 'graphiso rmsd --superpose --strict --threads 2 crystal.sdf poses.sdf'
expect 0 '"title":"turned","rmsd":0.0,"mapping":[1,2,4,3]}' 'graphiso rmsd --json crystal.sdf poses.sdf | head -n 1 | cut -d , -f 4-'
expect 0 '0.000000 0.000000 3.000000	crystal|0.000000 0.000000 3.000000	turned|3.000000 3.000000 0.000000' \
    'graphiso rmsd --all-pairs crystal.sdf poses.sdf'
sed 's/ O / S /' crystal.sdf > other.sdf
expect 1 'nan	crystal|0.000000	crystal' 'graphiso rmsd poses.sdf other.sdf crystal.sdf'
said 'other.sdf: line 1: its atoms do not match'
said 'only its first'
expect 2 'nan|0.000000	crystal' 'graphiso rmsd crystal.sdf acid.smi crystal.sdf'
said 'acid.smi: line 1: .*no coordinates'
refused 'acid.smi: line 1: .*no coordinates' 'graphiso rmsd acid.smi poses.sdf'
refused 'two files' 'graphiso rmsd poses.sdf'

refused 'rmsd alone' 'graphiso key --superpose acid.smi'
refused 'stereo isotopes tautomers' 'graphiso key --ignore charges acid.smi'
refused 'takes no molecules' 'graphiso aut --format smiles acid.smi'
refused 'as they stand' 'graphiso uniq --to dimacs acid.smi'
refused 'memory limit' '{ repeat 300000 C; echo; } | graphiso key --format smiles --memory-limit 2'

finish
