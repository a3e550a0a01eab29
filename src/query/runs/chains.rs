//! From the squares of one period to its runs.
//!
//! Squares at a, a + p, a + 2p, … form a chain of equivalent blocks. A maximal chain,
//! with the longest head and tail that fit, is a *stretch*. The runs are the stretches
//! that lie in no other with the same block vector.
//!
//! Among the chains of one vector, a later first block gives no earlier start, and a later last
//! block no earlier end. So chains that come in order need only be compared with the last one
//! kept, and one that ends no later than it is dropped before it is extended.

use super::marks::Marks;
use crate::scan::{Counter, Counts, Stripe, each_lane};
use crate::support::mix;
use hashbrown::HashTable;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub start: u32,
    pub end: u32,
    pub period: u32,
    /// The start of the first whole block.
    pub anchor: u32,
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

    /// The one to keep, of this and a `later` stretch of its vector. If neither lies in the other,
    /// this is a run and is reported. Of the alignments of one run the earliest is kept, which has
    /// the most blocks.
    #[inline(always)]
    pub fn or_later(self, later: Self, report: &mut impl FnMut(Self)) -> Self {
        debug_assert!(later.start >= self.start);
        if later.end <= self.end {
            return self;
        }
        if later.start > self.start {
            report(self);
        }
        later
    }
}

pub(super) struct Chains<'a> {
    counts: &'a Counts,
    counter: Counter,
    /// Of the neighbouring stretches that may contain one another, the latest of each vector. The
    /// first waits outside the table, since on most words it stays alone.
    alone: Option<Latest>,
    latest: HashTable<(u64, Latest)>,
}

/// A stretch, and the end of the last chain that lies in it.
#[derive(Clone, Copy)]
struct Latest(Stretch, usize);

impl<'a> Chains<'a> {
    pub fn new(counts: &'a Counts) -> Self {
        Self { counts, counter: Counter::default(), alone: None, latest: HashTable::new() }
    }

    /// Reports the runs of the marked period, whose squares are `stripes`. A chain that began
    /// before the scanned starts is reported cut short.
    pub fn runs(&mut self, marks: &mut Marks, stripes: &[Stripe], mut report: impl FnMut(Stretch)) {
        let (period, mut reach) = (marks.period, 0);
        for &stripe in stripes {
            for anchor in each_lane(marks.anchors(stripe)).map(|lane| stripe.base + lane) {
                if anchor >= reach {
                    self.settle(&mut report);
                }
                // A later stretch starts less than a period before its anchor, and ends at
                // least two after it. From `reach` on it neither contains this one nor lies in it.
                if let Some(Stretch { start, end, .. }) = self.add(marks, anchor, &mut report) {
                    reach = reach.max(start as usize + period).max(end as usize + 1 - 2 * period);
                }
            }
        }
        self.settle(&mut report);
    }

    /// Takes in the chain at `anchor`, and gives the latest stretch of its vector if that may
    /// have changed.
    #[inline]
    fn add(
        &mut self,
        marks: &mut Marks,
        anchor: usize,
        report: &mut impl FnMut(Stretch),
    ) -> Option<Stretch> {
        let (period, chain_end) = (marks.period, marks.chain_end(anchor));
        let Self { counts, counter, alone, latest } = self;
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
        (*old, *old_end) = (old.or_later(extend(counter), report), chain_end);
        Some(*old)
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
