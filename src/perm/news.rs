//! Tells a listener of generators while a search goes on.
//!
//! A generator of a piece moves whole lists of the assembly, whose members that only logs. So while
//! someone listens, the lists are also kept linked.

use super::permutation::Move;
use crate::base::error::Run;
use crate::base::memory::Buf;

/// May change the moves, and fails to stop the search.
pub(crate) type Listener<'a> = &'a (dyn Fn(&mut [Move]) -> Run + 'a);

scoped_tls_hkt::scoped_thread_local!(static LISTENER: for<'a> &'a (dyn Fn(&mut [Move]) -> Run + 'a));

/// Runs `work`, in which [`News::tell`] goes to `listener`.
pub(crate) fn listen<T>(listener: Listener, work: impl FnOnce() -> T) -> T {
    LISTENER.set(listener, work)
}

#[derive(Default)]
pub(crate) struct News {
    /// For each vertex the next of its list, and for each head the last. Empty unless someone listens.
    links: Buf<[u32; 2]>,
    moves: Buf<Move>,
}

impl News {
    pub fn begin(&mut self, n: usize) -> Run {
        self.links.assign((0..n as u32).map(|vertex| [u32::MAX, vertex]))
    }

    #[inline(always)]
    pub fn is_wanted(&self) -> bool {
        !self.links.is_empty()
    }

    pub fn attach(&mut self, head: u32, other: u32) {
        let last = self.links[head as usize][1];
        self.links[last as usize][0] = other;
        self.links[head as usize][1] = self.links[other as usize][1];
    }

    /// Tells of the generator that takes the list at each head to that at another.
    pub fn tell(&mut self, heads: impl Iterator<Item = Move>, real_count: usize) -> Run {
        let Self { links, moves } = self;
        let list = |head: u32| {
            let next =
                |&vertex: &u32| Some(links[vertex as usize][0]).filter(|&next| next != u32::MAX);
            std::iter::successors(Some(head), next).filter(|&vertex| (vertex as usize) < real_count)
        };
        moves.clear();
        for [from, to] in heads {
            list(from).zip(list(to)).try_for_each(|(from, to)| moves.push([from, to]))?;
        }
        LISTENER.with(|listener| listener(moves))
    }
}
