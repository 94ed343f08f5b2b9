//! Lets a pass over a long array be stopped, without a budget at hand.
//!
//! At ten million items even a fill takes longer than a limit may be late, since the system maps
//! fresh memory page by page. So a call leaves a way to ask for its limits on the thread, and each
//! plain pass goes [`in_steps`]. Every fill and copy of a `Buf` does. No work is counted here.

use crate::base::error::Run;
use std::ops::Range;

/// The items between two looks at the limits: milliseconds, even if each misses the cache.
pub(crate) const STEP: usize = 1 << 16;
/// A pass over no more items stays in the cache, and is as quick as a step.
pub(crate) const SHORT: usize = 1 << 19;

scoped_tls_hkt::scoped_thread_local!(static LOOK: for<'a> &'a (dyn Fn() -> Run + 'a));

/// Runs `work`, whose long passes stop once `look` fails.
#[inline(always)]
pub(crate) fn under<T>(look: &dyn Fn() -> Run, work: impl FnOnce() -> T) -> T {
    LOOK.set(look, work)
}

/// Runs `work`, whose long passes are never stopped.
pub(crate) fn suspended<T>(work: impl FnOnce() -> T) -> T {
    under(&|| Ok(()), work)
}

/// Fails if the call on this thread has been cancelled or is out of time.
#[cold]
pub(crate) fn look() -> Run {
    if LOOK.is_set() { LOOK.with(|look| look()) } else { Ok(()) }
}

/// Looks at the limits if a loop that cannot go [`in_steps`] has come to the end of one.
#[inline(always)]
pub(crate) fn at(index: usize) -> Run {
    if index % STEP == STEP - 1 { look() } else { Ok(()) }
}

/// Covers `0..len` by ascending spans, and looks at the limits between two.
#[inline(always)]
pub(crate) fn in_steps(len: usize, mut step: impl FnMut(Range<usize>)) -> Run {
    let (mut start, stride) = (0, if len <= SHORT { len } else { STEP });
    loop {
        let end = len.min(start + stride);
        step(start..end);
        if end == len {
            return Ok(());
        }
        look()?;
        start = end;
    }
}

/// Visits each of `items`, [`in_steps`].
#[inline(always)]
pub(crate) fn each<T>(items: &[T], mut visit: impl FnMut(&T)) -> Run {
    in_steps(
        items.len(),
        #[inline(always)]
        |span| items[span].iter().for_each(&mut visit),
    )
}

/// Changes each of `items`, [`in_steps`].
#[inline(always)]
pub(crate) fn each_mut<T>(items: &mut [T], mut change: impl FnMut(&mut T)) -> Run {
    in_steps(
        items.len(),
        #[inline(always)]
        |span| items[span].iter_mut().for_each(&mut change),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::error::Stop;
    use crate::base::memory::Buf;
    use std::cell::Cell;

    #[test]
    fn long_fills_and_copies_look_at_each_step_and_fail_whole() {
        const LEN: usize = SHORT + 1;
        let source: Vec<u32> = (0..LEN as u32).collect();
        type Fill<'a> = &'a dyn Fn(&mut Buf<u32>) -> Run;
        let fills: [Fill; 4] = [
            &|buffer| buffer.append(&source),
            &|buffer| buffer.extend(0..LEN as u32),
            &|buffer| buffer.resize(1 + LEN, LEN as u32 - 1),
            &|buffer| buffer.ensure(1 + LEN),
        ];
        for (fill, last) in fills.into_iter().zip([LEN - 1, LEN - 1, LEN - 1, 0]) {
            let (mut buffer, looks) = (Buf::filled(1, 7).unwrap(), Cell::new(0));
            let third_fails = || {
                looks.set(looks.get() + 1);
                if looks.get() == 3 { Err(Stop::Canceled) } else { Ok(()) }
            };
            assert_eq!(under(&third_fails, || fill(&mut buffer)), Err(Stop::Canceled));
            assert_eq!(*buffer, [7]);
            assert_eq!(under(&|| Err(Stop::Canceled), || suspended(|| fill(&mut buffer))), Ok(()));
            assert_eq!((buffer.len(), buffer[0], buffer[LEN]), (1 + LEN, 7, last as u32));
        }
    }
}
