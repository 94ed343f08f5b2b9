//! Which graphs the word search answers, ahead of the reductions and the general search.

use super::form_one::FormOne;
use super::options::{Engine, Form, Options};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Lazy;
use crate::graph::{Graph, Loader, WordGraph};
use crate::perm::Group;
use crate::search::{WordSearch, WordStyle};

/// A larger group is worth the product structure that only the reductions find.
const MAX_WORD_ORDER: u64 = 1024;

/// The last small graph, and what the word search found for it.
#[derive(Default)]
pub(crate) struct WordPlan {
    pub graph: Lazy<WordGraph>,
    pub search: Lazy<WordSearch>,
}

impl WordPlan {
    /// Returns whether the word search answered. That depends only on the isomorphism class.
    #[inline]
    pub fn solve(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        options: &Options,
        form: Form,
        wants_group: bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        if !matches!(options.engine, Engine::Auto | Engine::Refinement)
            || !WordGraph::may_hold(graph)
        {
            return Ok(false);
        }
        if !graph.stereo.is_empty() {
            return Ok(form == Form::Transient && self.solve_despite_stereo(graph, loader, budget)?);
        }
        let word = self.graph.get()?;
        let style = match form {
            Form::Transient => WordStyle::Transient,
            Form::One => FormOne::WORD_STYLE,
        };
        Ok(loader.load_word(graph, word, budget)?
            && self.search.get()?.run(word, style, wants_group, budget)?)
    }

    /// Most molecules have no symmetry that moves a stereo element's vertices. Their ranks and their
    /// group are then those of the graph alone.
    #[inline(never)]
    fn solve_despite_stereo(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (word, search) = (self.graph.get()?, self.search.get()?);
        if !loader.load_word(graph, word, budget)? {
            return Ok(false);
        }
        let Some(fixed) = word.stereo_vertices(graph)? else { return Ok(false) };
        Ok(search.run(word, WordStyle::Unsearched, true, budget)?
            && search.chain.generators.iter().flatten().all(|step| fixed >> step[0] & 1 == 0))
    }

    /// The whole group, if the word search finds it and it is small enough to be listed.
    #[inline]
    pub fn group(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Option<Group>> {
        if options.partial_groups
            || !self.solve(graph, loader, options, Form::Transient, true, budget)?
        {
            return Ok(None);
        }
        let WordSearch { chain, least, .. } = self.search.get()?;
        let order =
            chain.factors.iter().fold(1u64, |order, &factor| order.saturating_mul(factor.into()));
        let fits = order <= MAX_WORD_ORDER
            && options.generator_limit.is_none_or(|limit| chain.generators.len() as u64 <= limit);
        Ok(if fits { Some(Group::listed(chain, least, graph.base)?) } else { None })
    }
}
