//! Counts in a short word over few letters, such as a read, with no index and no allocation.
//!
//! A prefix's counts are the digits of one integer, so a square is one equation. Two blocks'
//! counts differ by less than 256, which makes that exact.

use crate::scan::{Algorithm, Options, each_lane};
use crate::word::{Codes, Text};
use fearless_simd::{dispatch, i32x16, prelude::*};

const MOST_LETTERS: usize = 255;
/// Four have a byte each, and the length implies the count of the last.
const ALPHABET: usize = 5;
const DIGITS: [i32; 8] = [1, 1 << 8, 1 << 16, 1 << 24, 0, 0, 0, 0];
const LANES: usize = 16;

pub(super) struct Short<'a> {
    codes: &'a [u8],
    options: &'a Options,
}

type Sums = [i32; MOST_LETTERS + 1 + 2 * LANES];

impl<'a> Short<'a> {
    /// `None` unless the word is short, and `options` ask for all of it in the usual way.
    #[inline]
    pub fn new(text: &'a Text, options: &'a Options) -> Option<Self> {
        let Codes::Narrow(codes) = &*text.codes else { return None };
        let is_plain = options.algorithm == Algorithm::Fast
            && options.rule.is_abelian()
            && options.gaps.is_empty()
            && options.starts.start == 0
            && options.starts.end >= text.len();
        let is_short = text.len() <= MOST_LETTERS && text.sigma <= ALPHABET;
        (is_plain && is_short && options.progress.check().is_ok()).then(|| {
            options.progress.begin(1);
            options.progress.advance(1);
            Self { codes: &codes[text.view.clone()], options }
        })
    }

    /// Calls `report(first start, period, lanes)` for the squares of each wanted period that start
    /// before `starts(period)`.
    #[inline(always)]
    fn sweep<S: Simd>(
        &self,
        simd: S,
        starts: impl Fn(usize) -> usize,
        mut report: impl FnMut(usize, usize, u64),
    ) {
        let (n, mut sums, mut sum): (_, Sums, i32) = (self.codes.len(), [0; _], 0);
        for (slot, &code) in sums[1..].iter_mut().zip(self.codes) {
            sum = sum.wrapping_add(DIGITS[usize::from(code) % 8]);
            *slot = sum;
        }
        let load = |at: usize| i32x16::from_slice(simd, &sums[at % 256..][..LANES]);
        let periods = self.options.periods();
        for period in periods.start..periods.end.min(n / 2 + 1) {
            let (mut first, end) = (0, starts(period).min(n + 1 - 2 * period));
            while first < end {
                let middle = load(first + period);
                let lanes =
                    (load(first) + load(first + 2 * period)).simd_eq(middle + middle).to_bitmask();
                report(first, period, lanes & ((1 << (end - first).min(LANES)) - 1));
                first += LANES;
            }
        }
    }

    pub fn squares(&self) -> u64 {
        let mut count = 0;
        dispatch!(self.options.level, simd => {
            self.sweep(simd, |_| usize::MAX, |_, _, lanes| count += u64::from(lanes.count_ones()));
        });
        count
    }

    /// The number of wanted periods, under no other filter.
    pub fn periods(&self) -> u64 {
        // Counts of 12 bits, each under a guard bit that a subtraction keeps if it does not borrow.
        const GUARDS: u64 = 0x800_800_800_800_800;
        let (codes, n) = (self.codes, self.codes.len());
        let mut sums = [0u64; MOST_LETTERS + 1];
        // By letter: where its i-th occurrence ends, or past any end.
        let (mut ends, mut totals, mut sum) =
            ([[u8::MAX; MOST_LETTERS + 1]; ALPHABET], [0u8; ALPHABET], 0);
        for (x, &code) in codes.iter().enumerate() {
            let code = usize::from(code);
            sum += 1 << (12 * code);
            sums[x + 1] = sum;
            ends[code][(sum >> (12 * code)) as usize % 256] = x as u8;
        }
        (0..ALPHABET).for_each(|code| totals[code] = (sum >> (12 * code)) as u8);

        // One block must reach each letter's 2c-th occurrence if the head has c, and past half of
        // those after the head.
        let reach =
            |code: usize, count: usize| usize::from(ends[code][count.min(MOST_LETTERS)]) + 1;
        let half = |code: usize, in_head: usize| (usize::from(totals[code]) + in_head).div_ceil(2);
        let (wanted, mut count) = (self.options.periods(), 0);
        let mut end = (0..ALPHABET)
            .filter(|&code| totals[code] > 0)
            .map(|code| reach(code, half(code, 0)))
            .fold(0, usize::max);
        for (head, &code) in codes.iter().enumerate().take(n / 2 + 1) {
            let least = end.saturating_sub(head).max((n - head) / 2 + 1).max(wanted.start);
            count += (n - head + 1).min(wanted.end).saturating_sub(least) as u64;
            let code = usize::from(code);
            let in_head = (sums[head + 1] >> (12 * code)) as usize % 256;
            end = end.max(reach(code, 2 * in_head)).max(reach(code, half(code, in_head)));
        }

        let is_period = |head: usize, period: usize| {
            let block = sums[head + period] - sums[head];
            let fits = |part: u64| ((block | GUARDS) - part) & GUARDS == GUARDS;
            let mut cut = head + 2 * period;
            while cut + period <= n && sums[cut + period] - sums[cut] == block {
                cut += period;
            }
            cut + period > n && fits(sums[head]) && fits(sum - sums[cut])
        };
        // The sweep only notes its hits, since a branch on each would often be mispredicted.
        let (mut hits, mut len) = ([(0u8, 0u8, 0u16); 512], 0);
        dispatch!(self.options.level, simd => self.sweep(simd, |period| period + 1, |first, period, lanes| {
            hits[len % 512] = (first as u8, period as u8, lanes as u16);
            len += usize::from(lanes != 0);
        }));
        debug_assert!(len < hits.len(), "255 letters have fewer vectors of heads");
        for &(first, period, lanes) in &hits[..len] {
            count += each_lane(lanes.into())
                .filter(|lane| is_period(usize::from(first) + lane, period.into()))
                .count() as u64;
        }
        count
    }
}
