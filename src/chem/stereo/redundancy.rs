//! Which stereo elements and groups make no difference.
//!
//! An element is redundant only if rearranging it changes nothing under *every* arrangement of the
//! rest. Orbits settle most elements. For the others, random arrangements soon show a difference
//! if there is one, and only a redundant element costs a full enumeration of those tied to it.

use super::oracle::{Oracle, with_elements};
use super::sites::Sites;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::graph::{Element, Graph, Stereo};

const RANDOM_TRIES: usize = 12;

/// Whether a stereo element, and its group, make a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stereogenic {
    /// Whether rearranging the element gives another molecule, for some arrangement of the rest.
    pub element: bool,
    /// Whether it is in a group whose mirror image is another molecule, for some hand of each other group.
    pub group: bool,
}

/// Counts through all choices, one below each limit. Returns false after the last.
fn advance(choices: &mut [(usize, usize)], limit: impl Fn(usize) -> usize) -> bool {
    !choices.iter_mut().all(|(index, choice)| {
        *choice = (*choice + 1) % limit(*index);
        *choice == 0
    })
}

fn absolute(element: &Element, base: u32) -> Stereo {
    element.written(base).in_group(0)
}

/// Those of the graph's `elements` that are left when none is redundant.
///
/// A redundant element may be all that tells two ligands of another apart, so this repeats.
pub(crate) fn without_redundancy(
    oracle: &mut impl Oracle,
    graph: &Graph,
    mut elements: Buf<Element>,
    budget: &mut Budget,
) -> Result<Buf<Stereo>> {
    while !elements.is_empty() {
        let verdicts = judge(oracle, graph, &elements, budget)?;
        let mut verdict = verdicts.iter();
        if verdicts.iter().all(|verdict| verdict.element) {
            for (element, _) in elements.iter_mut().zip(verdict).filter(|pair| !pair.1.group) {
                element.group = 0;
            }
            break;
        }
        elements.retain(|_| verdict.next().is_some_and(|verdict| verdict.element));
    }
    let mut kept = Buf::default();
    kept.extend(elements.iter().map(|element| element.written(graph.base)))?;
    Ok(kept)
}

/// The verdict on each of the graph's `elements`.
pub(crate) fn judge(
    oracle: &mut impl Oracle,
    graph: &Graph,
    elements: &[Element],
    budget: &mut Budget,
) -> Result<Buf<Stereogenic>> {
    let mut marks = Buf::filled(graph.vertex_count, 0)?;
    for element in elements {
        element.tuple[..element.kind.center_count()]
            .iter()
            .for_each(|&at| marks[at as usize] |= 1 << element.kind as u32);
    }
    let group = oracle.group_keeping(&with_elements(graph, &[]), &marks, budget)?;
    let mut sites = Sites::new(elements, &group, budget)?;
    let (mut tested, mut verdicts) = (Buf::filled(elements.len(), None)?, Buf::default());
    for index in 0..elements.len() {
        let class = sites.alike.find(index as u32) as usize;
        let element = match sites.verdicts[index].or(tested[class]) {
            Some(known) => known,
            None => {
                *tested[class].insert(element_matters(oracle, graph, &mut sites, index, budget)?)
            }
        };
        verdicts.push(Stereogenic { element, group: false })?;
    }
    let mut groups = Buf::default();
    groups.extend(elements.iter().map(|element| element.group))?;
    groups.retain(|&group| group != 0);
    sort(&mut groups, budget)?;
    groups.dedup();
    for &group in groups.iter() {
        let matters = group_matters(oracle, graph, elements, &verdicts, &mut sites, group, budget)?;
        verdicts
            .iter_mut()
            .zip(elements)
            .filter(|pair| pair.1.group == group)
            .for_each(|pair| pair.0.group = matters);
    }
    Ok(verdicts)
}

fn differ(
    oracle: &mut impl Oracle,
    graph: &Graph,
    a: &[Stereo],
    b: &[Stereo],
    budget: &mut Budget,
) -> Result<bool> {
    Ok(!oracle.are_isomorphic([&with_elements(graph, a), &with_elements(graph, b)], budget)?)
}

fn element_matters(
    oracle: &mut impl Oracle,
    graph: &Graph,
    sites: &mut Sites,
    index: usize,
    budget: &mut Budget,
) -> Result<bool> {
    let Sites { arrangements, verdicts, tied, .. } = sites;
    let (mut given, mut flipped, mut choices) = (Buf::default(), Buf::default(), Buf::default());
    given.extend(arrangements.iter().map(|own| absolute(&own[0], graph.base)))?;
    for other in (0..given.len()).filter(|&other| other != index && verdicts[other] != Some(false))
    {
        if tied.same(other as u32, index as u32) {
            choices.push((other, 0))?;
        }
    }
    let random_tries = if choices.len() > 4 { RANDOM_TRIES } else { 0 };
    for attempt in 0.. {
        for &(other, counted) in choices.iter() {
            let own = arrangements.get(other);
            let choice =
                if attempt < random_tries { budget.random.below(own.len()) } else { counted };
            given[other] = absolute(&own[choice], graph.base);
        }
        flipped.copy_from(&given)?;
        for other in &arrangements.get(index)[1..] {
            flipped[index] = absolute(other, graph.base);
            if differ(oracle, graph, &given, &flipped, budget)? {
                return Ok(true);
            }
        }
        if attempt >= random_tries && !advance(&mut choices, |other| arrangements.get(other).len())
        {
            break;
        }
    }
    Ok(false)
}

fn group_matters(
    oracle: &mut impl Oracle,
    graph: &Graph,
    elements: &[Element],
    verdicts: &[Stereogenic],
    sites: &mut Sites,
    group: i32,
    budget: &mut Budget,
) -> Result<bool> {
    let kept = || (0..).zip(elements).filter(|pair| verdicts[pair.0 as usize].element);
    let (mut touched, mut others) = (Buf::default(), Buf::default());
    kept()
        .filter(|pair| pair.1.group == group)
        .try_for_each(|pair| touched.push(sites.tied.find(pair.0)))?;
    sort(&mut touched, budget)?;
    for (index, element) in kept().filter(|pair| pair.1.group != 0 && pair.1.group != group) {
        if touched.binary_search(&sites.tied.find(index)).is_ok() {
            others.push((element.group as u32 as usize, 0))?;
        }
    }
    sort(&mut others, budget)?;
    others.dedup();
    let mut hands = [Buf::default(), Buf::default()];
    loop {
        for (own_hand, stereo) in hands.iter_mut().enumerate() {
            stereo.clear();
            kept().try_for_each(|(_, element)| -> Run {
                let other =
                    others.binary_search_by_key(&(element.group as u32 as usize), |other| other.0);
                let hand = if element.group == group {
                    own_hand
                } else {
                    other.map_or(0, |at| others[at].1)
                };
                stereo.push(absolute(
                    &if hand == 1 { element.mirrored() } else { *element },
                    graph.base,
                ))
            })?;
        }
        if differ(oracle, graph, &hands[0], &hands[1], budget)? {
            return Ok(true);
        }
        if !advance(&mut others, |_| 2) {
            return Ok(false);
        }
    }
}
