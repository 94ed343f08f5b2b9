//! The generator's families are what they are called, and their groups are the published ones.

use crate::support::compose::lattices::Crystal;
use crate::support::compose::{algebraic, designs, models, networks, operators};
use crate::support::graph::TestGraph;
use crate::support::probe::Probe;
use crate::support::rng::Rng;
use crate::support::setup::AUTO;

#[test]
fn families_have_their_known_orders() {
    let petersen = TestGraph::petersen(5, 2);
    let known = [
        ("hypercube", networks::hypercube(5), 32 * 120),
        ("butterfly", networks::butterfly(3), 1 << 15),
        ("cube-connected cycles", networks::cube_connected_cycles(5), 32 * 10),
        ("de Bruijn", networks::de_bruijn(3, 4), 2 * 6),
        ("Kautz", networks::kautz(3, 3), 2 * 24),
        ("Praeger-Xu", networks::praeger_xu(7, 3), 128 * 14),
        ("split Praeger-Xu", networks::split_praeger_xu(7, 3), 128 * 14),
        ("flower snark", networks::flower_snark(7), 28),
        ("Kneser", algebraic::kneser(7, 3), 5040),
        ("Johnson", algebraic::johnson(6, 3), 2 * 720),
        ("Hamming", algebraic::hamming(3, 3), 216 * 6),
        ("Paley", algebraic::paley(25), 25 * 12 * 2),
        ("Shrikhande", algebraic::shrikhande(4), 192),
        ("projective plane", designs::projective_plane(4).incidence_graph(), 2 * 120_960),
        ("affine plane", designs::affine_plane(9).incidence_graph(), 81 * 80 * 72 * 2),
        ("Bose's triples", designs::bose_triples(3).incidence_graph(), 432),
        ("random triples", designs::random_triples(9, &mut Rng::new(1)).incidence_graph(), 432),
        ("Hadamard", designs::hadamard(11, 0), 4 * 95_040),
        ("fcc", Crystal::Fcc.block(3, true), 108 * 48),
        ("diamond", Crystal::Diamond.block(3, true), 216 * 24),
        ("pigeonhole", models::pigeonhole(4), 120 * 24),
        ("Ramsey", models::ramsey(3, 3, 6), 2 * 720),
        ("golfers", models::golfers(2, 2, 3), 24 * 8 * 6),
        ("line graph", operators::line_graph(&petersen), 120),
        ("CFI", operators::cfi(&petersen, true), 64 * 120),
        ("Mycielskian", operators::mycielskian(&TestGraph::cycle(5)), 10),
    ];
    let mut probe = Probe::new(AUTO);
    for (name, graph, order) in known {
        assert_eq!(probe.symmetry(&graph).order, order.to_string(), "{name}");
    }
}
