//! The solver's calls that read and write text.

use crate::api::Solver;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory;
use crate::formats::Naming;
use crate::formats::{Format, ReadOptions, Reader, Record, WriteOptions, Written};
use crate::graph::Graph;

impl Solver<'_> {
    /// Reads a text that holds exactly one graph or network.
    ///
    /// ```
    /// use graphiso::{Format, ReadOptions, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let record = solver.parse("from,to\nAnn,Bob\nBob,Cy\n", ReadOptions::default())?;
    /// assert_eq!(record.name(1), Some("Bob"));
    /// assert_eq!(solver.write(&record.graph(), Format::Graph6, None, None)?, "Bg\n");
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn parse(
        &mut self,
        text: impl AsRef<[u8]>,
        options: impl Into<ReadOptions>,
    ) -> Result<Record> {
        self.call(|_, budget| {
            memory::hand_over(|| Reader::new(options).only(text.as_ref(), budget))
        })
    }

    /// Reads every graph or network of a text. The iterator ends after an error.
    pub fn parse_all(
        &mut self,
        text: impl AsRef<[u8]>,
        options: impl Into<ReadOptions>,
    ) -> impl Iterator<Item = Result<Record>> {
        let (mut reader, mut text, mut failed) = (Reader::new(options), Some(text), false);
        std::iter::from_fn(move || {
            if failed {
                return None;
            }
            let fed =
                text.take().map_or(Ok(()), |text| self.feed(&mut reader, text.as_ref(), true));
            let record = fed.and_then(|()| self.read(&mut reader));
            failed = record.is_err();
            record.transpose()
        })
    }

    /// Gives a reader the next piece of its text, which may end anywhere, and may be empty.
    pub fn feed(&mut self, reader: &mut Reader, piece: &[u8], last: bool) -> Result<()> {
        self.call_on(reader, |reader, budget| reader.feed(piece, last, budget))
    }

    /// The next record. `None` asks for another piece or, after the last piece, is the end.
    pub fn read(&mut self, reader: &mut Reader) -> Result<Option<Record>> {
        // A record is too large to pass back through every frame.
        let mut record = None;
        self.call_on(reader, |reader, budget| {
            reader.next_into(&mut record, budget)?;
            memory::refund(record.as_ref().map_or(0, Record::bytes));
            Ok(())
        })?;
        Ok(record)
    }

    /// Puts a reader's buffers on the ledger for the length of one call.
    fn call_on<T>(
        &mut self,
        reader: &mut Reader,
        work: impl FnOnce(&mut Reader, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        self.call(|_, budget| {
            let outcome;
            (outcome, reader.held) = memory::borrow(reader.held, || work(reader, budget))?;
            outcome
        })
    }

    /// A graph as text that ends in a line break. With a `rank`, vertex `v` is written as number
    /// `rank[v]`, so a canonical rank gives a canonical text. Matrices, edge lists and GraphML use
    /// the `names`.
    /// What the format cannot hold is an error.
    pub fn write(
        &mut self,
        graph: &Graph,
        format: Format,
        rank: Option<&[u32]>,
        names: Option<&[&str]>,
    ) -> Result<&str> {
        Ok(self.write_with(graph, format, rank, names, WriteOptions::default())?.text)
    }

    /// As [`Self::write`], with options.
    #[inline]
    pub fn write_with(
        &mut self,
        graph: &Graph,
        format: Format,
        rank: Option<&[u32]>,
        names: Option<&[&str]>,
        options: WriteOptions,
    ) -> Result<Written<'_>> {
        let n = graph.vertex_count;
        if let Some(count) = names.map(<[_]>::len).filter(|&count| count != n) {
            fail!(Argument, "names has {count} entries, but the graph has {n} vertices");
        }
        let naming = names.map(|names| |vertex: usize| names[vertex].as_bytes());
        self.write_bytes(graph, format, rank, naming.as_ref().map(|name| name as Naming), options)
    }

    pub(crate) fn write_bytes(
        &mut self,
        graph: &Graph,
        format: Format,
        rank: Option<&[u32]>,
        names: Option<Naming>,
        options: WriteOptions,
    ) -> Result<Written<'_>> {
        self.call(|workspace, budget| {
            let loader = &mut workspace.sides[0].loader;
            workspace.writer.get()?.write(graph, loader, (format, options), rank, names, budget)
        })
    }
}
