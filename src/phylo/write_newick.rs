//! Writes extended Newick, without recursion. Canonical texts are stored, so they never change.

use super::{Network, NetworkKind, Spelling};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{append, append_quoted};

#[derive(Clone, Copy)]
enum Step {
    Enter { node: u32, after_sibling: bool },
    Leave { node: u32 },
}

impl Network {
    /// Replaces `text` with the network. With a `rank` it is canonical. Without one, children keep
    /// their order and names their spelling.
    pub(crate) fn write_newick(
        &self,
        rank: Option<&[u32]>,
        text: &mut Buf<u8>,
        budget: &mut Budget,
    ) -> Result<()> {
        if let Some(clash) = self.clash().filter(|clash| clash.is_given && rank.is_none()) {
            fail!(Unsupported, "in Newick {clash}; rename one");
        }
        let rehung;
        let arcs = if self.kind() == NetworkKind::Unrooted {
            let key = |node| rank.map_or(u32::from(node != self.root()), |rank| rank[node]);
            rehung = self.arcs.rehung(key, budget)?;
            &rehung
        } else {
            &self.arcs
        };
        text.clear();
        let (mut tags, mut tag_count) = (Buf::filled(arcs.node_count(), 0u32)?, 0);
        let (mut steps, mut children) = (Buf::default(), Buf::default());
        steps.push(Step::Enter { node: arcs.root as u32, after_sibling: false })?;
        while let Some(step) = steps.pop() {
            let (Step::Enter { node, .. } | Step::Leave { node }) = step;
            let (index, tag) = (node as usize, &mut tags[node as usize]);
            budget.spend(8 + self.taxa.get(index).len())?;
            let is_leaf = arcs.children(index).len() == 0;
            match step {
                Step::Leave { .. } => text.push(b')')?,
                Step::Enter { after_sibling, .. } => {
                    text.append(if after_sibling { b"," } else { b"" })?;
                    let is_new = *tag == 0;
                    if is_new && arcs.parent_count(index) > 1 {
                        tag_count += 1;
                        *tag = tag_count;
                    }
                    if is_new && !is_leaf {
                        text.push(b'(')?;
                        children.assign(arcs.children(index).map(|child| child as u32))?;
                        if let Some(rank) = rank {
                            let key = |child: &u32| rank[*child as usize];
                            sort_by(&mut children, budget, |a, b| key(a).cmp(&key(b)))?;
                        }
                        steps.push(Step::Leave { node })?;
                        let enter = |(at, &node)| Step::Enter { node, after_sibling: at > 0 };
                        steps.extend(children.iter().enumerate().rev().map(enter))?;
                        continue;
                    }
                }
            }
            match rank {
                Some(_) => write_taxon(self.taxa.get(index), is_leaf, text)?,
                None => write_label(self.labels().get(index), is_leaf, arcs.is_tree(), text)?,
            }
            if *tag != 0 {
                append(text, format_args!("#H{tag}"))?;
            }
        }
        Ok(text.append(if text.is_empty() { b"'';" } else { b";" })?)
    }
}

fn write_taxon(taxon: &[u8], is_leaf: bool, text: &mut Buf<u8>) -> Run {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    let could_be_support = !is_leaf && matches!(taxon, [b'0'..=b'9' | b'-' | b'.', ..]);
    if taxon.iter().all(is_plain) && !could_be_support {
        text.append(taxon)
    } else {
        append_quoted(text, taxon, b'\'')
    }
}

/// Quotes change what an underscore means to other programs, and nothing else.
fn write_label(
    (label, spelling): (&[u8], Spelling),
    is_leaf: bool,
    is_tree: bool,
    text: &mut Buf<u8>,
) -> Run {
    if !label.contains(&b'_') {
        return write_taxon(label, is_leaf, text);
    }
    // A bare tip such as `lane_5#1` reads back under the options that read it first.
    let stood_so = spelling == Spelling::Bare && is_leaf && is_tree && label[0] != b'#';
    let is_bare = matches!(spelling, Spelling::Bare | Spelling::Listed);
    if is_bare && (stood_so || !label.contains(&b'#')) {
        return text.append(label);
    }
    let start = text.len();
    append_quoted(text, label, b'\'')?;
    text[start..].iter_mut().filter(|byte| is_bare && **byte == b'_').for_each(|byte| *byte = b' ');
    Ok(())
}
