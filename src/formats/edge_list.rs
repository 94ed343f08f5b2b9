//! Reads an edge list: one graph, with two vertex names on each row.

use super::attributes::{Attributes, DEFAULT, Request, Wanted};
use super::columns::{Columns, header_columns, is_directed};
use super::doubts::note_doubtful_names;
use super::evidence::Evidence;
use super::formula::{unguard_names, unguarded};
use super::input::{Cursor, Input, Position, integer, natural, real, refuse};
use super::lookalikes::Lookalikes;
use super::record::{Draft, EdgeIndex, Record};
use super::row::Row;
use super::rows::RowReader;
use super::values::Value;
use super::{Format, Repeats, dictionary};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::{Excerpt, NameSet};

#[derive(Default)]
pub(super) struct EdgeListReader {
    rows: RowReader,
    row: Row,
    columns: Option<Columns>,
    list: List,
}

impl EdgeListReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let Self { rows, row, list, .. } = self;
        let options = &request.options;
        while rows.next(input, cursor, row, budget)? {
            let Some(columns) = &mut self.columns else {
                let columns = self.columns.insert(list.begin(row, request)?);
                if !columns.has_header {
                    list.add(row, columns, request, budget)?;
                }
                continue;
            };
            // Names such as these are written in quotes, under a header.
            let is_literal = |ends: [usize; 2]| columns.has_header && row.is_quoted(ends[0]);
            // Numbered vertices such as node1 and node2 make an ordinary edge too.
            let is_wordy = |ends: [usize; 2]| !row.get(ends[0]).ends_with(b"1");
            if options.header.is_none()
                && !row.get(0).first().is_some_and(u8::is_ascii_digit)
                && header_columns(row).is_some_and(|ends| !is_literal(ends) && is_wordy(ends))
            {
                refuse!(
                    row.start,
                    "this row looks like a header, but the list began on line {}; remove what is \
                     not an edge, or say by an option whether there is a header",
                    columns.start.line
                );
            }
            list.add(row, columns, request, budget)?;
        }
        let Some(columns) = self.columns.take_if(|_| input.finished) else { return Ok(None) };
        if let Some(at) = rows.tight_comment.filter(|_| list.has_hashtags) {
            refuse!(at, "'#' starts a comment, but other names start with it too; quote the names");
        }
        if list.phrases == list.rows && !columns.has_header && !rows.is_declared() {
            refuse!(
                columns.start,
                "blanks could separate these rows as well as {}; quote the names, or begin with a \
                 line such as 'sep=,'",
                Excerpt(&[row.separator])
            );
        }
        std::mem::take(list).finish(&columns, request, budget).map(Some)
    }
}

#[derive(Default)]
struct List {
    draft: Draft,
    vertices: NameSet,
    index: EdgeIndex,
    rows: u64,
    /// Rows after the first with a name that is not a number.
    wordy_rows: u64,
    /// Whether the first row is a pair of words, and whether a later row has one of them.
    starts_with_words: bool,
    first_names_recur: bool,
    /// Rows that start with their own number and are longer than the header, as R writes them.
    counted_rows: u64,
    /// Rows like `0 1 2,5`, whose first cell could be an edge and the start of its data.
    phrases: u64,
    has_hashtags: bool,
    /// Whether a row had no second vertex but later cells, as a total has.
    has_lone_data: bool,
    lookalikes: Lookalikes,
    attributes: Attributes,
    texts: [Buf<u8>; 2],
}

impl List {
    fn begin(&mut self, row: &Row, request: &Request) -> Result<Columns> {
        let (options, columns) = (&request.options, Columns::new(row, request)?);
        self.draft.directed = options.directed;
        self.draft.multigraph = options.repeats == Repeats::Keep;
        let line = row.start.line;
        if columns.has_header && options.header.is_none() {
            let [source, target] = columns.ends.map(|column| Excerpt(row.get(column)));
            self.draft.note(format_args!(
                "line {line}: the row with {source} and {target} is taken as a header, not an edge"
            ))?;
        } else if !columns.has_header && row.len() == 1 && natural(row.get(0)).is_none() {
            let name = Excerpt(row.get(0));
            self.draft
                .note(format_args!("line {line}: {name} is taken as a vertex, not a title"))?;
        }
        Ok(columns)
    }

