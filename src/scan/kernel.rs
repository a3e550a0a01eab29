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
    let first = first_cuts(simd, planes, periods.end);
    for period in periods {
        // SAFETY: the period is below `periods.end`, which `first_cuts` has checked. The compiler
        // does not see it, and would check both loads in every round.
        report(period, unsafe { squares_of(simd, first, planes, period) });
    }
}

/// The first lanes of each plane. It panics unless [`later_cuts`] is safe for each period below `end`.
#[inline(always)]
pub(super) fn first_cuts<S: Simd, const P: usize>(
    simd: S,
    planes: [&[u8]; P],
    end: usize,
) -> [u8x64<S>; P] {
    let mut first = [u8x64::splat(simd, 0); P];
    for (first, plane) in first.iter_mut().zip(planes) {
        *first = load(simd, plane, 0);
        assert!(end <= (plane.len() - LANES) / 2 + 1);
    }
    first
}

/// The lanes that pass in all `planes` for one period.
///
/// # Safety
/// As for [`later_cuts`], in each plane.
#[inline(always)]
pub(super) unsafe fn squares_of<S: Simd, const P: usize>(
    simd: S,
    first: [u8x64<S>; P],
    planes: [&[u8]; P],
    period: usize,
) -> u64 {
    let mut mismatch = u8x64::splat(simd, 0);
    for (&first, plane) in first.iter().zip(planes) {
        // SAFETY: the caller has said so.
        let (middle, last) = unsafe { later_cuts(simd, plane, period) };
        mismatch |= (first + last) ^ (middle + middle);
    }
    mismatch.simd_eq(0).to_bitmask()
}

/// The middles and the ends of the squares of `period` that start in the first lanes of `plane`.
///
/// # Safety
/// `2 * period + LANES <= plane.len()`
#[inline(always)]
pub(super) unsafe fn later_cuts<S: Simd>(
    simd: S,
    plane: &[u8],
    period: usize,
) -> (u8x64<S>, u8x64<S>) {
    // SAFETY: the caller has said so.
    let at = |offset| unsafe { plane.get_unchecked(offset..offset + LANES) };
    (u8x64::from_slice(simd, at(period)), u8x64::from_slice(simd, at(2 * period)))
}

/// The 64 bytes of `plane` from `at`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, plane: &[u8], at: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &plane[at..at + LANES])
}
