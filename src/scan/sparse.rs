//! Finds the squares of a stripe where they are rare, without testing most of the periods.
//!
//! Two squares have the same *centre* if they have the same middle cut. Let a square grow by one
//! letter at each end. Then D loses the first of these letters and gains the other, so its *size*,
//! the sum of the sizes of its entries, changes by at most 2. So if D has the size 10 at some
//! candidate, none of the four nearest periods on either side has a square with that centre.
//!
//! One test of the middle period of a *large group* of nine thus rules out the whole group, unless some
//! lane is *near* to a square. A large group is three *small groups* of three periods. Those that it leaves
//! are tested in the same way, and only the periods of those that are still near are tested one by one.

use super::kernel::{first_cuts, later_cuts, squares_of};
use super::{LANES, Planes, each_lane};
use fearless_simd::{i8x64, prelude::*, u8x64};
use std::ops::Range;

const SMALL_GROUP: usize = 3;
const LARGE_GROUP: usize = 3 * SMALL_GROUP;
/// So many periods are taken at a time, since 64 bits must hold one for each small group.
const ROUND: usize = 64 / 3 * LARGE_GROUP;
/// The last group may reach this many periods past the wanted ones.
pub(super) const OVERSHOOT: usize = LARGE_GROUP - 1;

/// As [`kernel::sweep`](super::kernel::sweep), but it leaves out most periods that no lane passes. The
/// three planes must count letters. The squares of all lanes must end within the word, for [`OVERSHOOT`]
/// more periods too.
#[inline(always)]
pub(super) fn sweep<S: Simd>(
    simd: S,
    planes: &Planes,
    base: usize,
    periods: Range<usize>,
    mut report: impl FnMut(usize, u64),
) {
    let planes = [&planes.plane(0)[base..], &planes.plane(1)[base..], &planes.plane(2)[base..]];
    let first = first_cuts(simd, planes, periods.end + OVERSHOOT);
    let large = u8x64::load_array(simd, const { greatest_sizes(LARGE_GROUP) });
    let small = u8x64::load_array(simd, const { greatest_sizes(SMALL_GROUP) });
    for from in periods.clone().step_by(ROUND) {
        let end = periods.end.min(from + ROUND);
        // Bit i of these stands for the small group that begins at `from + 3 * i`. They are set
        // without a branch, since the answers are as good as random.
        let mut near = 0u64;
        let mut untested = 0u64;
        for group in (0..(end - from).div_ceil(LARGE_GROUP)).rev() {
            let middle = from + group * LARGE_GROUP + LARGE_GROUP / 2;
            // SAFETY: `first_cuts` has checked every period of the group.
            let sizes = unsafe { sizes(simd, first, planes, middle) };
            near = near << 3 | u64::from(sizes.simd_le(small).any_true()) << 1;
            // The shortest three periods are 2 or more from the middle one, so the last two lanes do
            // not answer for them. Nor do the first two for the longest three.
            let lanes = sizes.simd_le(large).to_bitmask();
            untested = untested << 3 | u64::from(lanes << 2 != 0) | u64::from(lanes >> 2 != 0) << 2;
        }
        for group in each_lane(untested) {
            let middle = from + group * SMALL_GROUP + SMALL_GROUP / 2;
            // SAFETY: as above.
            let sizes = unsafe { sizes(simd, first, planes, middle) };
            near |= u64::from(sizes.simd_le(small).any_true()) << group;
        }
        for group in each_lane(near) {
            for offset in 0..SMALL_GROUP {
                let period = from + group * SMALL_GROUP + offset;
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
/// A square whose period is r from the middle one shares its centre with the lane that is r from its
/// own, and D has a size of at most 2r there. If that lane lies e outside the stripe, the outermost lane
/// answers. Its three cuts are r − e, e and r + e from those of the square, and the middle one counts
/// twice. So the size is at most 2r + 2e, and e is at most r.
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