    fn add(
        &mut self,
        row: &Row,
        columns: &mut Columns,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        if self.rows == 0 {
            columns.fit(row, request);
            for (_, name) in
                columns.attributes().filter(|_| columns.has_header && !request.edges.implied)
            {
                self.attributes.offer(
                    &request.edges,
                    DEFAULT,
                    name,
                    Value::Text(b""),
                    row.start,
                    budget,
                )?;
            }
        }
        self.check_row(row, columns, request)?;
        self.count_row(row, columns, request);
        let [source, target] = columns.ends;
        let u = self.vertex(row, source, budget)?;
        let v =
            (!row.get(target).is_empty()).then(|| self.vertex(row, target, budget)).transpose()?;
        if !columns.has_header && request.options.format.is_none() {
            self.lookalikes.add(row, u, v, budget)?;
        }
        let Some(v) = v else {
            let has_data = row.len() > source.max(target) + 1;
            if has_data && !std::mem::replace(&mut self.has_lone_data, true) {
                let (line, name) = (row.start.line, Excerpt(row.get(source)));
                self.draft.note(format_args!("line {line}: {name} is taken as a vertex, although its row has data but no edge"))?;
            }
            return match columns.color.filter(|&column| !row.get(column).is_empty()) {
                Some(_) => refuse!(row.position(target), "an edge colour needs two vertices"),
                None => Ok(()),
            };
        };
        let color = columns.color.map(|column| edge_color(row, column)).transpose()?;
        row.start.check_size(0, self.draft.edges.len() as u64 + 1)?;
        let (source, target) = (Excerpt(row.get(source)), Excerpt(row.get(target)));
        let earlier = self.index.add(&mut self.draft, [u, v], budget)?;
        match earlier {
            None => self.draft.edge_colors.append(color.as_slice())?,
            Some(_) if request.options.repeats != Repeats::Merge => refuse!(
                row.start,
                "{}the edge of {source} and {target} was listed before; say by an option that the \
                 graph is directed, is a multigraph, or has repeats to merge",
                if self.lookalikes.may_be_lgl(&self.vertices)
                    || self.lookalikes.is_lgl(&self.vertices)
                {
                    "LGL is not supported, and "
                } else {
                    ""
                }
            ),
            Some(earlier) if self.draft.edge_colors.get(earlier) != color.as_ref() => {
                refuse!(row.start, "the edge of {source} and {target} had another colour before")
            }
            Some(_) => {}
        }
        let edge = earlier.unwrap_or(self.draft.edges.len() - 1);
        self.read_attributes(row, columns, edge, request, budget)
    }

    fn check_row(&mut self, row: &Row, columns: &Columns, request: &Request) -> Result<()> {
        let mut last = columns.ends[0].max(columns.ends[1]).max(columns.color.unwrap_or(0));
        if row.doubtful_comment.is_some() {
            let wanted = columns.attributes().filter(|(_, name)| request.edges.has(name));
            last = wanted.fold(last, |last, (column, _)| last.max(column));
            // A lone name may have any comment.
            let is_lone = row.len() == 1 && row.doubtful_comment.is_some_and(|doubt| doubt.1 == 1);
            row.check_comment(if is_lone { 0 } else { last + 1 })?;
        }
        if !row.dictionary.is_empty()
            && row.separator == b' '
            && row.len() > 2
            && real(row.get(2)).is_none()
        {
            refuse!(
                row.start,
                "the names in this row hold blanks, which also separate them; write it with commas"
            );
        }
        if !request.options.ignore_columns {
            columns.check(row)?;
        }
        let Some(column) = columns.direction.filter(|_| !request.options.directed) else {
            return Ok(());
        };
        match is_directed(row.get(column)) {
            Some(directed) if self.rows == 0 => self.draft.directed = directed,
            Some(directed) if self.draft.directed == directed => {}
            _ if row.get(columns.ends[1]).is_empty() => {}
            _ => refuse!(
                row.position(column),
                "the first edge has another type, but a graph has edges or arcs"
            ),
        }
        Ok(())
    }

