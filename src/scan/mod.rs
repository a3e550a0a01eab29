//! The square scanner behind periods, powers, runs and `check`.
//!
//! With S[x] the Parikh vector of the first x letters, a square of period p starts at
//! a exactly when D = S[a] + S[a + 2p] − 2·S[a + p] is zero. Starts are taken a
//! *stripe* of 64 at a time, one to a lane. `tiles` says which periods the `boxes`
//! cannot rule out for a stripe, and `sweep` has `kernel` test those on the byte `planes`.
//! `index` holds the boxes and the planes, and `plan` says what need not be scanned.
//! `docs/internals/algorithm.md` shows why each step is exact.

mod boxes;
mod counter;
mod dense;
mod difference;
mod index;
mod kernel;
#[cfg(test)]
mod levels;
mod non_abelian;
mod options;
mod plan;
mod planes;
mod residues;
mod scanner;
mod schedule;
mod setters;
mod sparse;
mod sweep;
mod tiles;
mod transpose;
mod walk;

pub(crate) use counter::{Counter, Counts};
pub(crate) use dense::{
    Band, Bits, CHUNK, Convolution, Correlation, Misses, Periodic, balanced_stretches,
};
pub(crate) use index::Index;
pub(crate) use kernel::load;
pub(crate) use non_abelian::{Compare, NonAbelian};
pub use options::Algorithm;
pub(crate) use options::{Options, Share};
pub(crate) use plan::ScanPlan;
pub(crate) use planes::{EXACT_LETTERS, Planes};
pub(crate) use residues::possible_periods;
pub(crate) use scanner::Scanner;
pub(crate) use schedule::{Listing, Search, fold_stripes};
pub(crate) use setters::setters;
#[cfg(test)]
pub(crate) use {levels::levels, planes::weight};

use std::ops::Range;

/// The number of starts in a stripe.
pub(crate) const LANES: usize = 64;

/// Words shorter than this are not worth a second thread.
pub(crate) const PARALLEL_LETTERS: usize = 4096;

/// Some of the 64 starts from `base`, a multiple of 64.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stripe {
    pub base: usize,
    pub lanes: u64,
}

impl Stripe {
    /// The stripe at `base`, with the lanes that lie in `starts`.
    pub fn within(base: usize, starts: &Range<usize>) -> Self {
        debug_assert!(base.is_multiple_of(LANES));
        let lanes = lanes_before(base, starts.end) & !lanes_before(base, starts.start);
        Self { base, lanes }
    }

    /// The stripes that cover `starts`.
    pub fn covering(starts: Range<usize>) -> impl Iterator<Item = Self> {
        let first = if starts.is_empty() { starts.end } else { starts.start / LANES * LANES };
        (first..starts.end).step_by(LANES).map(move |base| Self::within(base, &starts))
    }
}

/// The starts of one stripe that have a repetition of one period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hit {
    pub period: usize,
    pub lanes: u64,
}

/// The lanes i with `base + i < limit`.
#[inline(always)]
pub(crate) fn lanes_before(base: usize, limit: usize) -> u64 {
    match limit.saturating_sub(base) {
        count @ ..LANES => (1 << count) - 1,
        _ => u64::MAX,
    }
}

/// The set lanes, lowest first.
#[inline]
pub(crate) fn each_lane(mut lanes: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize);
        lanes &= lanes.wrapping_sub(1);
        lane
    })
}

/// Narrows each hit to the lanes that `keep` returns, and drops the emptied ones.
#[inline(always)]
pub(crate) fn narrow(hits: &mut Vec<Hit>, from: usize, keep: impl FnMut(Hit) -> u64) {
    narrow_within(hits, from..hits.len(), keep);
}

/// [`narrow`] for the hits at `positions`.
#[inline(always)]
fn narrow_within(hits: &mut Vec<Hit>, positions: Range<usize>, mut keep: impl FnMut(Hit) -> u64) {
    let (slots, mut kept) = (&mut hits[..positions.end], positions.start);
    // Hits are tested in place and moved afterwards, so that no test waits for the last.
    for first in positions.clone().step_by(64) {
        let mut alive = 0;
        for (offset, hit) in slots[first..].iter_mut().take(64).enumerate() {
            hit.lanes &= keep(*hit);
            alive |= u64::from(hit.lanes != 0) << offset;
        }
        if alive == u64::MAX {
            slots.copy_within(first..first + 64, kept);
            kept += 64;
            continue;
        }
        for offset in each_lane(alive) {
            slots[kept] = slots[first + offset];
            kept += 1;
        }
    }
    // Hits only move forward in the list, so none was overwritten before its test.
    debug_assert!(kept <= positions.end);
    hits.drain(kept..positions.end);
}

pub(crate) fn count_lanes(hits: &[Hit]) -> u64 {
    hits.iter().map(|hit| u64::from(hit.lanes.count_ones())).sum()
}
