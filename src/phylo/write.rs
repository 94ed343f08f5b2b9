//! Writes extended Newick, without recursion. Canonical texts are stored, so nothing here changes.

use super::Network;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{append, append_quoted};

#[derive(Clone, Copy)]
enum Step {
    Enter { node: u32, after_sibling: bool },
    Leave { node: u32 },
}

impl Network {
    /// Replaces `text` with the network. Children go by `rank`, or else keep their order.
    pub(crate) fn write(
        &self,
        rank: Option<&[u32]>,
        text: &mut Buf<u8>,
        budget: &mut Budget,
    ) -> Run {
        text.clear();
        let (mut tags, mut tag_count) = (Buf::filled(self.node_count(), 0u32)?, 0);
        let (mut steps, mut children) = (Buf::default(), Buf::default());
        steps.push(Step::Enter { node: self.root() as u32, after_sibling: false })?;
        while let Some(step) = steps.pop() {
            let (Step::Enter { node, .. } | Step::Leave { node }) = step;
            let (index, tag) = (node as usize, &mut tags[node as usize]);
            budget.spend(8 + self.taxon(index).len())?;
            let is_leaf = self.children(index).len() == 0;
            match step {
                Step::Leave { .. } => text.push(b')')?,
                Step::Enter { after_sibling, .. } => {
                    text.append(if after_sibling { b"," } else { b"" })?;
                    let is_new = *tag == 0;
                    if is_new && self.parent_count(index) > 1 {
                        tag_count += 1;
                        *tag = tag_count;
                    }
                    if is_new && !is_leaf {
                        text.push(b'(')?;
                        children.assign(self.children(index).map(|child| child as u32))?;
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
            write_taxon(self.taxon(index), is_leaf, text)?;
            if *tag != 0 {
                append(text, format_args!("#H{tag}"))?;
            }
        }
        text.append(if text.is_empty() { b"'';" } else { b";" })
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
