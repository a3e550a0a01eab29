//! Exactly periodic stretches, such as a run of `N` or a tandem array.
//!
//! If a stretch repeats a unit of q letters, adding q to a start or to a period adds the
//! same letters to every block. So whether a power stands at (start, period) depends only
//! on both modulo q, and one table of q × q answers serves the whole stretch.

use crate::scan::{Index, Options, ScanPlan, Scanner, Stripe, each_lane};
use crate::support::Result;
use crate::word::CodedEquivalence;
use crate::word::{Code, Text, with_codes};
use std::ops::Range;

/// A shorter stretch is scanned as quickly as it is set apart.
const LEAST_LETTERS: usize = 1024;
const LEAST_REPEATS: usize = 8;
/// Probes are this far apart. Each tries units of up to 32 letters; every second one, up to
/// 64; and so on to 2,048. So a longer unit is found in a longer stretch, at O(1) a letter.
const STEP: usize = 512;
/// A probe passes over this many units with one test.
const UNITS_AT_ONCE: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct Periodic {
    pub range: Range<usize>,
    pub unit: usize,
}

impl Periodic {
    /// The long periodic stretches of `text`, disjoint and in order.
    pub fn find(text: &Text) -> Vec<Self> {
        let mut found = Vec::new();
        let mut floor = 0;
        if text.len() < LEAST_LETTERS {
            return found;
        }
        with_codes!(text, |w| for at in (0..w.len()).step_by(STEP) {
            let longest = 32 << (at / STEP).trailing_zeros().min(6);
            if at >= floor
                && let Some(stretch) = probe(w, floor, at, longest.min(w.len() / LEAST_REPEATS))
            {
                floor = stretch.range.end;
                found.push(stretch);
            }
        });
        found
    }

    /// `table[r − 1]` lists the offsets below the unit at which a k-power of period r starts,
    /// for r up to the unit.
    pub fn table(
        &self,
        text: &Text,
        k: usize,
        equivalence: &CodedEquivalence,
    ) -> Result<Vec<Vec<u32>>> {
        let len = self.range.len().min(k.saturating_add(1).saturating_mul(self.unit));
        let index = Index::new(
            text.slice(self.range.start..self.range.start + len),
            &Options { equivalence: equivalence.clone(), ..Options::default() },
        )?;
        let plan = ScanPlan::whole(index);
        let mut scanner = Scanner::new(&plan);
        let mut hits = Vec::new();
        let mut table = vec![Vec::new(); self.unit];
        for stripe in Stripe::covering(0..self.unit) {
            scanner.powers(stripe, 1..self.unit + 1, k, &mut hits);
            for hit in &hits {
                let offsets = each_lane(hit.lanes).map(|lane| (stripe.base + lane) as u32);
                table[hit.period - 1].extend(offsets);
            }
        }
        Ok(table)
    }

    /// Calls `report(period, count)` for each wanted period that has k-powers inside the
    /// stretch which start before `starts_end`.
    pub fn count(
        &self,
        text: &Text,
        k: usize,
        starts_end: usize,
        options: &Options,
        mut report: impl FnMut(usize, u64),
    ) -> Result<()> {
        let table = self.table(text, k, &options.equivalence)?;
        let len = self.range.len();
        let periods = options.periods();
        let wanted = starts_end.saturating_sub(self.range.start);
        for period in periods.start..periods.end.min(len / k + 1) {
            let offsets = &table[(period - 1) % self.unit];
            if offsets.is_empty() {
                continue;
            }
            let starts = wanted.min(len + 1 - k * period);
            let whole_units = starts / self.unit;
            let rest = (starts % self.unit) as u32;
            let count = whole_units * offsets.len() + offsets.partition_point(|&at| at < rest);
            if count > 0 {
                report(period, count as u64);
            }
        }
        Ok(())
    }
}

/// The stretch around `at`, from `floor` on, with the least unit of up to `longest` letters.
fn probe<C: Code>(w: &[C], floor: usize, at: usize, longest: usize) -> Option<Periodic> {
    let first = w[at..].first_chunk::<16>()?;
    let mut unit = 1;
    while unit <= longest {
        if unit % UNITS_AT_ONCE == 1 && !may_repeat(&w[at + unit..], first) {
            unit += UNITS_AT_ONCE;
            continue;
        }
        if w[at + unit..].first_chunk()? != first {
            unit += 1;
            continue;
        }
        let after = w[at..].iter().zip(&w[at + unit..]).take_while(|(a, b)| a == b).count();
        let before = (floor..at).rev().take_while(|&x| w[x] == w[x + unit]).count();
        let range = at - before..at + unit + after;
        if range.len() >= LEAST_LETTERS.max(LEAST_REPEATS * unit) {
            return Some(Periodic { range, unit });
        }
        // A unit no longer than this match would stop at the same letter (Fine and Wilf).
        unit = unit.max(after) + 1;
    }
    None
}

/// False only if `first` begins at none of the first [`UNITS_AT_ONCE`] letters of `later`.
#[inline(always)]
fn may_repeat<C: Code>(later: &[C], first: &[C; 16]) -> bool {
    const COMPARED: usize = 6;
    let Some(later) = later.first_chunk::<{ UNITS_AT_ONCE + COMPARED }>() else { return true };
    // With no early exit, the compiler makes vectors of these loops.
    let mut agrees = [true; UNITS_AT_ONCE];
    for offset in 0..COMPARED {
        for (unit, agrees) in agrees.iter_mut().enumerate() {
            *agrees &= later[unit + offset] == first[offset];
        }
    }
    agrees != [false; UNITS_AT_ONCE]
}
