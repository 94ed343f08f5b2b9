//! Many parts around one hub, of kinds that refinement does not tell apart.

use super::{certify, hex};
use crate::support::compose::members::cone;
use crate::support::graph::TestGraph;
use crate::support::probe::Probe;
use crate::support::setup::FORM_ONE;

fn around_a_hub(kinds: &[TestGraph], copies: usize) -> TestGraph {
    let parts: Vec<_> = kinds.iter().cycle().take(kinds.len() * copies).collect();
    cone(&TestGraph::union(&parts))
}

/// Two kinds of part, and the key that release 1.0 gives the cone over 16 of each.
fn cases() -> [([TestGraph; 2], &'static str); 3] {
    let (petersen, prism) = (|| TestGraph::petersen(5, 2), |n| TestGraph::petersen(n, 1));
    [
        ([TestGraph::cycle(3), TestGraph::cycle(4)], "525758c3ee0804f8ecf0084213dfd5dc"),
        ([petersen(), prism(5)], "0605843335efe2a6ab36bcbfd4fa8ca8"),
        ([prism(4), petersen()], "4f1ee906d026b9aec8db43e4685a8405"),
    ]
}

#[test]
fn their_keys_are_the_released_ones() {
    let mut probe = Probe::new(FORM_ONE);
    for (kinds, key) in cases() {
        for _ in 0..5 {
            assert_eq!(hex(&certify(&mut probe, &around_a_hub(&kinds, 16)).1), key);
        }
    }
}

#[test]
fn ten_times_the_parts_take_at_most_fifteen_times_the_work() {
    let mut probe = Probe::new(FORM_ONE);
    for (kinds, _) in cases() {
        let [few, many] = [100, 1000].map(|copies| {
            certify(&mut probe, &around_a_hub(&kinds, copies));
            probe.solver.statistics().work
        });
        assert!(many <= 15 * few, "{few} and {many}");
    }
}
