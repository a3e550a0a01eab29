//! One stripe's pass over the periods that the boxes leave.
//!
//! The kernel compares bytes in up to three planes. For most periods that is the answer, and
//! its masks are used as they are. Elsewhere they are *refined*:
//!
//! ```text
//!  periods →   first            clear                    trusted or overhang       last
//!  ─ skipped ─┼──── refined ────┼──── the kernel's word ───┼──────── refined ────────┤
//! ```
//!
//! - Before `first`, every lane lies inside a stretch that is left out. Before `clear`, some do.
//! - From `trusted`, equal bytes no longer prove equal counts, so masks must be confirmed.
//! - From `overhang`, the later lanes run off the end of the word, or would within
//!   [`sparse::OVERSHOOT`] more periods.
//! - With more than three planes, every mask has to pass the others too.
//! - With just three, the kernel skips most long periods, by [`sparse::sweep`].

use super::boxes::{CELL, TileKind};
use super::index::Trusted;
use super::kernel::{self, SWEPT_PLANES};
use super::sparse;
use super::tiles::{Span, Tiles};
use super::{
    Counter, Hit, Index, LANES, ScanPlan, Stripe, count_lanes, each_lane, lanes_before, narrow,
};
use fearless_simd::{Simd, dispatch};
use std::ops::Range;

pub(super) struct Sweep<'a> {
    index: &'a Index,
    stripe: Stripe,
    /// The blocks in a power. The sweep finds squares, but may skip those that begin no power.
    k: usize,
    periods: Range<usize>,
    left_out: &'a [Range<usize>],
    first: usize,
    clear: usize,
    overhang: usize,
    trusted: Trusted,
}

/// A span's periods, cut as in the picture above.
struct Parts {
    before: Range<usize>,
    plain: Range<usize>,
    /// The rest of the kernel's word, where squares are rare.
    sparse: Range<usize>,
    after: Range<usize>,
    trusted: usize,
}

impl<'a> Sweep<'a> {
    /// `None` if no power of these periods is left to find.
    #[inline(always)]
    pub fn new(
        plan: &'a ScanPlan,
        stripe: Stripe,
        periods: Range<usize>,
        k: usize,
    ) -> Option<Self> {
        let index = plan.index();
        let (base, room) = (stripe.base, index.len() - stripe.base);
        // A constant divisor keeps short words quick.
        let longest = if k == 2 { room / 2 } else { room / k };
        let periods = periods.start..periods.end.min(longest + 1);
        let left_out = plan.left_out_at(base);
        let first = match left_out.first().filter(|range| range.start <= base) {
            Some(range) if range.end == index.len() => return None,
            Some(range) => periods.start.max(range.end.saturating_sub(base + LANES) / k),
            None => periods.start,
        };
        let clear = left_out.last().map_or(0, |range| (range.end - base) / k + 1);
        let overshoot = if index.sparse_from == usize::MAX { 0 } else { sparse::OVERSHOOT };
        let overhang = (room + 2).saturating_sub(LANES + 2 * overshoot).div_ceil(2);
        let trusted = index.trusted_below(base, 2);
        let sweep = Self { index, stripe, k, periods, left_out, first, clear, overhang, trusted };
        (first < sweep.periods.end).then_some(sweep)
    }

    /// Appends the squares to `hits`, by period.
    #[inline(always)]
    pub fn list<S: Simd>(
        &self,
        simd: S,
        tiles: &mut Tiles,
        counter: &mut Counter,
        hits: &mut Vec<Hit>,
    ) {
        let spans = match self.k {
            2 => self.spans(simd, tiles, 2),
            k => self.spans(simd, tiles, k),
        };
        for span in spans {
            let Parts { before, plain, sparse, after, trusted } = self.parts(span);
            self.refine(counter, before, trusted, hits);
            kernel::collect(simd, &self.index.counts.planes, self.stripe, plain, hits);
            self.sparse(
                simd,
                sparse,
                #[inline(always)]
                |period, lanes| {
                    // A branch on `lanes` would often be mispredicted.
                    let len = hits.len() + usize::from(lanes != 0);
                    hits.push(Hit { period, lanes });
                    hits.truncate(len);
                },
            );
            self.refine(counter, after, trusted, hits);
        }
    }

    /// The number of squares. Masks that need no refining are counted without being stored.
    #[inline(always)]
    pub fn count<S: Simd>(
        &self,
        simd: S,
        tiles: &mut Tiles,
        counter: &mut Counter,
        hits: &mut Vec<Hit>,
    ) -> u64 {
        let (Stripe { base, lanes }, planes) = (self.stripe, &self.index.counts.planes);
        let mut count = 0;
        for span in self.spans(simd, tiles, 2) {
            let Parts { before, plain, sparse, mut after, trusted } = self.parts(span);
            self.refine(counter, before, trusted, hits);
            kernel::sweep(
                simd,
                planes,
                base,
                plain,
                #[inline(always)]
                |_, found| {
                    count += u64::from((found & lanes).count_ones());
                },
            );
            self.sparse(
                simd,
                sparse,
                #[inline(always)]
                |_, lanes| count += u64::from(lanes.count_ones()),
            );
            // A short word is all overhang, and needs only its lanes cut.
            if planes.count() <= SWEPT_PLANES && after.end <= trusted {
                kernel::sweep(
                    simd,
                    planes,
                    base,
                    std::mem::take(&mut after),
                    #[inline(always)]
                    |period, found| {
                        count += u64::from((found & lanes & self.inside(period)).count_ones());
                    },
                );
            }
            self.refine(counter, after, trusted, hits);
        }
        count + count_lanes(hits)
    }

