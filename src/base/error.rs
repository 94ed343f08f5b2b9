//! Why a call failed.

use std::borrow::Cow;
use std::fmt;

/// The result of a fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The class of a failure. The numbers are the C statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or option is missing, unknown or inconsistent.
    Argument = 1,
    /// The arrays do not describe a graph.
    Graph = 2,
    /// A vertex has more than three neighbours in the ternary test, or more than five under the Luks engine.
    Degree = 3,
    /// The chosen engine cannot do what was asked.
    Unsupported = 4,
    /// An output buffer is too small.
    Buffer = 5,
    /// An allocation failed, or would pass the memory limit.
    Memory = 6,
    /// The work limit or the time limit was reached.
    Limit = 7,
    /// The call was cancelled.
    Canceled = 8,
    /// A text or a certificate is malformed.
    Parse = 9,
    /// The library is at fault.
    Internal = 10,
    /// The input is larger than the library supports.
    Size = 11,
}

/// A failure and a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl Error {
    /// Formats the message without risking an abort: if memory runs out, that is the error.
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: fmt::Arguments) -> Self {
        if let Some(text) = message.as_str() {
            return Self { kind, message: text.into() };
        }
        let mut text = FallibleText(String::new());
        match fmt::write(&mut text, message) {
            Ok(()) => Self { kind, message: text.0.into() },
            Err(fmt::Error) => Stop::Allocation.into(),
        }
    }

    /// Says which graph of a pair is at fault, if the fault is a graph's.
    #[cold]
    pub(crate) fn about(self, name: &str) -> Self {
        match self.kind {
            ErrorKind::Memory | ErrorKind::Limit | ErrorKind::Canceled => self,
            kind => Self::new(kind, format_args!("graph {name}: {self}")),
        }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in a sentence.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

struct FallibleText(String);

impl fmt::Write for FallibleText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.0.push_str(text);
        Ok(())
    }
}

/// Returns from the function with an [`Error`] of the given kind and a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::base::error::Error::new(
            $crate::base::error::ErrorKind::$kind,
            format_args!($($message)+),
        ))
    };
}
pub(crate) use fail;

/// Why work on valid input ended early. One byte, so that hot loops can return it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Allocation,
    MemoryLimit,
    WorkLimit,
    TimeLimit,
    GeneratorLimit,
    Canceled,
    Callback,
    /// An attempt has used its allowance. It never leaves `Budget::within`.
    Allowance,
}

/// The result of work that only a [`Stop`] can end.
pub(crate) type Run<T = ()> = Result<T, Stop>;

impl From<Stop> for Error {
    #[cold]
    fn from(stop: Stop) -> Self {
        let (kind, message) = match stop {
            Stop::Allocation => (ErrorKind::Memory, "out of memory: an allocation failed"),
            Stop::MemoryLimit => (ErrorKind::Memory, "the memory limit was reached"),
            Stop::WorkLimit => (ErrorKind::Limit, "the work limit was reached"),
            Stop::TimeLimit => (ErrorKind::Limit, "the time limit was reached"),
            Stop::GeneratorLimit => (ErrorKind::Limit, "the generator limit was reached"),
            Stop::Allowance => {
                (ErrorKind::Internal, "internal error: an attempt was left unfinished")
            }
            Stop::Canceled => (ErrorKind::Canceled, "the call was cancelled"),
            Stop::Callback => (ErrorKind::Canceled, "the progress callback stopped the call"),
        };
        Self { kind, message: message.into() }
    }
}
