//! The vector kernel.
//!
//! For one period p, the 64 starts from `base` are tested at once, modulo 256:
//!
//! ```text
//! first  = plane[base      ..][..64]     loaded once for all periods
//! middle = plane[base +  p ..][..64]
//! last   = plane[base + 2p ..][..64]
//! lanes  = (first + last == middle + middle), in every plane
//! ```
//!
//! A clear lane has no square. Whether a set lane has one is for the caller to settle.

use super::{Hit, LANES, Planes, Stripe, each_lane, lanes_before};
use fearless_simd::{prelude::*, u8x64};
use std::ops::Range;

/// [`sweep`] reads at most this many planes. They are those of the most frequent
/// letters, and leave few lanes for the others to reject.
pub(super) const SWEPT_PLANES: usize = 3;

/// Calls `report(period, lanes)` for each of `periods` in order.
#[inline(always)]
pub(super) fn sweep<S: Simd>(
    simd: S,
    planes: &Planes,
    base: usize,
    periods: Range<usize>,
    report: impl FnMut(usize, u64),
) {
    let plane = |number| &planes.plane(number)[base..];
    match planes.count() {
        1 => kernel(simd, [plane(0)], periods, report),
        2 => kernel(simd, [plane(0), plane(1)], periods, report),
        _ => kernel(simd, [plane(0), plane(1), plane(2)], periods, report),
    }
}

/// As [`sweep`] on three planes of letter counts, but it leaves out most periods that no lane passes.
///
/// From one period to the next, the middle cut moves by one letter and the last by two. So
/// `first + last − 2·middle` changes by at most 2. If each lane is further than that from 0 in some
/// plane, then the periods on both sides have no square either, and one test has settled three.
#[inline(always)]
pub(super) fn sweep_sparse<S: Simd>(
    simd: S,
    planes: &Planes,
    base: usize,
    periods: Range<usize>,
    mut report: impl FnMut(usize, u64),
) {
    const GROUP: usize = 3;
    const SLACK: u8 = 2;
    let planes = [&planes.plane(0)[base..], &planes.plane(1)[base..], &planes.plane(2)[base..]];
    let mut first = [u8x64::splat(simd, SLACK); 3];
    for (first, plane) in first.iter_mut().zip(planes) {
        *first += load(simd, plane, 0);
        assert!(periods.end <= (plane.len() - LANES) / 2 + 1);
    }
    for from in periods.clone().step_by(64 * GROUP) {
        let (end, mut near) = (periods.end.min(from + 64 * GROUP), 0u64);
        for group in (0..(end - from).div_ceil(GROUP)).rev() {
            let period = (from + group * GROUP + 1).min(end - 1);
            let mut farthest = u8x64::splat(simd, 0);
            for (&first, plane) in first.iter().zip(planes) {
                // SAFETY: by the assertion above, 2 * period + LANES <= plane.len().
                let (middle, last) = unsafe { later_cuts(simd, plane, period) };
                farthest = farthest.max(first + last - (middle + middle));
            }
            let (low, high) = farthest.split();
            near = near << 1 | u64::from(low.min(high).simd_le(2 * SLACK).any_true());
        }
        #[allow(
            clippy::redundant_closure,
            reason = "a call through a reference may not be inlined"
        )]
        for start in each_lane(near).map(|it| from + it * GROUP) {
            kernel(
                simd,
                planes,
                start..end.min(start + GROUP),
                #[inline(always)]
                |period, lanes| report(period, lanes),
            );
        }
    }
}

