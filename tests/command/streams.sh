# Gzip, pipes and threads.
. tests/command/support.sh

printf 'Bw\nBg\n' > two.g6
gzip -c two.g6 > two.g6.gz
expect 0 'Bw|Bg' 'graphiso convert --to graph6 two.g6.gz'
expect 0 'Bw|Bg|Bw|Bg' 'cat two.g6.gz two.g6.gz | graphiso convert --to graph6'
expect 0 'Bw' '{ printf B | gzip; printf "w\n" | gzip; } | graphiso convert --to graph6 --time-limit 60'
expect 2 'Bw|Bg' 'head -c $(($(wc -c < two.g6.gz) - 3)) two.g6.gz | graphiso convert --to graph6'
said 'standard input: the gzip data is damaged'
printf 'a b\nb c\n' | gzip > looks-like-edges.lgl.gz
refused 'LGL' 'graphiso key looks-like-edges.lgl.gz'

for threads in 1 3; do
    expect 0 'Bw' "{ yes Bw | graphiso canon --threads $threads; echo \$? > status; } | head -n 1"
    [ ! -s err ] && [ "$(cat status)" = 141 ] || fail "a closed pipe: status $(cat status), $(cat err)"

    # The second graph is sent only when the first is answered.
    rm -f answers && mkfifo answers
    expect 0 'Bw|B?' "{ echo Bw; read -r first < answers; echo 'B?'; } |
        timeout 60 '$command' canon --threads $threads | { read -r first; echo \$first; echo > answers; cat; }"

    # What comes before a failure is printed, and nothing after it.
    expect 2 '1000' "{ yes Bw | head -n 1000; echo '&AO'; yes Bw; } |
        graphiso canon --to graph6 --threads $threads > before; kept=\$?; grep -c . before; (exit \$kept)"
    said 'line 1001: graph6 cannot hold arcs'
    expect 2 '1000' "{ yes Bw | head -n 1000; echo 'B!'; } |
        graphiso key --threads $threads > before; kept=\$?; grep -c . before; (exit \$kept)"
    said 'line 1001, column 2'
done

if has_nauty; then
    {
        "$tools/genspecialg" -q -s -Q9
        "$tools/geng" -q 7 | "$tools/ranlabg" -q -m3
        "$tools/genrang" -q -S1 -s -r3 2000 5
        "$tools/genrang" -q -S1 -z 5 3000
    } > many
    graphiso canon many > canonical
    for call in canon uniq 'key --json' 'convert --to dimacs' 'test --json canonical'; do
        graphiso $call many | cut -d , -f 1,2 > serial
        expect 0 '' "graphiso $call --threads 4 many | cut -d , -f 1,2 | cmp - serial"
    done
    expect 0 '' 'graphiso test -q --threads 4 many canonical'
    expect 1 '' 'sed "2000s/.*/Bw/" canonical | graphiso test -q --threads 4 many -'
    graphiso aut many | grep '^or' > serial
    expect 0 '' 'graphiso aut --threads 4 many | grep "^or" | cmp - serial'
    expect 0 '' "'$tools/geng' -q 6 > six
        '$tools/copyg' -q -i six | graphiso convert --to graph6 | cmp - six"
fi

finish
