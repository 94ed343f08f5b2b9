//! The stream of records, whatever its format.

use super::attributes::{Request, WEIGHT};
use super::cnf::CnfReader;
use super::detect::Detector;
use super::dimacs::DimacsReader;
use super::dreadnaut::DreadnautReader;
use super::edge_list::EdgeListReader;
use super::evidence::Evidence;
use super::gml::GmlReader;
use super::graphml::GraphMlReader;
use super::input::{Cursor, Input, refuse};
use super::matrix::MatrixReader;
use super::matrix_market::MatrixMarketReader;
use super::newick::NewickReader;
use super::nexus::NexusReader;
use super::pajek::PajekReader;
use super::record::Record;
use super::six::SixReader;
use super::{Format, ReadOptions};
use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result, fail};

/// Turns text that arrives in pieces into [`Record`]s. It holds one graph's text at a time.
///
/// Once it has failed, it repeats that error.
///
/// ```
/// use graphiso::{ReadOptions, Reader, Solver};
///
/// let (mut solver, mut reader) = (Solver::new(), Reader::new(ReadOptions::default()));
/// let mut sizes = Vec::new();
/// for (piece, last) in [("Bw\nDQ", false), ("c\n", true)] {
///     solver.feed(&mut reader, piece.as_bytes(), last)?;
///     while let Some(record) = solver.read(&mut reader)? {
///         sizes.push(record.graph().vertex_count());
///     }
/// }
/// assert_eq!(sizes, [3, 5]);
/// # Ok::<(), graphiso::Error>(())
/// ```
pub struct Reader {
    request: Request,
    started: bool,
    has_warned: bool,
    input: Input,
    cursor: Cursor,
    parser: Parser,
    detected: Option<Format>,
    failure: Option<Error>,
    /// The bytes in its buffers, which count towards the memory limit of each call on it.
    pub(crate) held: usize,
}

// A reader has one, and a box could fail to be allocated.
#[allow(clippy::large_enum_variant)]
enum Parser {
    Undecided(Detector),
    Six(SixReader),
    Dimacs(DimacsReader),
    Matrix(MatrixReader),
    EdgeList(EdgeListReader),
    Newick(NewickReader),
    Nexus(NexusReader),
    GraphMl(GraphMlReader),
    Gml(GmlReader),
    Pajek(PajekReader),
    MatrixMarket(MatrixMarketReader),
    Dreadnaut(DreadnautReader),
    Cnf(CnfReader),
}

impl Parser {
    fn new(format: Option<Format>) -> Self {
        match format {
            None => Self::Undecided(Detector::default()),
            Some(Format::Graph6 | Format::Sparse6 | Format::Digraph6) => {
                Self::Six(SixReader::default())
            }
            Some(Format::Dimacs) => Self::Dimacs(DimacsReader::default()),
            Some(Format::Matrix) => Self::Matrix(MatrixReader::default()),
            Some(Format::EdgeList) => Self::EdgeList(EdgeListReader::default()),
            Some(Format::Newick) => Self::Newick(NewickReader::default()),
            Some(Format::Nexus) => Self::Nexus(NexusReader::default()),
            Some(Format::GraphMl) => Self::GraphMl(GraphMlReader::default()),
            Some(Format::Gml) => Self::Gml(GmlReader::default()),
            Some(Format::Pajek) => Self::Pajek(PajekReader::default()),
            Some(Format::MatrixMarket) => Self::MatrixMarket(MatrixMarketReader::default()),
            Some(Format::Dreadnaut) => Self::Dreadnaut(DreadnautReader::default()),
            Some(Format::Cnf) => Self::Cnf(CnfReader::default()),
        }
    }
}

impl Reader {
    /// A reader that has had no text yet. Naming one of nauty's three formats admits all three.
    pub fn new(options: impl Into<ReadOptions>) -> Self {
        let options = options.into();
        let (input, cursor, detected, failure, held) = Default::default();
        Self {
            request: Request { options, ..Request::default() },
            started: false,
            has_warned: false,
            input,
            cursor,
            parser: Parser::new(options.format),
            detected,
            failure,
            held,
        }
    }

    /// Names the file that the text comes from, before the first piece. Its suffix helps to tell the
    /// format. Case and a final `.gz` do not matter.
    pub fn set_file_name(&mut self, name: impl AsRef<[u8]>) {
        self.request.suffix = Evidence::of_file_name(name.as_ref());
    }

    /// Colours the vertices by an attribute, and by several if it is called again. It must come
    /// before the first piece. Compare such records by [`crate::Solver::record_isomorphism`].
    pub fn color_vertices_by(&mut self, attribute: &str) -> Result<()> {
        self.check_attribute(attribute)?;
        Ok(self.request.vertices.names.push(attribute.as_bytes())?)
    }

    /// As [`Self::color_vertices_by`], for edges. An unnamed third column, or the entry of a matrix,
    /// is called `weight`.
    pub fn color_edges_by(&mut self, attribute: &str) -> Result<()> {
        self.check_attribute(attribute)?;
        Ok(self.request.edges.names.push(attribute.as_bytes())?)
    }

    fn check_attribute(&self, attribute: &str) -> Result<()> {
        if self.started {
            fail!(Argument, "attributes are named before the first piece");
        }
        if attribute.is_empty() || attribute.contains('\0') {
            fail!(Argument, "the name of an attribute is empty or holds a NUL byte");
        }
        Ok(())
    }

