//! The squares of one period at a time, as a bit for each scanned start.

use crate::scan::{Counter, Counts, LANES, Stripe, each_lane};
use crate::support::{Result, memory};
use std::ops::Range;

pub(super) struct Marks<'a> {
    counts: &'a Counts,
    /// For a chain that goes on past the scanned starts.
    counter: Counter,
    scanned: Range<usize>,
    /// From the stripe of the first scanned start.
    words: Vec<u64>,
    pub period: usize,
}

impl<'a> Marks<'a> {
    pub fn new(counts: &'a Counts, scanned: Range<usize>) -> Result<Self> {
        let words = memory::zeroed(scanned.len() / LANES + 3)?;
        Ok(Self { counts, counter: Counter::default(), scanned, words, period: 0 })
    }

    /// Runs `work` while the marks are `stripes`, the squares of `period`.
    #[inline(always)]
    pub fn with(&mut self, period: usize, stripes: &[Stripe], work: impl FnOnce(&mut Self)) {
        let first = self.scanned.start / LANES;
        self.period = period;
        stripes.iter().for_each(|stripe| self.words[stripe.base / LANES - first] = stripe.lanes);
        work(self);
        stripes.iter().for_each(|stripe| self.words[stripe.base / LANES - first] = 0);
    }

    /// The squares of `stripe` that begin a chain: those with no scanned square a period earlier.
    ///
    /// The 64 earlier starts straddle two stripes. For base 128 and period 70 they are 58 to
    /// 121: the last 6 lanes of the stripe at 0, then the first 58 of the stripe at 64.
    #[inline(always)]
    pub fn anchors(&self, stripe: Stripe) -> u64 {
        let at = stripe.base / LANES - self.scanned.start / LANES;
        let (back, shift) = (self.period / LANES, self.period % LANES);
        let mut continued = 0;
        if at >= back {
            continued |= self.words[at - back] << shift;
        }
        if at > back && shift > 0 {
            continued |= self.words[at - back - 1] >> (LANES - shift);
        }
        stripe.lanes & !continued
    }

    #[inline(always)]
    fn is_square(&mut self, start: usize) -> bool {
        if start < self.scanned.end {
            let word = self.words[start / LANES - self.scanned.start / LANES];
            return word >> (start % LANES) & 1 == 1;
        }
        start + 2 * self.period <= self.counts.text.len()
            && self.counter.same(self.counts, start, start + self.period, self.period)
    }

    /// Where the chain ends that begins with the square at `anchor`.
    #[inline(always)]
    pub fn chain_end(&mut self, anchor: usize) -> usize {
        let mut last_block = anchor + self.period;
        while self.is_square(last_block) {
            last_block += self.period;
        }
        last_block + self.period
    }

    /// Those of `lanes` that have a square, counted from `start`.
    #[inline(always)]
    pub fn squares_among(&mut self, start: usize, lanes: u64) -> u64 {
        if start + LANES > self.scanned.end {
            let squares = each_lane(lanes).filter(|lane| self.is_square(start + lane));
            return squares.fold(0, |lanes, lane| lanes | 1 << lane);
        }
        let at = start / LANES - self.scanned.start / LANES;
        let both = u128::from(self.words[at + 1]) << LANES | u128::from(self.words[at]);
        lanes & (both >> (start % LANES)) as u64
    }
}
