//! Writes GraphML.

use super::edges::{Edge, Page};
use super::values::Palette;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, append, as_str};

/// The keys of whole-number vertex and edge colours, which our reader takes without being asked.
pub(super) const COLOR_KEYS: [&str; 2] = ["graphiso.vertex", "graphiso.edge"];
const KINDS: [&str; 2] = ["node", "edge"];

pub(super) fn graphml(page: &mut Page, edges: &[Edge], budget: &mut Budget) -> Result<()> {
    page.check_names(budget)?;
    let (graph, order) = (page.graph, page.order);
    let colored = [
        graph.vertex_colors.unwrap_or(&[]).iter().any(|&color| color != 0),
        edges.iter().any(|&(_, color)| color != 1),
    ];
    let is_named = |side: usize| page.palettes[side].is_some();
    let colored = [0, 1].map(|side| colored[side] || is_named(side));
    page.text.append(b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    page.text.append(b"<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")?;
    for side in (0..2).filter(|&side| colored[side]) {
        declare_keys(side, page.palettes[side], page.text)?;
    }
    let prefix = if graph.directed { "" } else { "un" };
    append(page.text, format_args!("  <graph edgedefault=\"{prefix}directed\">\n"))?;
    for (place, &vertex) in (0..).zip(order) {
        page.text.append(b"    <node id=\"")?;
        name(page, place, budget)?;
        close(page, 0, colored[0].then(|| graph.color(vertex as usize)), budget)?;
    }
    for &([u, v], color) in edges {
        page.text.append(b"    <edge source=\"")?;
        name(page, u, budget)?;
        page.text.append(b"\" target=\"")?;
        name(page, v, budget)?;
        close(page, 1, colored[1].then_some(color), budget)?;
    }
    Ok(page.text.append(b"  </graph>\n</graphml>\n")?)
}

fn declare_keys(side: usize, palette: Option<&Palette>, text: &mut Buf<u8>) -> Result<()> {
    let (kind, has_values) = (KINDS[side], palette.is_some_and(Palette::has_values));
    for slot in 0..palette.map_or(1, |palette| palette.attributes.len()) {
        if has_values {
            append(text, format_args!("  <key id=\"{kind}{slot}\""))?;
        } else {
            append(text, format_args!("  <key id=\"{}\"", COLOR_KEYS[side]))?;
        }
        append(text, format_args!(" for=\"{kind}\" attr.name=\""))?;
        escape(palette.map_or(b"color", |palette| palette.attributes.get(slot)), text)?;
        let content = if has_values { "string" } else { "int" };
        append(text, format_args!("\" attr.type=\"{content}\"/>\n"))?;
    }
    Ok(())
}

fn name(page: &mut Page, place: u32, budget: &mut Budget) -> Result<()> {
    match page.name(place, budget)? {
        Some(name) => escape(name, page.text),
        None => Ok(append(page.text, format_args!("{}", place + page.graph.base))?),
    }
}

/// Ends a node or an edge whose last attribute is still open.
fn close(page: &mut Page, side: usize, color: Option<i32>, budget: &mut Budget) -> Result<()> {
    let (text, kind) = (&mut *page.text, KINDS[side]);
    let Some(color) = color else { return Ok(text.append(b"\"/>\n")?) };
    text.append(b"\">")?;
    match page.palettes[side].filter(|palette| palette.has_values()) {
        None => append(text, format_args!("<data key=\"{}\">{color}</data>", COLOR_KEYS[side]))?,
        Some(palette) => {
            for (slot, part) in palette.parts(color).enumerate().filter(|(_, part)| *part != b"") {
                budget.spend(part.len())?;
                append(text, format_args!("<data key=\"{kind}{slot}\">"))?;
                escape(part, text)?;
                text.append(b"</data>")?;
            }
        }
    }
    Ok(append(text, format_args!("</{kind}>\n"))?)
}

fn escape(name: &[u8], text: &mut Buf<u8>) -> Result<()> {
    for letter in as_str(name).chars() {
        match letter {
            '&' => text.append(b"&amp;")?,
            '<' => text.append(b"&lt;")?,
            '>' => text.append(b"&gt;")?,
            '"' => text.append(b"&quot;")?,
            '\t' | '\n' | '\r' | '\u{7f}'..='\u{9f}' => {
                append(text, format_args!("&#{};", letter as u32))?
            }
            ..' ' | '\u{fffe}' | '\u{ffff}' => fail!(
                Unsupported,
                "GraphML cannot hold the control character in {}; an edge list can",
                Excerpt(name)
            ),
            _ => text.append(letter.encode_utf8(&mut [0; 4]).as_bytes())?,
        }
    }
    Ok(())
}
