//! Files as streams of jobs.

use crate::job::{Entry, Pair, Sink};
use crate::limits::{self, Cost, Limited};
use crate::notes;
use crate::options::{File, Options};
use crate::stream::Stream;
use crate::trouble::{Result, Trouble, refuse};
use graphiso::Reader;

struct Source {
    options: &'static Options,
    name: &'static str,
    stream: Stream,
    piece: Vec<u8>,
    has_ended: bool,
    reader: Reader,
    limited: Limited,
    count: u64,
    /// Whether no file before it had a graph.
    is_first: bool,
}

#[cold]
fn hinted(error: graphiso::Error) -> Trouble {
    Trouble::Cause(notes::with_hint(error.message()))
}

fn reader(file: &File, options: &Options) -> Result<Reader> {
    let (mut reader, [of_vertices, of_edges]) = (Reader::new(options.reading), &options.attributes);
    if let Some(path) = &file.path {
        reader.set_file_name(path.as_os_str().as_encoded_bytes());
    }
    of_vertices.iter().try_for_each(|name| reader.color_vertices_by(name))?;
    of_edges.iter().try_for_each(|name| reader.color_edges_by(name))?;
    Ok(reader)
}

impl Source {
    fn open(file: &'static File, options: &'static Options) -> Result<Self> {
        let stream = Stream::open(file.path.as_deref(), options.time_limit.is_some());
        Ok(Self {
            options,
            name: &file.name,
            stream: stream.map_err(|trouble| trouble.at(&file.name))?,
            piece: Vec::new(),
            has_ended: false,
            reader: reader(file, options)?,
            limited: Limited::new(options),
            count: 0,
            is_first: true,
        })
    }

    /// Hands `receive` the next graph, as part of a job that has had this `cost` so far. A graph is
    /// too large to be passed back quickly.
    #[inline]
    fn next<J, T>(
        &mut self,
        cost: Cost,
        sink: &mut dyn Sink<J>,
        receive: impl FnOnce(Entry, &mut dyn Sink<J>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.limited.resume(cost);
        let (file, mut has_begun) = (self.name, false);
        loop {
            match self.limited.solver().map_err(|trouble| trouble.at(file))?.read(&mut self.reader)
            {
                Ok(Some(record)) => {
                    if !self.options.quiet {
                        record.notes().for_each(|note| notes::note(file, note));
                    }
                    self.count += 1;
                    let (index, cost) = (self.count, self.limited.cost());
                    let is_first = self.is_first && index == 1;
                    return receive(Entry { record, file, index, is_first, cost }, sink).map(Some);
                }
                Ok(None) if self.has_ended => return Ok(None),
                Ok(None) => sink.flush()?,
                Err(error) => return Err(hinted(error).at(file)),
            }
            self.feed(has_begun).map_err(|trouble| trouble.at(file))?;
            has_begun |= self.piece.len() > 2 || !self.piece.trim_ascii().is_empty();
        }
    }

    /// A program may take its time between two graphs, so the clock waits until a graph has begun.
    fn feed(&mut self, has_begun: bool) -> Result {
        match has_begun {
            true => self.stream.read(&mut self.piece, self.limited.deadline().time_left()?)?,
            false => limits::excused(|| self.stream.read(&mut self.piece, None))?,
        }
        self.has_ended = self.piece.is_empty();
        self.limited.solver()?.feed(&mut self.reader, &self.piece, self.has_ended).map_err(hinted)
    }
}

/// Every graph of every file.
pub fn graphs(options: &'static Options, sink: &mut dyn Sink<Entry>) -> Result {
    let mut is_first = true;
    for file in &options.files {
        // Opening a named pipe waits too.
        sink.flush()?;
        let mut source = Source::open(file, options)?;
        source.is_first = is_first;
        while source.next(Cost::default(), sink, |entry, sink| sink.take(entry))?.is_some() {}
        is_first &= source.count == 0;
        if source.count == 0 && !options.quiet {
            notes::note(source.name, "there is no graph");
        }
    }
    Ok(())
}

/// The graphs of two files, first with first and so on.
pub fn pairs(options: &'static Options, sink: &mut dyn Sink<Pair>) -> Result {
    let [a, b] = &options.files[..] else { refuse!("{} takes two files, A and B", options.verb) };
    if a.path.is_none() && b.path.is_none() {
        refuse!("only one of the two files can be standard input");
    }
    let (mut a, mut b) = (Source::open(a, options)?, Source::open(b, options)?);
    loop {
        let first = a.next(Cost::default(), sink, |entry, _| Ok(entry))?;
        // The first reader keeps its text even if it has no graph left.
        let second = b.next(a.limited.cost(), sink, |entry, _| Ok(entry))?;
        let (ended, other) = if first.is_some() { (&b, &a) } else { (&a, &b) };
        match (first, second) {
            (Some(first), Some(second)) => sink.take([first, second])?,
            _ if ended.count == 0 => refuse!("{}: there is no graph", ended.name),
            (None, None) => return Ok(()),
            _ => refuse!(
                "{} ends after graph {}, but {} has more",
                ended.name,
                ended.count,
                other.name
            ),
        }
    }
}