    /// Keeps what [`Self::finish`] needs to judge the list.
    fn count_row(&mut self, row: &Row, columns: &Columns, request: &Request) {
        let [source, target] = columns.ends;
        let is_word = |column| !row.get(column).iter().all(u8::is_ascii_digit);
        self.rows += 1;
        self.wordy_rows += u64::from(self.rows > 1 && (is_word(source) || is_word(target)));
        self.starts_with_words |= self.rows == 1 && is_word(source) && is_word(target);
        let is_longer = (1..row.len()).contains(&columns.usual_headings);
        self.counted_rows += u64::from(is_longer && natural(row.get(0)) == Some(self.rows));
        self.has_hashtags |= row.get(target).starts_with(b"#") && !row.is_quoted(target);
        if self.phrases + 1 == self.rows
            && matches!(row.separator, b',' | b';')
            && !row.is_quoted(0)
        {
            let mut words = row.get(0).split(|&byte| byte == b' ');
            let are_numbers = words.by_ref().take(2).filter_map(natural).count() == 2;
            let has_data = request.options.ignore_columns && request.suffix != Evidence::Table;
            self.phrases +=
                u64::from(words.next().is_some() && (are_numbers || has_data) && row.len() > 1);
        }
    }

    fn read_attributes(
        &mut self,
        row: &Row,
        columns: &Columns,
        edge: usize,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        let wanted = if columns.color.is_some() { &Wanted::default() } else { &request.edges };
        if request.options.ignore_columns && !wanted.any() {
            return Ok(());
        }
        for (column, name) in columns.attributes().take_while(|&(column, _)| column < row.len()) {
            let cell = row.get(column);
            let value = Value::Bare(if request.options.raw_names { cell } else { unguarded(cell) });
            self.attributes.offer(wanted, edge, name, value, row.position(column), budget)?;
        }
        for [key, value] in dictionary::items(&row.dictionary) {
            budget.spend(key.len() + value.len())?;
            let [key_text, value_text] = &mut self.texts;
            let key = dictionary::evaluate(key, key_text)?.bytes();
            let value = dictionary::evaluate(value, value_text)?;
            self.attributes.offer(wanted, edge, key, value, row.end, budget)?;
        }
        Ok(())
    }

    fn vertex(&mut self, row: &Row, column: usize, budget: &mut Budget) -> Result<u32> {
        let vertex = self.vertices.insert(row.name(column)?, budget)?.0;
        self.first_names_recur |= self.rows > 1 && vertex < 2;
        row.position(column).check_size(vertex as u64 + 1, 0)?;
        Ok(vertex as u32)
    }

