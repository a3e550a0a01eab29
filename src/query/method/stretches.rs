//! Chooses the dense stretches of a segment whose powers are counted apart from the scan.

use crate::scan::{
    Algorithm, Bits, CHUNK, Convolution, Index, Options, Periodic, ScanPlan, balanced_stretches,
    fold_stripes,
};
use crate::support::{Result, sorted_by_key};
use crate::word::{MAX_LETTERS, Text};
use std::ops::Range;

/// What the scanner does in the time of one candidate in bit planes.
const BIT_COST: f64 = 0.4;

#[derive(Default)]
pub(in crate::query) struct Stretches {
    pub periodic: Vec<Periodic>,
    pub convolved: Vec<(Range<usize>, Convolution)>,
    pub in_bits: Vec<(Range<usize>, Bits)>,
}

impl Stretches {
    pub fn of(periodic: Vec<Periodic>) -> Self {
        Self { periodic, ..Self::default() }
    }

    /// The periodic stretches that hold a start before `starts_end`.
    pub fn periodic(text: &Text, starts_end: usize, options: &Options) -> Self {
        if options.algorithm != Algorithm::Fast {
            return Self::default();
        }
        let mut periodic = Periodic::find(text);
        periodic.retain(|stretch| stretch.range.start < starts_end);
        Self::of(periodic)
    }

    /// Replaces all stretches with one, if `text` is an unrolled circle whose squares a convolution
    /// counts soonest. Returns whether it has.
    pub fn convolve_circle(
        &mut self,
        text: &Text,
        starts_end: usize,
        options: &Options,
    ) -> Result<bool> {
        /// The convolution of a shorter circle never pays.
        const LEAST_LETTERS: usize = 8192;
        // A circle that has a gap, or of which only some starts are wanted, has fewer starts here.
        let Some(n) = options.turn.filter(|&n| n == starts_end) else { return Ok(false) };
        let saved = saved_by_convolution(n as f64, n as f64 / 2.0, options);
        if options.algorithm != Algorithm::Fast
            || !(LEAST_LETTERS..=MAX_LETTERS / 2).contains(&n)
            || options.max_period < n / 2
            || saved <= 0.0
            || self.periodic.iter().any(|it| it.range.len() == text.len())
        {
            return Ok(false);
        }
        let convolution = Convolution::of_circle(&text.slice(0..n))?;
        let Some(convolution) = convolution.filter(|it| it.cost() < saved) else {
            return Ok(false);
        };
        *self = Self { convolved: vec![(0..text.len(), convolution)], ..Self::default() };
        Ok(true)
    }

    /// Adds the balanced stretches, where their k-powers are counted sooner than by a
    /// scan: in bit planes or, if `convolve` says that only the total of squares is wanted, perhaps
    /// by convolution.
    pub fn add_balanced(
        &mut self,
        index: &Index,
        k: usize,
        convolve: bool,
        starts_end: usize,
        options: &Options,
    ) -> Result<()> {
        let text = &index.counts.text;
        if options.algorithm != Algorithm::Fast {
            return Ok(());
        }
        for range in balanced_stretches(text)? {
            let covers = |it: &Periodic| it.range.start <= range.start && range.end <= it.range.end;
            if range.start >= starts_end || self.periodic.iter().any(covers) {
                continue;
            }
            let starts = (starts_end.min(range.end) - range.start) as f64;
            let mean_periods = (range.len() as f64 - starts / 2.0) / 2.0;
            let saved = saved_by_convolution(starts, mean_periods, options);
            let may_convolve = convolve && options.max_period >= range.len() / 2 && saved > 0.0;
            let convolution =
                may_convolve.then(|| Convolution::new(text.slice(range.clone()))).transpose()?;
            if let Some(convolution) = convolution.flatten().filter(|it| it.cost() < saved) {
                self.convolved.push((range.clone(), convolution));
            } else if starts < (CHUNK / 8) as f64 {
                continue;
            } else if let Some(bits) = Bits::new(index, range.clone(), &options.periods(), k)? {
                self.in_bits.push((range.clone(), bits));
            } else {
                continue;
            }
            for Periodic { range: other, .. } in &mut self.periodic {
                if other.start < range.start {
                    other.end = other.end.min(range.start);
                } else {
                    other.start = other.start.max(range.end);
                }
            }
            self.periodic.retain(|it| it.range.len() > it.unit);
        }
        Ok(())
    }

    /// All the stretches, in order.
    pub fn ranges(&self) -> Vec<Range<usize>> {
        let periodic = self.periodic.iter().map(|stretch| &stretch.range);
        let convolved = self.convolved.iter().map(|(range, _)| range);
        let in_bits = self.in_bits.iter().map(|(range, _)| range);
        let ranges: Vec<_> = periodic.chain(convolved).chain(in_bits).cloned().collect();
        sorted_by_key(ranges, |range| range.start)
    }

    /// Each periodic stretch without its first unit. A power inside one repeats an earlier power.
    pub fn past_first_units(&self) -> Vec<Range<usize>> {
        let past_first_unit = |Periodic { range, unit }: &Periodic| range.start + unit..range.end;
        self.periodic.iter().map(past_first_unit).collect()
    }

    /// The number of wanted squares inside the convolved stretches.
    pub fn count_convolved(
        &self,
        text: &Text,
        starts_end: usize,
        options: &Options,
    ) -> Result<u64> {
        let mut count = 0u64;
        for (range, convolution) in &self.convolved {
            let starts = 0..starts_end.min(range.end) - range.start;
            count = convolution.count(starts.end, options)?.wrapping_add(count);
            if options.min_period > 1 {
                let short = Options {
                    min_period: 1,
                    max_period: options.min_period - 1,
                    ..options.clone()
                };
                let index = Index::new(text.slice(range.clone()), &short)?;
                options.progress.extend(starts.len());
                let counts = fold_stripes(
                    &ScanPlan::whole(index),
                    starts,
                    &short,
                    |count: &mut u64, scanner, stripe, hits| {
                        *count += scanner.count(stripe, short.periods(), hits);
                    },
                )?;
                // One share may take off more than it has counted.
                count = count.wrapping_sub(counts.into_iter().sum::<u64>());
            }
        }
        Ok(count)
    }
}

/// How many of the scanner's tests a convolution saves, for so many `starts` with so many periods each.
fn saved_by_convolution(starts: f64, mean_periods: f64, options: &Options) -> f64 {
    // A convolution counts every period. Those too short are scanned and taken off.
    starts * (BIT_COST * mean_periods - 2.0 * options.min_period as f64)
}