    #[inline(always)]
    fn sparse<S: Simd>(&self, simd: S, periods: Range<usize>, mut report: impl FnMut(usize, u64)) {
        if !periods.is_empty() {
            sparse::sweep(
                simd,
                &self.index.counts.planes,
                self.stripe.base,
                periods,
                #[inline(always)]
                |period, found| report(period, found & self.stripe.lanes),
            );
        }
    }

    /// A constant `k` of 2 takes the test for higher powers out of the loop over the tiles.
    #[inline(always)]
    fn spans<'t, S: Simd>(&self, simd: S, tiles: &'t mut Tiles, k: usize) -> &'t [Span] {
        const EVERYTHING: &[Span] = &[Span { tiles: 0..usize::MAX / CELL, kind: TileKind::Wide }];
        let Some(boxes) = &self.index.boxes else { return EVERYTHING };
        let enclosing = self.left_out.first().filter(|range| range.start <= self.stripe.base);
        tiles.survivors(simd, boxes, self.stripe.base, &self.periods, k, enclosing)
    }

    #[inline(always)]
    fn parts(&self, span: &Span) -> Parts {
        let start = self.first.max(span.tiles.start * CELL);
        let end = self.periods.end.min(span.tiles.end * CELL).max(start);
        let trusted = self.trusted.in_tile(span.kind);
        let clear = self.clear.clamp(start, end);
        let plain_end = match self.index.counts.planes.count() {
            ..=SWEPT_PLANES => trusted.min(self.overhang).clamp(clear, end),
            _ => clear,
        };
        let sparse = match span.kind {
            TileKind::Dense => plain_end,
            _ => self.index.sparse_from.clamp(clear, plain_end),
        };
        Parts {
            before: start..clear,
            plain: clear..sparse,
            sparse: sparse..plain_end,
            after: plain_end..end,
            trusted,
        }
    }

    /// The lanes whose square ends within the word.
    #[inline(always)]
    fn inside(&self, period: usize) -> u64 {
        lanes_before(self.stripe.base + 2 * period, self.index.len() + 1)
    }

    /// Appends the squares of `periods`, making every test on what the kernel passes.
    #[inline(always)]
    fn refine(
        &self,
        counter: &mut Counter,
        periods: Range<usize>,
        trusted: usize,
        hits: &mut Vec<Hit>,
    ) {
        if !periods.is_empty() {
            self.refine_some(counter, periods, trusted, hits);
        }
    }

    /// Out of line, so that it is compiled once for each vector level and not for each caller.
    #[inline(never)]
    fn refine_some(
        &self,
        counter: &mut Counter,
        periods: Range<usize>,
        trusted: usize,
        hits: &mut Vec<Hit>,
    ) {
        let (base, planes, from) = (self.stripe.base, &self.index.counts.planes, hits.len());
        dispatch!(self.index.level, simd => {
            kernel::collect(simd, planes, self.stripe, periods, hits);
            narrow(hits, from, #[inline(always)] |Hit { period, mut lanes }| {
                lanes &= self.inside(period);
                for range in self.left_out {
                    let ends_inside = lanes_before(base + self.k * period, range.end + 1);
                    lanes &= lanes_before(base, range.start) | !ends_inside;
                }
                lanes &= kernel::test(simd, planes, SWEPT_PLANES..planes.count(), base, period);
                if period < trusted { lanes } else { confirm(self.index, counter, base, Hit { period, lanes }) }
            });
        });
    }
}

/// Those lanes that are squares, among lanes that passed every plane.
#[inline(always)]
pub(super) fn confirm(index: &Index, counter: &mut Counter, base: usize, hit: Hit) -> u64 {
    let Hit { period, lanes } = hit;
    if lanes == 0 {
        return 0;
    }
    if let Some(non_abelian) = &index.non_abelian {
        return non_abelian.confirm(index.level, counter, base, hit);
    }
    let mut is_square =
        |lane| counter.same(&index.counts, base + lane, base + lane + period, period);
    let is_exact_at = |cut: usize| index.counts.planes.exact_until(cut) >= cut + LANES;
    if [base, base + period, base + 2 * period].into_iter().all(is_exact_at) {
        // D moves by at most 2 a lane, and only in letters that the planes count. So these
        // lanes hold the same D.
        return if is_square(lanes.trailing_zeros() as usize) { lanes } else { 0 };
    }
    each_lane(lanes).filter(|&lane| is_square(lane)).fold(0, |lanes, lane| lanes | 1 << lane)
}
