//! Files as streams of jobs.

use crate::content::Content;
use crate::job::{Entry, Pair, Sink};
use crate::limits::{self, Cost, Limited};
use crate::notes;
use crate::options::{File, Options};
use crate::stream::Stream;
use crate::trouble::{Result, refuse};

struct Source<C: Content> {
    options: &'static Options,
    name: &'static str,
    stream: Stream,
    piece: Vec<u8>,
    has_ended: bool,
    reader: C::Reader,
    limited: Limited,
    count: u64,
    /// Whether no file before it had a graph.
    is_first: bool,
}

impl<C: Content> Source<C> {
    fn open(file: &'static File, options: &'static Options) -> Result<Self> {
        Ok(Self {
            options,
            name: &file.name,
            stream: file.open(options.time_limit.is_some())?,
            piece: Vec::new(),
            has_ended: false,
            reader: C::reader(file, options)?,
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
        receive: impl FnOnce(Entry<C>, &mut dyn Sink<J>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.limited.resume(cost);
        let (file, mut has_begun) = (self.name, false);
        let is_quiet = self.options.quiet;
        let note = |note: &str| {
            if !is_quiet {
                notes::note(file, note);
            }
        };
        loop {
            let solver = self.limited.solver();
            match solver.and_then(|solver| C::read(solver, &mut self.reader, self.count, note)) {
                Ok(Some(record)) => {
                    self.count += 1;
                    let (index, cost) = (self.count, self.limited.cost());
                    let is_first = self.is_first && index == 1;
                    return receive(Entry { record, file, index, is_first, cost }, sink).map(Some);
                }
                Ok(None) if self.has_ended => return Ok(None),
                Ok(None) => sink.flush()?,
                Err(trouble) => return Err(trouble.at(file)),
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
        C::feed(self.limited.solver()?, &mut self.reader, &self.piece, self.has_ended)
    }
}

/// Every graph or molecule of every file.
pub fn each<C: Content>(options: &'static Options, sink: &mut dyn Sink<Entry<C>>) -> Result {
    each_of(&options.files, options, sink)
}

pub fn each_of<C: Content>(
    files: &'static [File],
    options: &'static Options,
    sink: &mut dyn Sink<Entry<C>>,
) -> Result {
    let mut is_first = true;
    for file in files {
        // Opening a named pipe waits too.
        sink.flush()?;
        let mut source = Source::open(file, options)?;
        source.is_first = is_first;
        while source.next(Cost::default(), sink, |entry, sink| sink.take(entry))?.is_some() {}
        is_first &= source.count == 0;
        if source.count == 0 && !options.quiet {
            notes::note(source.name, &format!("there is no {}", C::NOUN));
        }
    }
    Ok(())
}

/// The first of a file, and whether more follow.
pub fn first<C: Content>(
    file: &'static File,
    options: &'static Options,
) -> Result<(Entry<C>, bool)> {
    let mut source = Source::open(file, options)?;
    let mut next = || source.next(Cost::default(), &mut Unheard, |entry, _| Ok(entry));
    let Some(first) = next()? else { refuse!("{}: there is no {}", file.name, C::NOUN) };
    Ok((first, next()?.is_some()))
}

/// Stands in while no answer is waiting.
struct Unheard;

impl Sink<()> for Unheard {
    fn take(&mut self, (): ()) -> Result {
        Ok(())
    }

    fn flush(&mut self) -> Result {
        Ok(())
    }
}

/// The graphs of two files, first with first and so on.
pub fn pairs<C: Content>(options: &'static Options, sink: &mut dyn Sink<Pair<C>>) -> Result {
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
            _ if ended.count == 0 => refuse!("{}: there is no {}", ended.name, C::NOUN),
            (None, None) => return Ok(()),
            _ => refuse!(
                "{} ends after {} {}, but {} has more",
                ended.name,
                C::NOUN,
                ended.count,
                other.name
            ),
        }
    }
}
