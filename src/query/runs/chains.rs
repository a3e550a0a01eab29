//! From the squares of one period to its runs.
//!
//! Squares at a, a + p, a + 2p, … form a chain of equivalent blocks. A maximal chain,
//! with the longest head and tail that fit, is a *stretch*. The runs are the stretches
//! that lie in no other with the same block vector.
//!
//! Among the chains of one vector, a later first block gives no earlier start, and a later last
//! block no earlier end. So chains that come in order need only be compared with the last one
//! kept, and one that ends no later than it is dropped before it is extended.

use crate::scan::{Counter, Counts, LANES, Stripe, each_lane};
use crate::support::{Result, memory, mix};
use hashbrown::HashTable;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub start: u32,
    pub end: u32,
    pub period: u32,
    /// The start of the first whole block.
    anchor: u32,
}

impl Stretch {
    /// The stretch `range`, which begins with a whole block.
    pub fn aligned(range: &Range<usize>, period: usize) -> Self {
        let [start, end, period] = [range.start, range.end, period].map(|x| x as u32);
        Self { start, end, period, anchor: start }
    }

    pub fn block(&self) -> Range<usize> {
        self.anchor as usize..(self.anchor + self.period) as usize
    }

    /// The number of whole blocks.
    pub fn blocks(&self) -> usize {
        ((self.end - self.anchor) / self.period) as usize
    }

    pub fn key(&self) -> (u32, u32, u32) {
        (self.start, self.end, self.period)
    }
}

pub(super) struct Chains<'a> {
    counts: &'a Counts,
    counter: Counter,
    /// The starts that were scanned for squares.
    scanned: Range<usize>,
    /// The current period's squares, a bit each, from the stripe of the first start.
    squares: Vec<u64>,
    /// Of the neighbouring stretches that may contain one another, the latest of each vector. The
    /// first waits outside the table, since on most words it stays alone.
    alone: Option<Latest>,
    latest: HashTable<(u64, Latest)>,
}

/// A stretch, and the end of the last chain that lies in it.
#[derive(Clone, Copy)]
struct Latest(Stretch, usize);

impl<'a> Chains<'a> {
    pub fn new(counts: &'a Counts, scanned: Range<usize>) -> Result<Self> {
        let squares = memory::zeroed(scanned.len() / LANES + 2)?;
        Ok(Self {
            counts,
            counter: Counter::default(),
            scanned,
            squares,
            alone: None,
            latest: HashTable::new(),
        })
    }

    /// Reports the runs of `period`, given its squares in order. A chain that began
    /// before the scanned starts is reported cut short.
    pub fn runs(&mut self, period: usize, stripes: &[Stripe], mut report: impl FnMut(Stretch)) {
        let (first, mut reach) = (self.scanned.start / LANES, 0);
        stripes.iter().for_each(|stripe| self.squares[stripe.base / LANES - first] = stripe.lanes);
        for stripe in stripes {
            let heads = stripe.lanes & !self.continued(stripe.base, period);
            for anchor in each_lane(heads).map(|lane| stripe.base + lane) {
                if anchor >= reach {
                    self.settle(&mut report);
                }
                // A later stretch starts less than a period before its anchor, and ends at
                // least two after it. From `reach` on it neither contains this one nor lies in it.
                if let Some(Stretch { start, end, .. }) = self.add(anchor, period, &mut report) {
                    reach = reach.max(start as usize + period).max(end as usize + 1 - 2 * period);
                }
            }
        }
        self.settle(&mut report);
        stripes.iter().for_each(|stripe| self.squares[stripe.base / LANES - first] = 0);
    }

    /// The lanes of the stripe at `base` that have a scanned square one period earlier, and so
    /// do not begin a chain.
    ///
    /// Those 64 earlier starts straddle two stripes. For base 128 and period 70 they are 58 to
    /// 121: the last 6 lanes of the stripe at 0, then the first 58 of the stripe at 64.
    #[inline]
    fn continued(&self, base: usize, period: usize) -> u64 {
        let stripe = base / LANES - self.scanned.start / LANES;
        let (stripes_back, shift) = (period / LANES, period % LANES);
        let mut lanes = 0;
        if stripe >= stripes_back {
            lanes |= self.squares[stripe - stripes_back] << shift;
        }
        if stripe > stripes_back && shift > 0 {
            lanes |= self.squares[stripe - stripes_back - 1] >> (LANES - shift);
        }
        lanes
    }

    #[inline(always)]
    fn is_square(&mut self, start: usize, period: usize) -> bool {
        if start < self.scanned.end {
            return self.squares[start / LANES - self.scanned.start / LANES] >> (start % LANES) & 1
                == 1;
        }
        start + 2 * period <= self.counts.text.len()
            && self.counter.same(self.counts, start, start + period, period)
    }

    /// Takes in the chain at `anchor`, and gives its stretch if that is kept for now.
    #[inline]
    fn add(
        &mut self,
        anchor: usize,
        period: usize,
        report: &mut impl FnMut(Stretch),
    ) -> Option<Stretch> {
        let mut last = anchor + period;
        while self.is_square(last, period) {
            last += period;
        }
        let (Self { counts, counter, alone, latest, .. }, chain_end) = (self, last + period);
        let extend = |counter: &mut Counter| {
            let (head, tail) = counter.overhangs(counts, anchor..chain_end, period);
            let [start, end, period, anchor] =
                [anchor - head, chain_end + tail, period, anchor].map(|x| x as u32);
            Stretch { start, end, period, anchor }
        };
        if alone.is_none() && latest.is_empty() {
            return Some(alone.insert(Latest(extend(counter), chain_end)).0);
        }
        let hash = |block: Range<usize>| mix(counts.planes.fingerprint(block));
        if let Some(first) = alone.take() {
            let own = hash(first.0.block());
            latest.insert_unique(own, (own, first), |it| it.0);
        }
        let own = hash(anchor..anchor + period);
        let is_alike = |(other, old): &(u64, Latest)| {
            *other == own && counter.same(counts, old.0.anchor as usize, anchor, period)
        };
        let Some((_, Latest(old, old_end))) = latest.find_mut(own, is_alike) else {
            let new = extend(counter);
            latest.insert_unique(own, (own, Latest(new, chain_end)), |it| it.0);
            return Some(new);
        };
        if chain_end <= *old_end {
            return None;
        }
        *old_end = chain_end;
        // Of the alignments of one run the earliest is kept, which has the most blocks.
        let new = Some(extend(counter)).filter(|new| new.end > old.end)?;
        debug_assert!(new.start >= old.start);
        if new.start > old.start {
            report(*old);
        }
        *old = new;
        Some(new)
    }

    /// Reports the stretches that no later one can contain.
    #[inline]
    fn settle(&mut self, report: &mut impl FnMut(Stretch)) {
        match self.alone.take() {
            Some(only) => report(only.0),
            None => self.latest.drain().for_each(|(_, latest)| report(latest.0)),
        }
    }
}
