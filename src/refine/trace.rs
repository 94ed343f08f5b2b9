//! What a refinement records, and when that lets it stop early.

use crate::base::tuning::DEVIATION_WORDS;

/// The choices that decide the order of the cells and the trace.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// Small splitters go first, and the trace holds counts too.
    #[default]
    Fast,
    /// First in, first out, and the trace holds only where new cells start.
    Plain,
}

/// When to give up a refinement.
#[derive(Clone, Copy)]
pub(crate) enum Until<'a> {
    Equitable,
    /// As soon as the trace departs from this one.
    Differs(&'a [u64]),
    /// A little after that, so that the trace tells one departure from another.
    Deviates(&'a [u64]),
    /// As soon as the trace is less than this one.
    Loses(&'a [u64]),
    /// As soon as the trace is this long.
    Reaches(usize),
    /// The same, or when the splitters have cost about twice as much. [`Self::Deviates`] ends so.
    Soon(usize),
}

impl Until<'_> {
    /// Whether to stop, now that the words of `trace` from `from` on have been added.
    #[inline(always)]
    pub(super) fn is_met(&mut self, trace: &[u64], from: usize) -> bool {
        let (rival, must_match) = match *self {
            Self::Equitable => return false,
            Self::Reaches(len) | Self::Soon(len) => return trace.len() >= len,
            Self::Differs(rival) | Self::Deviates(rival) => (rival, true),
            Self::Loses(rival) => (rival, false),
        };
        let Some(at) = (from..trace.len()).find(|&at| rival.get(at) != Some(&trace[at])) else {
            return false;
        };
        if matches!(self, Self::Deviates(_)) {
            *self = Self::Soon(at + DEVIATION_WORDS);
            return trace.len() >= at + DEVIATION_WORDS;
        }
        *self = Self::Equitable;
        must_match || rival.get(at) > Some(&trace[at])
    }
}
