//! Tells the format of a text without a signature, from the shapes of its first rows.

use super::attributes::Request;
use super::evidence::Evidence::{self, Foreign, Read};
use super::input::{Position, refuse};
use super::{Format, ReadOptions};
use crate::base::error::Result;

/// Enough rows to tell a matrix of three columns, with a header, from a longer list.
pub(super) const WINDOW: usize = 5;

/// What matters about a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    /// Whether it is like `n=3`, which a matrix or a script of dreadnaut follows.
    pub is_count: bool,
    /// Whether a comment like `# 0` came before the first row, as in LGL.
    pub has_heading: bool,
    pub cells: usize,
    /// How many cells at the end are 0 or 1, and how many are numbers.
    pub bits: usize,
    pub numbers: usize,
    pub packed_length: usize,
    /// Whether its cell on the diagonal is 0.
    pub lacks_loop: bool,
    pub first_number: Option<u64>,
    pub is_six: bool,
    pub has_six_bytes: bool,
    pub ends_in_semicolon: bool,
    /// Whether it starts as `a:` does, and whether it has an arrow or a lone bracket.
    pub has_key: bool,
    pub has_syntax: bool,
    /// What `as_smiles` says of its first word.
    pub smiles: Option<bool>,
}

pub(super) fn weigh(rows: &[Shape], start: Position, request: &Request) -> Result<Evidence> {
    let (options, suffix) =
        (&ReadOptions { edge_colors: request.edges.any(), ..request.options }, request.suffix);
    if suffix == Read(Format::EdgeList) && rows.iter().all(|row| row.cells > 1) {
        return Ok(suffix);
    }
    let Some((first, others)) = rows.split_first() else { return Ok(Read(Format::Graph6)) };
    let all = |test: fn(&Shape) -> bool| rows.iter().all(test);
    let is_square = |n, filled: fn(&Shape) -> usize| {
        rows.len() == n && rows.iter().all(|row| row.cells == n && filled(row) == n)
    };
    let has_columns = options.edge_colors || options.ignore_columns;
    if is_square(2, |row| row.bits) || has_columns && is_square(3, |row| row.numbers) {
        refuse!(start, "this could be a matrix or an edge list; name the format");
    }
    let is_plain = suffix == Evidence::Silent;
    Ok(
        if first.has_heading
            && all(|row| row.cells == 1 && row.first_number.is_some() && row.packed_length < 2)
        {
            Foreign("LGL")
        } else if first.is_count || is_matrix(first, others, options) {
            Read(Format::Matrix)
        } else if all(|row| row.cells == 1 && row.ends_in_semicolon) {
            Read(Format::Newick)
        } else if is_plain
            // A header or a broken record must not turn the rest into edges.
            && 2 * rows.iter().filter(|row| row.smiles.is_some()).count() > rows.len()
            && !all(|row| row.smiles != Some(true))
        {
            Evidence::SMILES_ROWS
        } else if !others.is_empty() && others.iter().all(|row| row.is_six)
            || rows.len() < WINDOW && all(|row| row.has_six_bytes)
        {
            Read(Format::Graph6)
        } else if matches!(suffix, Read(_)) && !all(|row| row.cells == 2 && row.numbers == 2) {
            suffix
        } else if is_plain && all(|row| row.has_key) {
            Foreign("an adjacency list, or keys and values; if it is an edge list, name the format")
        } else if is_plain && !all(|row| !row.has_syntax) {
            Foreign(
                "a language such as DOT, with brackets or arrows; if it is an edge list, name the format",
            )
        } else {
            Read(Format::EdgeList)
        },
    )
}

fn is_matrix(first: &Shape, others: &[Shape], options: &ReadOptions) -> bool {
    let entries = |row: &Shape| if options.edge_colors { row.numbers } else { row.bits };
    let width = |row: &Shape| row.packed_length.max(entries(row)) as u64;
    let Some(second) = others.first() else {
        let is_wide = first.cells > 3 && entries(first) + 1 >= first.cells;
        return is_wide || first.cells == 1 && first.first_number.is_some();
    };
    if let (1, Some(n @ 1..)) = (first.cells, first.first_number) {
        let rows_fit = others.iter().take(n.min(2) as usize).filter(|row| width(row) == n).count();
        let is_wide = n > 2 && width(second) > 2 && !options.edge_colors;
        if rows_fit as u64 == n.min(2) || n.checked_mul(n) == Some(width(second)) || is_wide {
            return true;
        }
    }
    if first.packed_length > 1 && second.packed_length > 1 {
        return true;
    }
    let is_weighted = |row: &Shape| row.lacks_loop && row.numbers == first.cells;
    if others.len() > 2 && first.cells > 3 && is_weighted(first) && others.iter().all(is_weighted) {
        return true;
    }
    // A row of a matrix may start with its name, and a header or a title may come first.
    let most = |test: &dyn Fn(&Shape) -> bool| {
        2 * others.iter().filter(|row| test(row)).count() >= others.len()
    };
    let is_short = others.len() + 1 < WINDOW && !options.edge_colors && !options.ignore_columns;
    most(&|row| row.cells > 3 && row.bits + 1 >= row.cells)
        || !options.ignore_columns && most(&|row| row.cells > 3 && row.numbers + 1 >= row.cells)
        || is_short && most(&|row| row.cells == 3 && row.bits >= 2)
        || !options.edge_colors && !options.ignore_columns && most(&|row| row.bits == 3)
}
