//! Finds the squares of a stripe where they are rare, without testing most of the periods.
//!
//! Two squares have the same *centre* if they have the same middle cut. Let a square grow by one
//! letter at each end. Then D loses the first of these letters and gains the other, so its *size*,
//! the sum of the absolute values of its entries, changes by at most 2. So if D has the size 10 at some
//! candidate, none of the four nearest periods on either side has a square with that centre.
//!
//! One test of the middle period of a *large group* of nine thus rules out the whole group, unless some
//! lane is *near* to a square, with a size of at most 8. A large group is three *small groups* of three
//! periods. Those that this test leaves are tested in the same way, for a size of at most 2. Only the
//! periods of the small groups that pass are tested one by one.

use super::kernel::{first_cuts, later_cuts, squares_of};
use super::{LANES, Planes, each_lane};
use fearless_simd::{prelude::*, u8x64};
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
        // Bit i stands for the small group that begins at `from + 3 * i`. In `near` it says that the
        // group has passed its test, and in `untested` that it needs one. The bits are set without a
        // branch, since the answers are as good as random.
        let mut near = 0u64;
        let mut untested = 0u64;
        for group in (0..(end - from).div_ceil(LARGE_GROUP)).rev() {
            let middle = from + group * LARGE_GROUP + LARGE_GROUP / 2;
            // SAFETY: `first_cuts` has checked every period of the group.
            let sizes = unsafe { sizes(simd, first, planes, middle) };
            near = near << 3 | u64::from(sizes.simd_le(small).any_true()) << 1;
            // A square in the first small group is 2 or more periods shorter than the middle one. So
            // it shares its centre with a lane that is 2 or more earlier, and never with 62 or 63.
            // Likewise, the lanes 0 and 1 say nothing of the last small group.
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

/// For each lane, a limit on the size of D at the middle period of a `group`. If the stripe has a square
/// in that group, some lane is within its limit.
///
/// At a square, D is zero. Let its period differ by r from the middle one. The lane with the same centre
/// then starts r letters from the square, and has a size of at most 2r. If that lane would lie e outside
/// the stripe, take the outermost lane. Its three cuts are r − e, e and r + e from those of the square,
/// and the middle one counts twice. So its size is at most 2r + 2e, and e is at most r.
const fn greatest_sizes(group: usize) -> [u8; LANES] {
    let greatest_r = (group / 2) as u8;
    let mut sizes = [2 * greatest_r; LANES];
    sizes[0] = 4 * greatest_r;
    sizes[LANES - 1] = 4 * greatest_r;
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
    let zero = u8x64::splat(simd, 0);
    let mut sum = zero;
    let mut size = zero;
    for (&first, plane) in first.iter().zip(planes) {
        // SAFETY: the caller has said so.
        let (middle, last) = unsafe { later_cuts(simd, plane, period) };
        let entry = first + last - (middle + middle);
        sum += entry;
        // This is the absolute value. On SSE2 the library's `abs` takes a byte at a time.
        size += entry.min(zero - entry);
    }
    // The entries add up to zero, which gives that of the letter with no plane.
    size + sum.min(zero - sum)
}
