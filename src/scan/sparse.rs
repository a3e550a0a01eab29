//! Finds the squares of a stripe where they are rare, without testing most of the periods.
//!
//! Two squares have the same *centre* if they have the same middle cut. Let a square grow by one
//! letter at each end. Then D loses the first of these letters and gains the other, so its *size*,
//! the sum of the sizes of its entries, changes by at most 2. So if D has the size 10 at some
//! candidate, none of the four nearest periods on either side has a square with that centre.
//!
//! One test of the middle period of a *group* of nine thus rules out the whole group, unless some
//! lane is *near* to a square. A group that is near is split into three groups of three, which are
//! tested in the same way. Only the periods of those that are still near are tested one by one.

use super::kernel::{first_cuts, later_cuts, squares_of};
use super::{LANES, Planes, each_lane};
use fearless_simd::{i8x64, prelude::*, u8x64};
use std::ops::Range;

/// The periods in a small group, and the small groups in a large one.
const SPLIT: usize = 3;
const LARGE_GROUP: usize = SPLIT * SPLIT;
/// So many periods are taken at a time, since 64 bits must hold one for each small group.
const ROUND: usize = 64 / SPLIT * LARGE_GROUP;

/// As [`kernel::sweep`](super::kernel::sweep), but it leaves out most periods that no lane passes.
/// The three planes must count letters, and the squares of all lanes must end within the word.
#[inline(always)]
pub(super) fn sweep<S: Simd>(
    simd: S,
    planes: &Planes,
    base: usize,
    periods: Range<usize>,
    mut report: impl FnMut(usize, u64),
) {
    let planes = [&planes.plane(0)[base..], &planes.plane(1)[base..], &planes.plane(2)[base..]];
    let first = first_cuts(simd, planes, periods.end);
    let large = u8x64::load_array(simd, const { greatest_sizes(LARGE_GROUP) });
    let small = u8x64::load_array(simd, const { greatest_sizes(SPLIT) });
    for from in periods.clone().step_by(ROUND) {
        let end = periods.end.min(from + ROUND);
        // Bit i stands for the group that begins at this period. The last group may be cut short.
        let start_of = |bit: usize| from + bit * SPLIT;
        let middle_of = |bit: usize, group: usize| (start_of(bit) + group / 2).min(end - 1);

        // Near groups are noted without a branch, since the answers are as good as random.
        let mut near_large = 0u64;
        for number in (0..(end - from).div_ceil(LARGE_GROUP)).rev() {
            let period = middle_of(number * SPLIT, LARGE_GROUP);
            // SAFETY: the period is below `periods.end`, which `first_cuts` has checked.
            let sizes = unsafe { sizes(simd, first, planes, period) };
            near_large = near_large << SPLIT | u64::from(sizes.simd_le(large).any_true());
        }
        let mut near_small = 0u64;
        for first_bit in each_lane(near_large) {
            let mut bits = 0;
            for part in (0..SPLIT).rev() {
                let period = middle_of(first_bit + part, SPLIT);
                // SAFETY: as above.
                let sizes = unsafe { sizes(simd, first, planes, period) };
                bits = bits << 1 | u64::from(sizes.simd_le(small).any_true());
            }
            near_small |= bits << first_bit;
        }
        for bit in each_lane(near_small) {
            for part in 0..SPLIT {
                let period = start_of(bit) + part;
                if period < end {
                    // SAFETY: as above.
                    report(period, unsafe { squares_of(simd, first, planes, period) });
                }
            }
        }
    }
}

/// For each lane, the greatest size that D can have at the middle period of a `group`, if the lane
/// is to answer for a square in that group.
///
/// A square whose period is r from the middle one shares its centre with the lane that is r from
/// its own, and D has a size of at most 2r there. That lane may lie outside the stripe. The outermost
/// lane then answers for it. The three cuts move by at most 0, r and 2r letters, or by mixtures of
/// this and the above, and the middle cut counts twice. So the size is at most 4r.
const fn greatest_sizes(group: usize) -> [u8; LANES] {
    let r = (group / 2) as u8;
    let mut sizes = [2 * r; LANES];
    sizes[0] = 4 * r;
    sizes[LANES - 1] = 4 * r;
    sizes
}

/// The size of D in each lane, if it is below 128. A greater size may come out as any number.
///
/// # Safety
/// As for [`later_cuts`], in each plane.
#[inline(always)]
unsafe fn sizes<S: Simd>(
    simd: S,
    first: [u8x64<S>; 3],
    planes: [&[u8]; 3],
    period: usize,
) -> u8x64<S> {
    let mut sum = i8x64::splat(simd, 0);
    let mut size = i8x64::splat(simd, 0);
    for (&first, plane) in first.iter().zip(planes) {
        // SAFETY: the caller has said so.
        let (middle, last) = unsafe { later_cuts(simd, plane, period) };
        let entry: i8x64<S> = (first + last - (middle + middle)).bitcast();
        sum += entry;
        size += entry.abs();
    }
    // The entries add up to zero, which gives that of the letter with no plane.
    (size + sum.abs()).bitcast()
}
