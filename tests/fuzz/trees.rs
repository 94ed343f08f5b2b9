//! Newick and NEXUS in their dialects. Two bytes choose the flags and the size of the pieces.

use crate::certificates::check_relabelling;
use crate::choices::Choices;
use crate::text::read_in_pieces;
use graphiso::{ErrorKind, Form, Format, Network, NetworkKind, ReadOptions, Result, Solver};
use std::collections::HashSet;

pub fn seeds() -> Vec<Vec<u8>> {
    let texts = [
        "[&U] (((A_a,(B)x#H1:1::0.5),(#H1,'C_d')))r;(A,A,'A#1');(l_5#1,\u{a0}l\u{a0}5_#2);",
        " 4 1\n((A #1,B) $2,(C:1 #0.5,D '#1')) @1; // note\n* (A);\n// end\n(x\n1\n(A#1,B);",
        "(A,(B)#H5,(#H5,C)); -Ploglik = 1\n Dendroscope: (A);\nList of estimated networks\n (A);\n---\n(B);",
        "#NEXUS begin taxa; title t; dimensions ntax=3; taxlabels A 'b c' d_#1; end;\n\
         begin trees; link taxa=t; translate 1 X; utree u=((1,2),3); end;",
        "#NEXUS begin data; dimensions ntax=2 nchar=2; format interleave=no; matrix A {AC}G\nB AG; end;\n\
         begin trees; tree t=(1,2);",
        "#NEXUS begin taxa; taxlabels A B_b 'C' D; end; begin splits; dimensions nsplits=3;\n\
         format labels intervals; matrix a 1 (0,1) 1 2, b 2 () 1 3 4, c 1 1 1 4|2 3,; end;",
        "#NEXUS begin network; dimensions nvertices=3 nedges=3; translate 1 A B_b, 3 'C';\n\
         vertices 1 0 0, 2 s=n, 3; vlabels 1 A x=1; edges 1 1 2 s=1, 2 2 3, 3 3 1,; end;",
        "#NEXUS begin taxa; taxlabels A B; end; begin network; vertices id=1 label='A', id=2 tid=2;\n\
         edges id=1 sid=1 tid=2; end;",
    ];
    let spellings = |text: &str| {
        [0, 3, 5].map(|flags| {
            [&[flags + 8 * u8::from(text.starts_with('#')), 1][..], text.as_bytes()].concat()
        })
    };
    texts.into_iter().flat_map(spellings).collect()
}

pub fn run(input: &[u8]) -> bool {
    let choices = &mut Choices(input);
    let [unrooted, inner_taxa, hash_names, is_nexus, ..] = choices.bits();
    let mut options = ReadOptions::from(if is_nexus { Format::Nexus } else { Format::Newick });
    (options.unrooted, options.inner_taxa, options.hash_names) = (unrooted, inner_taxa, hash_names);
    let (size, text, solver) = (1 + choices.below(16), choices.0, &mut Solver::new());
    let whole: Vec<_> = solver.parse_all(text, options).collect();
    let pieces = read_in_pieces(solver, text, graphiso::Reader::new(options), size);
    assert_eq!(format!("{whole:?}"), format!("{pieces:?}"), "pieces of {size} read differently");
    if let Some(Err(error)) = whole.last() {
        assert!(
            error.kind() == ErrorKind::Parse && error.message().starts_with("line "),
            "{error}"
        );
    }
    whole.iter().flatten().take(3).for_each(|record| check(solver, record.network().unwrap()));
    whole.iter().any(Result::is_ok)
}

/// Both texts read back as the same network, and no two nodes have one name.
fn check(solver: &mut Solver, network: &Network) {
    check_relabelling(solver, &network.graph());
    let (kind, n) = (network.kind(), network.node_count());
    let names: HashSet<_> = (0..n).map(|node| network.node_name(node).to_string()).collect();
    assert_eq!(names.len(), n);
    let is_newick = matches!(kind, NetworkKind::Rooted | NetworkKind::Unrooted);
    let mut options = ReadOptions::from(if is_newick { Format::Newick } else { Format::Nexus });
    (options.unrooted, options.inner_taxa) = (kind != NetworkKind::Rooted, true);
    options.hash_names = network.arcs().len() < n;
    let canonical = solver.network_text(network, Some(Form::One)).unwrap().to_owned();
    for text in [&solver.network_text(network, None).unwrap().to_owned(), &canonical] {
        let copy = solver.parse(text, options).unwrap_or_else(|error| panic!("{text} {error}"));
        let copy = copy.network().unwrap();
        assert!(solver.network_isomorphism(network, copy).unwrap().is_some(), "{text}");
        assert_eq!(solver.network_text(copy, Some(Form::One)).unwrap(), canonical);
    }
}
