//! How the command ends.

use std::{fmt, io};

/// The exit statuses. The first three are those of `cmp`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Different = 1,
    Trouble = 2,
    Undecided = 3,
}

pub enum Trouble {
    /// A whole message.
    Message(String),
    /// A cause that has yet to be put after the name of its graph.
    Cause(String),
    /// A whole message about one record, without which the command may go on.
    Flaw(String),
}

pub type Result<T = ()> = std::result::Result<T, Trouble>;

/// Returns from the function with a whole message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::trouble::Trouble::Message(format!($($message)+)))
    };
}
pub(crate) use refuse;

impl Trouble {
    pub fn internal() -> Self {
        Self::Message("internal error; please report it".into())
    }

    pub fn out_of_time() -> Self {
        Self::Cause("the time limit was reached".into())
    }

    pub fn out_of_memory() -> Self {
        Self::Cause("out of memory".into())
    }

    /// Says where a cause lies.
    #[cold]
    pub fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Cause(cause) => Self::Message(format!("{place}: {cause}")),
            message => message,
        }
    }
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error ").next().unwrap_or(&text).into()
}

impl fmt::Display for Trouble {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Message(text) | Self::Cause(text) | Self::Flaw(text)) = self;
        formatter.write_str(text)
    }
}

impl From<graphiso::Error> for Trouble {
    #[cold]
    fn from(error: graphiso::Error) -> Self {
        Self::Cause(error.to_string())
    }
}

impl From<std::collections::TryReserveError> for Trouble {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::out_of_memory()
    }
}

/// Errors of reading get the name of their file, so one that arrives here is of writing.
impl From<io::Error> for Trouble {
    #[cold]
    fn from(error: io::Error) -> Self {
        match (error.kind(), error.raw_os_error()) {
            (io::ErrorKind::TimedOut, None) => Self::out_of_time(),
            (io::ErrorKind::OutOfMemory, None) => Self::out_of_memory(),
            _ => Self::Message(format!("cannot write: {}", reason(&error))),
        }
    }
}

impl From<serde_json::Error> for Trouble {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}
