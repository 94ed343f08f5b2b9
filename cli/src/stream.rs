//! The bytes of a file or of standard input, unpacked if they are gzip.

use crate::trouble::{Result, Trouble, reason};
use flate2::bufread::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

const PIECE: usize = 1 << 16;
/// Starts gzip, and no text.
const GZIP_MARK: u8 = 0x1f;

fn cause(error: io::Error) -> Trouble {
    Trouble::Cause(reason(&error))
}

struct Bytes {
    reader: Box<dyn BufRead + Send>,
    /// `None` before the first byte.
    is_gzip: Option<bool>,
}

impl Bytes {
    fn read(&mut self, piece: &mut Vec<u8>) -> Result {
        if self.is_gzip.is_none() {
            let is_gzip = self.reader.fill_buf().map_err(cause)?.first() == Some(&GZIP_MARK);
            self.is_gzip = Some(is_gzip);
            if is_gzip {
                let packed = std::mem::replace(&mut self.reader, Box::new(io::empty()));
                self.reader = Box::new(BufReader::new(MultiGzDecoder::new(packed)));
            }
        }
        piece.resize(PIECE, 0);
        let length = loop {
            match self.reader.read(piece) {
                Ok(length) => break length,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) if error.raw_os_error().is_none() && self.is_gzip == Some(true) => {
                    return Err(Trouble::Cause(format!("the gzip data is damaged: {error}")));
                }
                Err(error) => return Err(cause(error)),
            }
        };
        piece.truncate(length);
        Ok(())
    }
}

enum Pieces {
    Direct(Bytes),
    /// Read by another thread, so that a deadline can end the wait.
    Relayed(Receiver<Result<Vec<u8>>>),
}

impl Pieces {
    fn open(path: Option<&Path>, has_deadline: bool) -> Result<Self> {
        let reader: Box<dyn BufRead + Send> = match path {
            Some(path) => Box::new(BufReader::new(std::fs::File::open(path).map_err(cause)?)),
            None => Box::new(BufReader::new(io::stdin())),
        };
        let mut bytes = Bytes { reader, is_gzip: None };
        if !has_deadline || path.is_some_and(Path::is_file) {
            return Ok(Self::Direct(bytes));
        }
        let (sender, pieces) = sync_channel(1);
        let relay = move || {
            loop {
                let mut piece = Vec::new();
                let outcome = bytes.read(&mut piece);
                let is_last = outcome.is_err() || piece.is_empty();
                if sender.send(outcome.map(|()| piece)).is_err() || is_last {
                    return;
                }
            }
        };
        std::thread::Builder::new().spawn(relay).map_err(cause)?;
        Ok(Self::Relayed(pieces))
    }

    fn read(&mut self, piece: &mut Vec<u8>, patience: Option<Duration>) -> Result {
        match self {
            Self::Direct(bytes) => return bytes.read(piece),
            Self::Relayed(pieces) => match pieces.recv_timeout(patience.unwrap_or(Duration::MAX)) {
                Ok(next) => *piece = next?,
                Err(RecvTimeoutError::Timeout) => return Err(Trouble::out_of_time()),
                Err(RecvTimeoutError::Disconnected) => return Err(Trouble::internal()),
            },
        }
        Ok(())
    }
}

pub struct Stream {
    pieces: Pieces,
    peeked: Option<Vec<u8>>,
}

impl Stream {
    pub fn open(path: Option<&Path>, has_deadline: bool) -> Result<Self> {
        Ok(Self { pieces: Pieces::open(path, has_deadline)?, peeked: None })
    }

    /// Waits for the first piece, which stays to be read.
    pub fn peek(&mut self) -> Result<&[u8]> {
        let mut piece = Vec::new();
        self.read(&mut piece, None)?;
        Ok(self.peeked.insert(piece))
    }

    /// Reads what has arrived, which is nothing only at the end.
    pub fn read(&mut self, piece: &mut Vec<u8>, patience: Option<Duration>) -> Result {
        let Some(peeked) = self.peeked.take() else { return self.pieces.read(piece, patience) };
        *piece = peeked;
        Ok(())
    }
}