/// Appends a hit for each of `periods` that some lane of `stripe` passes.
#[inline(always)]
pub(super) fn collect<S: Simd>(
    simd: S,
    planes: &Planes,
    stripe: Stripe,
    periods: Range<usize>,
    hits: &mut Vec<Hit>,
) {
    // Lane i stands for the start base + i, in every plane.
    debug_assert!(stripe.base.is_multiple_of(LANES));
    let mut masks = [0; 64];
    for first in periods.clone().step_by(64) {
        // Writing every mask and then picking some is quicker than a branch on each.
        let mut alive = 0;
        sweep(
            simd,
            planes,
            stripe.base,
            first..periods.end.min(first + 64),
            #[inline(always)]
            |period, passed| {
                let offset = (period - first) % 64;
                masks[offset] = passed & stripe.lanes;
                alive |= u64::from(masks[offset] != 0) << offset;
            },
        );
        let hit = |offset| Hit { period: first + offset, lanes: masks[offset] };
        match alive {
            u64::MAX => hits.extend((0..64).map(hit)),
            _ => each_lane(alive).for_each(|offset| hits.push(hit(offset))),
        }
    }
}

/// The lanes that pass in the planes `numbers`, for one period.
#[inline(always)]
pub(super) fn test<S: Simd>(
    simd: S,
    planes: &Planes,
    numbers: Range<usize>,
    base: usize,
    period: usize,
) -> u64 {
    // A plane that does not exist would pass every lane.
    debug_assert!(numbers.is_empty() || numbers.end <= planes.count());
    let mut passed = u64::MAX;
    for number in numbers {
        let plane = [&planes.plane(number)[base..]];
        kernel(
            simd,
            plane,
            period..period + 1,
            #[inline(always)]
            |_, lanes| passed &= lanes,
        );
    }
    passed
}

/// The lanes of a square where the blocks agree in every plane, up to `blocks` of them or
/// the end of the word, `room` letters after `base`. Each block costs one load.
#[inline(always)]
pub(super) fn chain<S: Simd>(
    simd: S,
    planes: &Planes,
    base: usize,
    room: usize,
    hit: Hit,
    blocks: usize,
) -> u64 {
    let Hit { period, mut lanes } = hit;
    // Each round moves on by a period.
    debug_assert!(period > 0);
    let last = room.min(blocks.saturating_mul(period));
    for number in 0..planes.count() {
        let plane = &planes.plane(number)[base..];
        let mut expected = load(simd, plane, 2 * period);
        let step = expected - load(simd, plane, period);
        let mut end = 3 * period;
        while end <= last && lanes != 0 {
            expected += step;
            let outside = !lanes_before(end, room + 1);
            lanes &= load(simd, plane, end).simd_eq(expected).to_bitmask() | outside;
            end += period;
        }
    }
    lanes
}

#[inline(always)]
fn kernel<S: Simd, const P: usize>(
    simd: S,
    planes: [&[u8]; P],
    periods: Range<usize>,
    mut report: impl FnMut(usize, u64),
) {
    if periods.is_empty() {
        return;
    }
    let mut first = [u8x64::splat(simd, 0); P];
    for (first, plane) in first.iter_mut().zip(planes) {
        *first = load(simd, plane, 0);
        assert!(periods.end - 1 <= (plane.len() - LANES) / 2);
    }
    for period in periods {
        let mut mismatch = u8x64::splat(simd, 0);
        for (&first, plane) in first.iter().zip(planes) {
            // SAFETY: by the assertion above, 2 * period + LANES <= plane.len(). The
            // compiler does not see it, and would check both loads in every round.
            let (middle, last) = unsafe { later_cuts(simd, plane, period) };
            mismatch |= (first + last) ^ (middle + middle);
        }
        report(period, mismatch.simd_eq(0).to_bitmask());
    }
}

/// The middles and the ends of the squares of `period` that start in the first lanes of `plane`.
///
/// # Safety
/// `2 * period + LANES <= plane.len()`
#[inline(always)]
unsafe fn later_cuts<S: Simd>(simd: S, plane: &[u8], period: usize) -> (u8x64<S>, u8x64<S>) {
    // SAFETY: the caller has said so.
    let at = |offset| unsafe { plane.get_unchecked(offset..offset + LANES) };
    (u8x64::from_slice(simd, at(period)), u8x64::from_slice(simd, at(2 * period)))
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, plane: &[u8], at: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &plane[at..at + LANES])
}
