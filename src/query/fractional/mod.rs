//! Fractional powers in a finite word: the first that is forbidden, and the greatest exponent.

mod search;

use super::method::Method;
use super::{Query, Question};
use crate::scan::{Options, setters};
use crate::support::Result;
use crate::word::{Exponent, Power, Text, Word};
use search::{Hashed, Table};
use std::fmt::Display;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// Prefixes are searched in turn, each this many times longer than the last.
const GROWTH: usize = 8;
const FIRST_PREFIX: usize = 256;
const PERIODS_IN_A_JOB: usize = 16;
const LETTERS_FOR_THREADS: usize = 2000;
/// A search of this many periods takes about as long as a scan.
const FEW_PERIODS: usize = 8;

/// The periods that are worth a search.
#[derive(Clone)]
enum Candidates {
    All(Range<usize>),
    Only(Vec<usize>),
}

impl Candidates {
    /// The periods at which `text` may have a power with so many whole `blocks`. From two blocks on, the scanner
    /// finds those. In DNA it takes near-linear time, and finds few.
    fn scanned(text: &Text, blocks: usize, options: &Options) -> Result<Self> {
        if blocks < 2 || options.periods().len() <= FEW_PERIODS {
            return Ok(Self::All(options.periods()));
        }
        // The scanner needs no letters.
        let word = Word { text: text.clone(), alphabet: vec![(); text.sigma].into() };
        let mut powers = word.powers(blocks);
        powers.options = options.clone();
        Ok(Self::Only(powers.count_by_period()?.into_keys().collect()))
    }

    /// How many of them are at most `longest`.
    fn count(&self, longest: usize) -> usize {
        match self {
            Self::All(periods) => (periods.start..periods.end.min(longest + 1)).len(),
            Self::Only(periods) => periods.partition_point(|&period| period <= longest),
        }
    }

    fn nth(&self, number: usize) -> usize {
        match self {
            Self::All(periods) => periods.start + number,
            Self::Only(periods) => periods[number],
        }
    }
}

/// Calls `work` on each of the `periods` of which `blocks` fit in `len` letters, the short ones first.
fn for_periods(
    periods: &Candidates,
    len: usize,
    blocks: usize,
    options: &Options,
    work: impl Fn(usize, &mut Table) + Sync,
) -> Result<()> {
    let count = periods.count(len / blocks);
    let jobs = count.div_ceil(PERIODS_IN_A_JOB);
    options.progress.begin(jobs);
    let job = |table: &mut Table, job: usize| {
        for number in (0..count).skip(job * PERIODS_IN_A_JOB).take(PERIODS_IN_A_JOB) {
            options.progress.check()?;
            work(periods.nth(number), table);
        }
        options.progress.advance(1);
        Ok(())
    };
    options.threads.only_if(len > LETTERS_FOR_THREADS).fold(jobs, Table::default, job).map(drop)
}

fn report(text: &Text, options: &Options) {
    Method::EqualWindows.report(0..text.len(), options, "the exponent need not be whole");
}

/// The forbidden power that ends first, with the shortest period on a tie.
pub(super) fn first(text: &Text, exponent: Exponent, options: &Options) -> Result<Option<Power>> {
    report(text, options);
    first_unreported(text, exponent, options)
}

fn first_unreported(text: &Text, exponent: Exponent, options: &Options) -> Result<Option<Power>> {
    options.progress.check()?;
    let mut periods = Candidates::All(options.periods());
    // A power is often found in a short prefix, so the scan waits until the search would cost more.
    let mut steps_before_scan = Some(FEW_PERIODS.saturating_mul(text.len()));
    for segment in text.segments(&options.gaps) {
        let starts = options.starts_in(&segment);
        let offset = segment.start + starts.start;
        let shorter = |&len: &usize| (len > FIRST_PREFIX).then_some(len / GROWTH);
        let prefixes = Vec::from_iter(std::iter::successors(Some(segment.end - offset), shorter));
        for len in prefixes.into_iter().rev().filter(|_| !starts.is_empty()) {
            if let Some(steps) = steps_before_scan {
                let needed = len.saturating_mul(periods.count(len / exponent.blocks()));
                steps_before_scan = steps.checked_sub(needed);
                if steps_before_scan.is_none() {
                    periods = Candidates::scanned(text, exponent.blocks(), options)?;
                }
            }
            if periods.count(len / exponent.blocks()) == 0 {
                continue;
            }
            let hashed =
                Hashed::new(text, offset..offset + len, &options.equivalence, &options.progress)?;
            let (end, found) = (AtomicUsize::new(len), Mutex::new(Vec::new()));
            for_periods(&periods, len, exponent.blocks(), options, |period, table| {
                if let Some(power) =
                    hashed.first(exponent, period, end.load(Relaxed), starts.len(), table)
                {
                    end.fetch_min(power.end, Relaxed);
                    found.lock().unwrap_or_else(PoisonError::into_inner).push(power);
                }
            })?;
            let found = found.into_inner().unwrap_or_else(PoisonError::into_inner);
            if let Some(power) = found.into_iter().min_by_key(|it| (it.end, it.period)) {
                return Ok(Some(Power {
                    start: offset + power.start,
                    end: offset + power.end,
                    ..power
                }));
            }
        }
    }
    Ok(None)
}