    /// A reader for Newick, or for NEXUS if `text` begins so.
    pub(crate) fn for_network(text: &[u8], options: ReadOptions) -> Self {
        let format =
            if super::nexus::begins_after_comments(text) { Format::Nexus } else { Format::Newick };
        Self::new(ReadOptions { format: Some(format), ..options })
    }

    pub(crate) fn feed(&mut self, piece: &[u8], last: bool, budget: &mut Budget) -> Result<()> {
        if self.input.finished {
            fail!(Argument, "the reader has had its last piece");
        }
        self.guarded(|reader| {
            let Request { options, edges, .. } = &mut reader.request;
            if !std::mem::replace(&mut reader.started, true) && options.edge_colors && !edges.any()
            {
                edges.implied = true;
                edges.names.push(WEIGHT)?;
            }
            Ok(reader.input.feed(piece, last, &mut reader.cursor, budget)?)
        })
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, budget: &mut Budget) -> Result<Option<Record>> {
        if self.request.vertices.any() || self.request.edges.any() {
            return self.guarded(|reader| reader.parse_with_attributes(budget));
        }
        self.guarded(|reader| reader.parse(budget))
    }

    /// Notes on the first record that its format lacks the attributes that were named.
    #[inline(never)]
    fn parse_with_attributes(&mut self, budget: &mut Budget) -> Result<Option<Record>> {
        use Format::{EdgeList, Gml, GraphMl, Matrix, MatrixMarket, Pajek};
        let Some(mut record) = self.parse(budget)? else { return Ok(None) };
        let (Request { vertices, edges, .. }, format) = (&self.request, record.format());
        let lacks = match format {
            GraphMl | Gml | Pajek => None,
            _ if vertices.any() => Some("vertex"),
            EdgeList | Matrix | MatrixMarket => None,
            _ => Some("edge").filter(|_| !edges.implied),
        };
        if let Some(kind) = lacks.filter(|_| !std::mem::replace(&mut self.has_warned, true)) {
            record.note(format_args!(
                "{format} has no {kind} attributes, so the named ones are not used"
            ))?;
        }
        Ok(Some(record))
    }

    /// As [`Self::next`]. Small graphs come by the million, so they are made where they are wanted.
    #[inline(always)]
    pub(crate) fn next_into(
        &mut self,
        record: &mut Option<Record>,
        budget: &mut Budget,
    ) -> Result<()> {
        let has_attributes = self.request.vertices.any() || self.request.edges.any();
        match &mut self.parser {
            Parser::Six(six) if self.failure.is_none() && !has_attributes => six
                .next_into(record, &self.input, &mut self.cursor, budget)
                .map_err(|error| self.stop(error)),
            _ => self.next(budget).map(|next| *record = next),
        }
    }

    /// The one record of a whole text.
    pub(crate) fn only(mut self, text: &[u8], budget: &mut Budget) -> Result<Record> {
        self.feed(text, true, budget)?;
        let Some(record) = self.next(budget)? else {
            refuse!(self.cursor.rest(&self.input).start, "the text holds no graph or network")
        };
        match self.next(budget)? {
            None => Ok(record),
            Some(second) => fail!(
                Parse,
                "line {}, column 1: a second graph or network starts, but only one is expected",
                second.line()
            ),
        }
    }

    /// A failure may leave a parser halfway through a line, so none runs after it.
    #[inline(always)]
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if let Some(error) = self.failure.take() {
            return Err(self.stop(error));
        }
        let mut outcome = work(self);
        if let Err(error) = outcome {
            outcome = Err(self.stop(error));
        }
        outcome
    }

    /// Keeps an error for the calls to come, and returns a copy.
    pub(crate) fn stop(&mut self, error: Error) -> Error {
        let (kind, error) = (error.kind(), &*self.failure.insert(error));
        let is_refusal = error.message().contains("the format is not supported");
        match self.detected.filter(|_| kind == ErrorKind::Parse && !is_refusal) {
            Some(format) => {
                Error::new(kind, format_args!("{error}; the text was taken for {format}"))
            }
            None => Error::new(kind, format_args!("{error}")),
        }
    }

    #[inline(always)]
    fn parse(&mut self, budget: &mut Budget) -> Result<Option<Record>> {
        let Self { request, input, cursor, parser, detected, .. } = self;
        let options = &request.options;
        if let Parser::Undecided(detector) = parser
            && let Some(format) = detector.detect(input, request, budget)?
        {
            (*parser, *detected) = (Parser::new(Some(format)), Some(format));
        }
        match parser {
            Parser::Undecided(_) => Ok(None),
            Parser::Six(six) => six.next(input, cursor, budget),
            Parser::Dimacs(dimacs) => dimacs.next(input, cursor, options, budget),
            Parser::Matrix(matrix) => matrix.next(input, cursor, request, budget),
            Parser::EdgeList(list) => list.next(input, cursor, request, budget),
            Parser::GraphMl(graphml) => graphml.next(input, cursor, request, budget),
            Parser::Gml(gml) => gml.next(input, cursor, request, budget),
            Parser::Pajek(pajek) => pajek.next(input, cursor, request, budget),
            Parser::MatrixMarket(market) => market.next(input, cursor, request, budget),
            Parser::Dreadnaut(script) => script.next(input, cursor, options, budget),
            Parser::Cnf(formula) => formula.next(input, cursor, budget),
            Parser::Newick(newick) => newick.next(input, cursor, options, budget),
            Parser::Nexus(nexus) => nexus.next(input, cursor, options, budget),
        }
    }
}
