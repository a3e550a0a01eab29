//! The runs of a short period over four letters, which are most of the runs of a genome.
//!
//! It applies the rule of [`chains`](super::chains). But a period below 256 has a vector of three bytes, and
//! 64 lengths of a head or a tail can be tested at once, one in each lane. The work is done in passes
//! that hardly branch, since on DNA the processor could not predict the branches.

use super::chains::Stretch;
use super::marks::Marks;
use crate::scan::{Index, LANES, Stripe, each_lane, lanes_before, load};
use fearless_simd::{dispatch, prelude::*, u8x64};
use hashbrown::HashMap;
use std::hint::select_unpredictable;

/// The counts of the three letters that have a plane.
type Vector = [u8; 3];

/// Stands for the latest stretch of a vector that has had none. Every stretch replaces it.
const NO_STRETCH: Stretch = Stretch { start: u32::MAX, end: 0, period: 0, anchor: 0 };

/// The number of each lane.
const LANE_NUMBERS: [u8; LANES] = {
    let mut numbers = [0; LANES];
    let mut lane = 0;
    while lane < LANES {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

/// One thread's working memory.
#[derive(Default)]
pub(super) struct ShortPeriods {
    /// The chains of the period, in order. They are then extended in place.
    stretches: Vec<Stretch>,
    /// The last stretch that was kept of each vector. `table` has a place for every possible vector,
    /// and serves where that takes about as much memory as `stretches`. Otherwise `map` serves.
    table: Vec<Stretch>,
    map: HashMap<u32, Stretch>,
}

impl ShortPeriods {
    /// Whether [`runs`](Self::runs) takes this period of this word.
    pub fn takes(index: &Index, period: usize) -> bool {
        let planes = &index.counts.planes;
        period <= usize::from(u8::MAX) && planes.is_exact() && planes.count() == 3
    }

    /// The runs of the marked period, whose squares are `stripes`. A chain that began before the
    /// scanned starts is cut short.
    pub fn runs(&mut self, index: &Index, marks: &mut Marks, stripes: &[Stripe]) -> &[Stretch] {
        let period = marks.period;
        debug_assert!(Self::takes(index, period));
        let planes = [0, 1, 2].map(|number| index.counts.planes.plane(number));
        self.stretches.clear();
        dispatch!(index.level, simd => {
            for &stripe in stripes {
                list_chains(marks, stripe, &mut self.stretches);
            }
            // A constant lets the compiler drop the loop over the rounds.
            if period <= LANES {
                for stretch in &mut self.stretches {
                    extend(simd, planes, index.len(), stretch, 1);
                }
            } else {
                for stretch in &mut self.stretches {
                    extend(simd, planes, index.len(), stretch, period.div_ceil(LANES));
                }
            }
        });
        self.keep_runs(planes, period);
        &self.stretches
    }

    /// Drops each stretch that lies in another of its vector.
    fn keep_runs(&mut self, planes: [&[u8]; 3], period: usize) {
        let Self { stretches, table, map } = self;
        let side = period + 1;
        let has_table = side.pow(3) <= 4 * stretches.len();
        if has_table {
            table.resize(side.pow(3), NO_STRETCH);
        }
        let mut runs = 0;
        for at in 0..stretches.len() {
            let new = stretches[at];
            let [a, b, c] = vector(planes, &new).map(usize::from);
            let place = (a * side + b) * side + c;
            let latest = match has_table {
                true => &mut table[place],
                false => map.entry(place as u32).or_insert(NO_STRETCH),
            };
            // This is `Stretch::or_later`, with no branch. A choice between two whole stretches would
            // go through memory, and stall.
            let old = Stretch { period: new.period, ..*latest };
            let ends_later = new.end > old.end;
            latest.start = select_unpredictable(ends_later, new.start, old.start);
            latest.anchor = select_unpredictable(ends_later, new.anchor, old.anchor);
            latest.end = new.end.max(old.end);
            stretches[runs] = old;
            runs += usize::from(ends_later & (new.start > old.start));
        }
        stretches.truncate(runs);
        let lasts = table.drain(..).filter(|it| it.end > 0).chain(map.drain().map(|(_, it)| it));
        stretches.extend(lasts.map(|last| Stretch { period: period as u32, ..last }));
    }
}

/// Appends the chains that begin in `stripe`.
#[inline(always)]
fn list_chains(marks: &mut Marks, stripe: Stripe, chains: &mut Vec<Stretch>) {
    let (base, period) = (stripe.base, marks.period);
    // Most chains have two or three blocks, which the masks tell without a loop.
    let anchors = marks.anchors(stripe);
    let with_three = marks.squares_among(base + period, anchors);
    let with_four = marks.squares_among(base + 2 * period, with_three);
    for lane in each_lane(anchors) {
        let anchor = base + lane;
        let end = match with_four >> lane & 1 {
            0 => anchor + period * (2 + (with_three >> lane & 1) as usize),
            _ => marks.chain_end(anchor),
        };
        chains.push(Stretch::aligned(&(anchor..end), period));
    }
}

/// The vector of the blocks of `stretch`.
#[inline(always)]
fn vector([a, b, c]: [&[u8]; 3], stretch: &Stretch) -> Vector {
    let block = stretch.block();
    let count = |plane: &[u8]| plane[block.end].wrapping_sub(plane[block.start]);
    [count(a), count(b), count(c)]
}

/// Adds to a `chain` the longest head and tail that fit, in a word of `n` letters. It tests 64
/// lengths in each of its `rounds`, which must be enough for all lengths below the period.
#[inline(always)]
fn extend<S: Simd>(simd: S, planes: [&[u8]; 3], n: usize, chain: &mut Stretch, rounds: usize) {
    let (start, end, period) = (chain.start as usize, chain.end as usize, chain.period as usize);
    let block = vector(planes, chain);
    let longest_head = start.min(period - 1);
    let longest_tail = (n - end).min(period - 1);

    // What is shorter than a fitting head or tail fits too, so the longest is the number that fit.
    let numbers = u8x64::load_array(simd, LANE_NUMBERS);
    for tested in (0..rounds).map(|number| number * LANES) {
        // Lane i has the head of `longest` − i letters, and the tail of `shortest` + i.
        let longest = longest_head.saturating_sub(tested);
        let shortest = longest_tail.min(tested) + 1;
        let mut heads = [numbers; 3];
        let mut tails = [numbers; 3];
        for (number, plane) in planes.into_iter().enumerate() {
            heads[number] = u8x64::splat(simd, plane[start]) - load(simd, plane, start - longest);
            tails[number] = load(simd, plane, end + shortest) - plane[end];
        }
        let heads = fitting(heads, u8x64::splat(simd, longest as u8) - numbers, block, period);
        let tails = fitting(tails, numbers + shortest as u8, block, period);
        chain.start -= (heads & lanes_before(0, longest)).count_ones();
        chain.end += (tails & lanes_before(tested, longest_tail)).count_ones();
    }
}

/// The lanes whose factor, with these `counts` and `lengths`, fits in a `block` of `period` letters.
#[inline(always)]
fn fitting<S: Simd>(counts: [u8x64<S>; 3], lengths: u8x64<S>, block: Vector, period: usize) -> u64 {
    let fourth_counts = lengths - counts[0] - counts[1] - counts[2];
    let fourth = period as u8 - block[0] - block[1] - block[2];
    let fits = counts[0].simd_le(block[0])
        & counts[1].simd_le(block[1])
        & counts[2].simd_le(block[2])
        & fourth_counts.simd_le(fourth);
    fits.to_bitmask()
}