/// A query for the greatest exponent of a factor, from [`Word::exponent`].
#[derive(Debug)]
#[must_use = "a query does nothing until its witness is asked for"]
pub struct GreatestExponent<'w, L> {
    word: &'w Word<L>,
    options: Options,
}

impl<L> Word<L> {
    /// The greatest [exponent](Exponent) of a factor. It takes O(n) for each period and for each
    /// time that the best so far is beaten, and linear memory. If the word has a square of a short period, only
    /// the periods of its [`powers`](Self::powers) are tried, so on DNA the time is near-linear.
    ///
    /// ```
    /// let power = parikh::Word::from_text("012310")?.exponent().witness()?.unwrap();
    /// assert_eq!((power.start, power.end, power.period), (0, 6, 4));
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn exponent(&self) -> GreatestExponent<'_, L> {
        GreatestExponent { word: self, options: Options::default() }
    }
}

impl Query {
    /// The search in `word` for the greatest exponent under these settings. O(σ) until it is run.
    pub fn greatest_exponent<'w, L: Display>(
        &self,
        word: &'w Word<L>,
    ) -> Result<GreatestExponent<'w, L>> {
        self.check_values(Question::GreatestExponent)?;
        let mut exponent = word.exponent();
        exponent.options.gaps = self.gap_codes(word);
        Ok(exponent
            .min_period(self.min_period)
            .max_period(self.greatest_period())
            .equivalence(&self.equivalence()?))
    }
}

impl<L> GreatestExponent<'_, L> {
    setters!(period_range, gap, equivalence, threads, monitor);

    /// The factor of the greatest exponent that ends first, with the shortest period on a tie. If
    /// nothing repeats, that is a single block. `None` if no block fits. See [`Word::exponent`].
    pub fn witness(&self) -> Result<Option<Power>> {
        let (text, options) = (&self.word.text, &self.options);
        options.equivalence.check(&options.gaps)?;
        report(text, options);
        // The first few periods give an exponent to beat, and only a power of as many blocks can beat it.
        let Range { start, end } = options.periods();
        let middle = end.min(start + FEW_PERIODS);
        let single = Exponent { numerator: 1, denominator: 1, is_plus: true };
        let mut best = improve(single, text, &Candidates::All(start..middle), options)?;
        if middle < end {
            let later = Options { min_period: middle, ..options.clone() };
            best =
                improve(best, text, &Candidates::scanned(text, best.blocks(), &later)?, options)?;
        }
        first_unreported(text, Exponent { is_plus: false, ..best }, options)
    }
}

/// The greatest exponent of a factor with one of these `periods`, if that is more than `best`. Both have a plus.
fn improve(
    best: Exponent,
    text: &Text,
    periods: &Candidates,
    options: &Options,
) -> Result<Exponent> {
    let best = Mutex::new(best);
    let lock = || best.lock().unwrap_or_else(PoisonError::into_inner);
    for segment in text.segments(&options.gaps).filter(|it| periods.count(it.len()) > 0) {
        let len = segment.len();
        let hashed = Hashed::new(text, segment, &options.equivalence, &options.progress)?;
        for_periods(periods, len, 1, options, |period, table| {
            let to_beat = || *lock();
            while let Some(power) = hashed.first(to_beat(), period, len, len, table) {
                let length = (power.end.max(hashed.whole_blocks_end(power.start, period))
                    - power.start) as u64;
                let mut best = lock();
                if length * best.denominator > best.numerator * period as u64 {
                    (best.numerator, best.denominator) = (length, period as u64);
                }
                if options.progress.check().is_err() {
                    return;
                }
            }
        })?;
    }
    options.progress.check()?;
    Ok(*lock())
}