    fn finish(
        mut self,
        columns: &Columns,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Record> {
        let (start, options) = (columns.start, &request.options);
        let is_vouched =
            options.format.is_some() || request.suffix == Evidence::Read(Format::EdgeList);
        if !columns.has_header && !is_vouched {
            if let Some(what) = self.lookalikes.verdict(&self.vertices) {
                refuse!(
                    start,
                    "the format is not supported: this looks like {what}; if it is an edge list, name the format"
                );
            }
            if self.lookalikes.may_be_lgl(&self.vertices) && request.suffix != Evidence::Table {
                self.draft.note(format_args!(
                    "the lines with '#' are taken as comments, not as the vertices of LGL"
                ))?;
            }
        }
        if !columns.has_header && self.draft.edges.is_empty() && options.format.is_none() {
            refuse!(start, "no line has an edge; if these are isolated vertices, name the format");
        }
        if !columns.has_header && options.header.is_none() {
            self.check_first_row(start)?;
        }
        if self.draft.edges.is_empty() && options.format.is_none() {
            self.draft.note(format_args!("no row has an edge"))?;
        } else if self.rows > 1 && self.counted_rows == self.rows {
            self.draft.note(format_args!(
                "the first column counts the rows, but is taken as the first heading's; if it holds \
                 row numbers, give it an empty heading"
            ))?;
        }
        note_doubtful_names(&self.vertices, &mut self.draft, budget)?;
        self.draft.vertex_count = self.vertices.names.len();
        if !self.order_by_number(budget)? {
            self.draft.names = self.vertices.names;
        }
        let wanted = if columns.color.is_some() { &Wanted::default() } else { &request.edges };
        self.attributes.paint(wanted, false, &mut self.draft, start, budget)?;
        if !options.raw_names {
            unguard_names(&mut self.draft, budget)?;
        }
        Ok(self.draft.finish(Format::EdgeList, start))
    }

    /// Looks for a header of an unusual kind, which was read as an edge.
    fn check_first_row(&mut self, start: Position) -> Result<()> {
        let names = &self.vertices.names;
        if self.rows < 2 || self.draft.edges.first() != Some(&[0, 1]) {
            return Ok(());
        }
        let ([first, second], line) = ([0, 1].map(|vertex| Excerpt(names.get(vertex))), start.line);
        if self.starts_with_words && self.wordy_rows == 0 {
            refuse!(
                start,
                "{first} and {second} could be a header or an edge, as all other names are numbers; say by \
                 an option whether there is a header"
            );
        } else if self.starts_with_words && !self.first_names_recur {
            self.draft.note(format_args!(
                "line {line}: {first} and {second} occur nowhere else, but are taken as an edge, \
                 not a header"
            ))?;
        } else if let [Some(n), Some(m)] = [0, 1].map(|vertex| natural(names.get(vertex)))
            && m == self.rows - 1
            && self.wordy_rows == 0
            && names.iter().skip(2).all(|name| natural(name) <= Some(n))
        {
            self.draft.note(format_args!(
                "line {line}: {n} and {m} are taken as an edge, not as counts of vertices and edges"
            ))?;
        }
        Ok(())
    }

    /// If all names are numbers, puts the vertices in their order.
    fn order_by_number(&mut self, budget: &mut Budget) -> Run<bool> {
        let mut order = Buf::default();
        for (vertex, name) in self.vertices.names.iter().enumerate() {
            budget.spend(name.len())?;
            let Some(number) = plain_number(name) else { return Ok(false) };
            order.push((number, vertex))?;
        }
        sort(&mut order, budget)?;
        let mut rank = Buf::filled(order.len(), 0)?;
        for (place, &(_, vertex)) in order.iter().enumerate() {
            budget.spend(8)?;
            rank[vertex] = place as u32;
            self.draft.names.push(self.vertices.names.get(vertex))?;
        }
        for edge in self.draft.edges.iter_mut() {
            budget.spend(2)?;
            *edge = edge.map(|end| rank[end as usize]);
        }
        Ok(true)
    }
}

/// The value of digits without a leading zero.
fn plain_number(name: &[u8]) -> Option<u64> {
    natural(name).filter(|_| name[0] != b'0' || name.len() == 1)
}

fn edge_color(row: &Row, column: usize) -> Result<i32> {
    let Some(color) = integer(row.get(column)) else {
        let cell = Excerpt(row.get(column));
        refuse!(
            row.position(column),
            "an edge colour is a whole number of 32 bits, not {cell}; for other values, name the attribute"
        )
    };
    Ok(color)
}
