//! Writes matrices and edge lists.

use super::columns::is_header_word;
use super::edges::{Edge, Page};
use super::formula::needs_guard;
use super::values::Value;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, append, append_quoted};

pub(super) fn matrix(page: &mut Page, edges: &[Edge], budget: &mut Budget) -> Result<()> {
    let n = page.order.len() as u32;
    page.check_names(budget)?;
    let is_named = page.names.is_some();
    match n {
        // A lone 0 would be the matrix of one vertex.
        0 => page.text.append(b"n=0")?,
        _ if !is_named => append(page.text, format_args!("{n}"))?,
        _ => (0..n).try_for_each(|place| {
            page.text.push(b',')?;
            name(page, place, budget)
        })?,
    }
    let mut edges = edges.iter().peekable();
    for u in 0..n {
        budget.spend(n as usize)?;
        page.text.push(b'\n')?;
        if is_named {
            name(page, u, budget)?;
        }
        for v in 0..n {
            if is_named || v > 0 {
                page.text.push(if is_named { b',' } else { b' ' })?;
            }
            match edges.next_if(|edge| edge.0 == [u, v]) {
                Some((_, color)) => append(page.text, format_args!("{color}"))?,
                None => page.text.push(b'0')?,
            }
        }
    }
    Ok(page.text.push(b'\n')?)
}

pub(super) fn edge_list(page: &mut Page, edges: &[Edge], budget: &mut Budget) -> Result<()> {
    page.check_names(budget)?;
    let (palette, mut plain) = (page.palettes[1], Buf::default());
    let colored = usize::from(edges.iter().any(|&(_, color)| color != 1));
    let columns = palette.map_or(colored, |palette| palette.attributes.len());
    page.text.append(b"source,target")?;
    for column in 0..columns {
        page.text.push(b',')?;
        cell(page, palette.map_or(b"color", |palette| palette.attributes.get(column)))?;
    }
    page.text.push(b'\n')?;
    let mut listed = Buf::filled(page.order.len(), false)?;
    for &([u, v], color) in edges {
        (listed[u as usize], listed[v as usize]) = (true, true);
        name(page, u, budget)?;
        page.text.push(b',')?;
        name(page, v, budget)?;
        if let Some(palette) = palette.filter(|palette| palette.has_values()) {
            for part in palette.parts(color) {
                budget.spend(part.len())?;
                Value::Bare(part).spell(&mut plain)?;
                if *plain != *part {
                    let part = Excerpt(part);
                    fail!(Unsupported, "an edge list cannot hold {part} as a string; GraphML can");
                }
                page.text.push(b',')?;
                cell(page, part)?;
            }
        } else if columns > 0 {
            append(page.text, format_args!(",{color}"))?;
        }
        page.text.push(b'\n')?;
    }
    for place in (0..listed.len()).filter(|&place| !listed[place]) {
        name(page, place as u32, budget)?;
        page.text.resize(page.text.len() + 1 + columns, b',')?;
        page.text.push(b'\n')?;
    }
    Ok(())
}

fn name(page: &mut Page, place: u32, budget: &mut Budget) -> Run {
    match page.name(place, budget)? {
        Some(name) => cell(page, name),
        None => append(page.text, format_args!("{}", place + page.graph.base)),
    }
}

fn cell(page: &mut Page, text: &[u8]) -> Run {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    if !page.raw_names && needs_guard(text) {
        let start = page.text.len();
        page.guarded += 1;
        page.text.push(b'"')?;
        append_quoted(page.text, text, b'"')?;
        page.text[start + 1] = b'\'';
        Ok(())
    } else if text.iter().all(is_plain) && !is_header_word(text) {
        page.text.append(text)
    } else {
        append_quoted(page.text, text, b'"')
    }
}
