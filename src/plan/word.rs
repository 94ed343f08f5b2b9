//! Which graphs the word search answers, ahead of the reductions and the general search.

use super::options::{Engine, Form, Options};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::{Buf, Lazy};
use crate::base::tuning::{MAX_WORD_DEGREE, MAX_WORD_ORDER, MAX_WORD_PLACES, WORD_ANY_DENSITY};
use crate::graph::{Graph, Loader, WORD_VERTICES, WordGraph, capacity};
use crate::perm::Group;
use crate::search::{WordSearch, WordStyle};
use std::ops::RangeInclusive;

/// How many entries a graph of `n` vertices may have.
#[inline(always)]
fn admitted_entries(n: usize) -> RangeInclusive<usize> {
    match n {
        ..=WORD_ANY_DENSITY => 0..=n * n,
        _ => (n * n / MAX_WORD_PLACES).saturating_sub(n)..=MAX_WORD_DEGREE * n,
    }
}

/// Where the answers go. Those that are not wanted are not worked out.
pub(crate) struct WordAnswers<'a> {
    pub ranks: Option<&'a mut Buf<u32>>,
    pub orbits: Option<&'a mut Buf<u32>>,
    /// Whether [`WordPlan::take_group`] is to follow.
    pub wants_group: bool,
}

/// The last small graph, and what the word search found for it.
#[derive(Default)]
pub(crate) struct WordPlan {
    pub graph: Lazy<WordGraph>,
    search: Lazy<WordSearch>,
    /// The orbits of a group, and then the rest of its table.
    table: Buf<u32>,
}

impl WordPlan {
    /// Returns whether the word search answered. That depends only on the isomorphism class.
    #[inline(always)]
    pub fn solve(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        options: &Options,
        form: Form,
        answers: WordAnswers,
        budget: &mut Budget,
    ) -> Result<bool> {
        let style = match form {
            Form::Transient if graph.stereo.is_empty() => WordStyle::Transient,
            Form::Transient => WordStyle::Unsearched,
            Form::One if graph.stereo.is_empty() => WordStyle::FormOne,
            Form::One => return Ok(false),
        };
        if !matches!(options.engine, Engine::Auto | Engine::Refinement)
            || !(1..=WORD_VERTICES).contains(&graph.vertex_count)
            || graph.directed && (style != WordStyle::Transient || graph.vertex_count > 64)
        {
            return Ok(false);
        }
        capacity!(graph.vertex_count, N => self.solve_within::<N>(graph, loader, style, answers, budget))
    }

    #[inline(never)]
    fn solve_within<const N: usize>(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        style: WordStyle,
        answers: WordAnswers,
        budget: &mut Budget,
    ) -> Result<bool> {
        budget.cpu.run(
            #[inline(always)]
            || {
                let (n, word, search) = (graph.vertex_count, self.graph.get()?, self.search.get()?);
                if !loader.load_word::<N>(graph, admitted_entries(n), word, budget)?
                    || !search.run::<N>(word, style, answers.wants_group, budget)?
                    || style == WordStyle::Unsearched && !stereo_is_idle::<N>(graph, word, search)?
                {
                    return Ok(false);
                }
                if let Some(ranks) = answers.ranks {
                    search.write_ranks::<N>(n, graph.base, ranks)?;
                }
                if let Some(orbits) =
                    answers.orbits.or(answers.wants_group.then_some(&mut self.table))
                {
                    search.write_orbits::<N>(n, graph.base, orbits)?;
                }
                Ok(true)
            },
        )
    }

    /// Returns whether the word search found the whole group, and that is small enough to be listed.
    #[inline(always)]
    pub fn finds_group(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<bool> {
        let answers = WordAnswers { ranks: None, orbits: None, wants_group: true };
        if options.partial_groups
            || !self.solve(graph, loader, options, Form::Transient, answers, budget)?
        {
            return Ok(false);
        }
        let chain = &self.search.get()?.chain;
        let order =
            chain.factors.iter().fold(1u64, |order, &factor| order.saturating_mul(factor.into()));
        Ok(order <= MAX_WORD_ORDER
            && options.generator_limit.is_none_or(|limit| chain.generators.len() as u64 <= limit))
    }

    /// The group that [`Self::finds_group`] has just found.
    #[inline(always)]
    pub fn take_group(&mut self, first_vertex: u32) -> Run<Group> {
        Group::listed(&self.search.get()?.chain, &mut self.table, first_vertex)
    }
}

/// Whether no symmetry moves a vertex of a stereo element, as in most molecules. The ranks and the
/// group are then those of the graph alone.
#[inline(never)]
fn stereo_is_idle<const N: usize>(
    graph: &Graph,
    word: &WordGraph,
    search: &WordSearch,
) -> Result<bool> {
    let marked = word.stereo_vertices::<N>(graph)?;
    Ok(marked.is_some_and(|marked| (0..word.vertex_count).all(|v| !marked[v] || search.fixes(v))))
}
