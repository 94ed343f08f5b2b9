# Time, memory and notes stay within bounds. The system's own limits stand by in case they do not.
. tests/command/support.sh

# within MB ARGUMENT...: runs the command with that much memory to write in.
within() (
    ulimit -d $(($1 * 1000))
    shift
    exec timeout 60 "$command" "$@"
)

refused 'time limit' 'yes a | tr -d "\n" | within 4000 key --time-limit 0.2'
refused 'memory limit' 'yes a | tr -d "\n" | within 40 key --memory-limit 20'
mkfifo stalled
exec 3<> stalled
printf 'p edge 3 2\ne 1 2\n' >&3
refused 'stalled: the time limit' 'within 100 key --time-limit 0.2 stalled'
exec 3>&-
# Other programs may take their time between graphs.
expect 0 'Bw|Bw' '{ echo Bw; sleep 1; echo Bw; } | graphiso canon --time-limit 0.8'

echo 'p edge 3000000 0' > large.dimacs
for verb in canon aut uniq key draw 'convert --to edges' 'test large.dimacs'; do
    refused 'memory limit' "within 40 $verb --memory-limit 20 --threads 2 large.dimacs"
done
refused 'out of memory' 'within 20 aut large.dimacs'
expect 0 'Bw' 'echo Bw | graphiso canon --memory-limit 1'
refused 'megabytes' 'graphiso canon --memory-limit 1GB'

# The classes that uniq keeps count too.
awk 'BEGIN { for (i = 0; i < 30000; i++) printf "p edge 1 0\nn 1 %d\n", i }' > classes.dimacs
refused 'memory limit' 'graphiso uniq --memory-limit 1 classes.dimacs > /dev/null'
expect 0 '30000' 'graphiso key --memory-limit 1 classes.dimacs | grep -c .'

echo ':~~?G????' > huge.s6
refused 'at most 2048' 'within 20 signs huge.s6'
refused 'at most 2048' 'within 20 signs huge.s6 huge.s6'
for verb in convert canon uniq; do
    refused 'would take' "within 20 $verb --to graph6 huge.s6"
done

{ printf '#NEXUS\nbegin trees;\ntranslate 1 '; repeat 50000 a; printf ';\ntree t = ('; repeat 49999 1,; printf '1);\nend;\n'; } > long.nex
expect 0 '1' 'within 60 key long.nex | grep -c .'
{ printf 'a,b'; repeat 2000000 ,,,,,,,,,,; printf '\nb,c\n'; } > wide.csv
expect 0 'order: 2' 'within 100 aut wide.csv | grep order'

awk 'BEGIN { for (i = 0; i < 500000; i++) print "p edge 2 2\ne 1 2\ne 2 1" }' > repeats.dimacs
expect 0 '1' 'graphiso uniq --to graph6 repeats.dimacs | grep -c .'
said '499997 more notes'
[ "$(grep -c . err)" = 4 ] || fail "not three notes and a count: $(head err)"

finish
