//! The methods for a piece that no reduction can shrink, in the order of their turns.

use super::options::Tools;
use super::root::Root;
use super::small_cells::{HandOn, SmallCells};
use crate::base::tuning::{MAX_SEARCHED_CUBIC, SHALLOW_DEPTH};
use crate::graph::Adjacency;
use crate::luks::MAX_DEGREE;
use crate::refine::Style;
use crate::search::{Finisher, Preference, Selector, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Method {
    selector: Selector,
    hand_on: HandOn,
    skips_determined: bool,
}

const fn search(local_from: usize, preference: Preference, hand_on: HandOn) -> Method {
    Method { selector: Selector { local_from, preference }, hand_on, skips_determined: false }
}

/// Where parts are loosely coupled, a wrong choice shows only if its own part is finished first.
const LOCAL: Method = search(0, Preference::Smallest, HandOn::Never);

pub(super) const METHODS: [Method; 4] = [
    // The largest cell gets furthest with each choice, which suits designs and most other graphs.
    Method {
        skips_determined: true,
        ..search(SHALLOW_DEPTH, Preference::Smallest, HandOn::Linear)
    },
    // Equations modulo any prime hide in small cells too, where every search is exponential.
    search(SHALLOW_DEPTH, Preference::Smallest, HandOn::Solvable),
    LOCAL,
    // In between: a cell near the last choice that will split many others.
    search(0, Preference::MostJoined, HandOn::Never),
];

impl Method {
    /// False if it is sure to repeat the first method.
    pub fn applies(self, root: &Root, tools: Tools) -> bool {
        self.hand_on != HandOn::Solvable || tools.luks || !root.determined.is_empty()
    }

    /// The same, once its first path has been walked.
    pub fn repeats_first(self, root: &Root, small_cells: &SmallCells) -> bool {
        self.hand_on == HandOn::Solvable && !small_cells.has_accepted && root.determined.is_empty()
    }

    /// Whether it hands nodes to the climb, which cannot pause and may take long over one.
    pub fn climbs(self) -> bool {
        self.hand_on == HandOn::Solvable
    }

    pub fn tree<'a>(
        self,
        graph: &Adjacency<'a>,
        root: &'a Root,
        tools: Tools,
        small_cells: &'a mut SmallCells,
    ) -> Tree<'a> {
        (small_cells.hand_on, small_cells.packing) = (self.hand_on, tools.packing);
        let hands_on = self.hand_on != HandOn::Never && tools.luks;
        let skips = self.skips_determined && !root.determined.is_empty();
        Tree {
            graph: *graph,
            root: &root.partition,
            determined: if skips { &root.determined } else { &[] },
            style: Style::Fast,
            // In a model the smallest cells are the rows, and one choice there is one exchange.
            selector: if skips { LOCAL.selector } else { self.selector },
            finisher: hands_on.then_some(small_cells as &mut dyn Finisher),
        }
    }
}

/// Whether the Luks engine stands behind the search, which keeps a call polynomial.
pub(super) fn has_tower(graph: &Adjacency, tools: Tools) -> bool {
    let is_real = |vertex: &&u32| (**vertex as usize) < graph.real_count;
    let fits = |vertex: u32| graph.neighbors(vertex).iter().filter(is_real).count() <= MAX_DEGREE;
    tools.luks
        && graph.real_count > MAX_SEARCHED_CUBIC
        && (graph.max_degree as usize <= MAX_DEGREE
            || graph.has_stereo() && (0..graph.real_count as u32).all(fits))
}
