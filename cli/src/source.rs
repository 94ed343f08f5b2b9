//! Files as streams of jobs.

use crate::job::{Entry, Pair, Sink};
use crate::limits::{self, Cost, Limited};
use crate::notes;
use crate::options::{File, Options};
use crate::stream::Stream;
use crate::trouble::{Result, Trouble, refuse};
use graphiso::{Reader, Record};

struct Source {
    options: &'static Options,
    name: &'static str,
    stream: Stream,
    piece: Vec<u8>,
    has_ended: bool,
    reader: Reader,
    limited: Limited,
    count: u64,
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
        })
    }

    /// The next graph, as part of a job that has had this `cost` so far.
    #[inline]
    fn next<J>(&mut self, cost: Cost, sink: &mut dyn Sink<J>) -> Result<Option<Entry>> {
        self.limited.resume(cost);
        let Some(record) = self.read(sink).map_err(|trouble| trouble.at(self.name))? else {
            return Ok(None);
        };
        self.count += 1;
        if !self.options.quiet {
            record.notes().for_each(|note| notes::note(self.name, note));
        }
        let (file, index, cost) = (self.name, self.count, self.limited.cost());
        Ok(Some(Entry { record, file, index, is_first: index == 1, cost }))
    }

    #[inline]
    fn read<J>(&mut self, sink: &mut dyn Sink<J>) -> Result<Option<Record>> {
        // A program may take its time between two graphs, so the clock waits for the first text.
        let mut has_begun = false;
        loop {
            let record = self.limited.solver()?.read(&mut self.reader).map_err(hinted)?;
            if record.is_some() || self.has_ended {
                return Ok(record);
            }
            sink.flush()?;
            match has_begun {
                true => self.stream.read(&mut self.piece, self.limited.deadline().time_left()?)?,
                false => limits::excused(|| self.stream.read(&mut self.piece, None))?,
            }
            has_begun |= self.piece.len() > 2 || !self.piece.trim_ascii().is_empty();
            self.has_ended = self.piece.is_empty();
            let solver = self.limited.solver()?;
            solver.feed(&mut self.reader, &self.piece, self.has_ended).map_err(hinted)?;
        }
    }
}

/// Every graph of every file.
pub fn graphs(options: &'static Options, sink: &mut dyn Sink<Entry>) -> Result {
    let mut is_first = true;
    for file in &options.files {
        // Opening a named pipe waits too.
        sink.flush()?;
        let mut source = Source::open(file, options)?;
        while let Some(mut entry) = source.next(Cost::default(), sink)? {
            entry.is_first = std::mem::take(&mut is_first);
            sink.take(entry)?;
        }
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
        let first = a.next(Cost::default(), sink)?;
        // The first reader keeps its text even if it has no graph left.
        let second = b.next(a.limited.cost(), sink)?;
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
