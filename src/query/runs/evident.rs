//! The runs that can be counted without finding their ends, which on a genome are most.
//!
//! A square is *isolated* if no other of its period p starts within p of it. It is then a chain by
//! itself, too far from the others to hold one or to lie in one, and so gives one run. For p = 1 there
//! are no heads or tails, and every chain gives one.

use crate::scan::{LANES, Stripe, lanes_before};
use fearless_simd::{Level, dispatch};
use std::ops::Range;

/// Counts such runs that start in `window`, and takes their squares out of `stripes`. Those must be
/// all the squares of `period` from a period before the window to a period after it.
pub(super) fn take(
    level: Level,
    stripes: &mut Vec<Stripe>,
    period: usize,
    window: &Range<usize>,
) -> u64 {
    // There are no vectors here, but each level above the lowest has instructions that count bits.
    dispatch!(level, _ => take_at_level(stripes, period, window))
}

#[inline(always)]
fn take_at_level(stripes: &mut Vec<Stripe>, period: usize, window: &Range<usize>) -> u64 {
    let among = |base, start, end| lanes_before(base, end) & !lanes_before(base, start);
    // The position after the last square so far, or 0.
    let (mut count, mut kept, mut after_last) = (0, 0, 0);
    for at in 0..stripes.len() {
        let Stripe { base, lanes } = stripes[at];
        let evident = if period == 1 {
            let continued = lanes << 1 | u64::from(base > 0 && after_last == base);
            lanes & !continued & among(base, window.start, window.end)
        } else {
            // A run starts less than a period before its square.
            let start = window.start.max(after_last) + period;
            let next = stripes.get(at + 1).map(|it| it.base + it.lanes.trailing_zeros() as usize);
            let end = next.map_or(window.end, |it| window.end.min(it.saturating_sub(period)));
            lanes & !neighbours(lanes, period) & among(base, start, end)
        };
        count += u64::from(evident.count_ones());
        after_last = base + LANES - lanes.leading_zeros() as usize;
        stripes[kept] = Stripe { base, lanes: lanes & !evident };
        kept += usize::from(period > 1 && lanes != evident);
    }
    stripes.truncate(kept);
    count
}

/// The lanes that are from 1 to `distance` away from one of `lanes`.
#[inline(always)]
fn neighbours(lanes: u64, distance: usize) -> u64 {
    let (mut later, mut earlier, mut reached) = (lanes << 1, lanes >> 1, 1);
    while reached < distance.min(LANES) {
        let step = reached.min(distance - reached);
        (later, earlier, reached) =
            (later | later << step, earlier | earlier >> step, reached + step);
    }
    later | earlier
}
