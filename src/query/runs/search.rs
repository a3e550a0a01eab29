//! Cuts the search for runs into jobs: a band of periods by a window of starts.

use super::chains::{Chains, Stretch};
use super::crowded::{Places, is_crowded};
use super::evident;
use super::marks::Marks;
use super::short_periods::ShortPeriods;
use crate::query::method::{Part, Plan, Task};
use crate::scan::{Index, Options, PARALLEL_LETTERS, Periodic, ScanPlan, Scanner, Stripe};
use crate::support::{Result, share_of};
use crate::word::Text;
use hashbrown::HashMap;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A job that meets more hits than this splits its band, which bounds its memory.
const JOB_HITS: usize = 1 << 21;
const JOB_STARTS: usize = 1 << 16;
/// The periods below this are one band.
const SHORT_BAND: usize = 256;
/// So are those below this, in a long word whose squares are rare.
const SPARSE_BAND: usize = 4096;

/// Takes a number of runs in place of the runs themselves.
type Add<T> = fn(&mut T, u64);

/// The search for the runs of one gap-free segment.
pub(super) struct RunSearch {
    plan: Plan,
    min_blocks: usize,
    /// The stripes of crowded periods so far. The plan says after how many `places` is built.
    crowded: AtomicUsize,
    places: OnceLock<Result<Places>>,
}

impl RunSearch {
    /// For the `segment` of `text`.
    pub fn new(
        text: &Text,
        segment: Range<usize>,
        min_blocks: usize,
        options: &Options,
    ) -> Result<Self> {
        let part = Part {
            text: text.slice(segment.clone()),
            offset: segment.start,
            starts: 0..segment.len(),
            periods: options.periods(),
        };
        let plan = Plan::new(Task::Runs, part, options)?;
        Ok(Self { plan, min_blocks, crowded: AtomicUsize::new(0), places: OnceLock::new() })
    }

    pub fn index(&self) -> &Index {
        self.plan.index()
    }

    /// The number of all runs.
    pub fn count(&self, options: &Options) -> Result<u64> {
        let add: Add<u64> = |count, more| *count += more;
        let starts = 0..self.index().len();
        let add = (self.min_blocks <= 2).then_some(add);
        let counts = self.visit(starts, options.periods(), options, |count, _| *count += 1, add)?;
        Ok(counts.into_iter().sum())
    }

    /// Calls `keep` on each run with these starts and periods, and returns each worker's state.
    pub fn fold<T: Default + Send>(
        &self,
        starts: Range<usize>,
        periods: Range<usize>,
        options: &Options,
        keep: impl Fn(&mut T, Stretch) + Sync,
    ) -> Result<Vec<T>> {
        self.visit(starts, periods, options, keep, None)
    }

    fn visit<T: Default + Send>(
        &self,
        starts: Range<usize>,
        periods: Range<usize>,
        options: &Options,
        keep: impl Fn(&mut T, Stretch) + Sync,
        add: Option<Add<T>>,
    ) -> Result<Vec<T>> {
        let keep = |state: &mut T, run: Stretch| {
            if self.min_blocks <= 2 || run.blocks() >= self.min_blocks {
                keep(state, run);
            }
        };
        let mut known = T::default();
        for Periodic { range, unit } in
            self.plan.stretches.periodic.iter().filter(|it| starts.contains(&it.range.start))
        {
            let multiples =
                periods.start.next_multiple_of(*unit)..periods.end.min(range.len() / 2 + 1);
            multiples
                .step_by(*unit)
                .for_each(|period| keep(&mut known, Stretch::aligned(range, period)));
        }
        let mut states = self.scan(starts, periods, options, keep, add)?;
        states.push(known);
        Ok(states)
    }

    /// The places of the letters, if these squares are crowded, and as many have been as the plan asks.
    fn places(&self, period: usize, stripes: &[Stripe]) -> Option<&Places> {
        let table_after = self.plan.table_after?;
        if !is_crowded(period, stripes) {
            return None;
        }
        if self.places.get().is_none() {
            let before = self.crowded.fetch_add(stripes.len(), Relaxed);
            if before <= table_after {
                return None;
            }
        }
        // Without the memory for them, the slow way still works.
        self.places.get_or_init(|| Places::new(&self.index().counts)).as_ref().ok()
    }

    fn scan<T: Default + Send>(
        &self,
        starts: Range<usize>,
        periods: Range<usize>,
        options: &Options,
        keep: impl Fn(&mut T, Stretch) + Sync,
        add: Option<Add<T>>,
    ) -> Result<Vec<T>> {
        let index = self.index();
        // A window that is searched in several calls counts as progress in the last.
        let is_last = periods.end >= options.periods().end;
        let jobs = jobs(index, starts.clone(), periods);
        let threads = options.threads.only_if(index.len() >= PARALLEL_LETTERS);
        threads.fold(jobs.len(), T::default, |state, number| {
            let (window, band) = jobs[number].clone();
            let mut bands = vec![band];
            while let Some(band) = bands.pop() {
                // A run starts less than a period before its first square, and whatever
                // contains it has a square less than a period before it.
                let scanned =
                    window.start.saturating_sub(band.end)..index.len().min(window.end + band.end);
                let Some(squares) = squares(&self.plan.scan, scanned.clone(), &band, options)?
                else {
                    let middle = band.start.midpoint(band.end);
                    bands.extend([band.start..middle, middle..band.end]);
                    continue;
                };
                let mut marks = Marks::new(&index.counts, scanned)?;
                let mut short_periods = ShortPeriods::default();
                let mut chains = Chains::new(&index.counts);
                for (period, mut stripes) in squares {
                    options.progress.check()?;
                    if let Some(add) = add {
                        add(state, evident::take(index.level, &mut stripes, period, &window));
                    }
                    let mut report = |run: Stretch| {
                        if window.contains(&(run.start as usize)) {
                            keep(state, run);
                        }
                    };
                    marks.with(period, &stripes, |marks| match self.places(period, &stripes) {
                        Some(places) => places.runs(index, marks, &stripes, report),
                        None if ShortPeriods::takes(index, period) => {
                            for &run in short_periods.runs(index, marks, &stripes) {
                                report(run);
                            }
                        }
                        None => chains.runs(marks, &stripes, report),
                    });
                }
            }
            let share = |jobs_done: usize| share_of(starts.len(), jobs_done, jobs.len());
            if is_last {
                options.progress.advance(share(number + 1) - share(number));
            }
            Ok(())
        })
    }
}

/// The longest periods come first: on a dense word they are the largest jobs.
fn jobs(
    index: &Index,
    starts: Range<usize>,
    periods: Range<usize>,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut jobs = Vec::new();
    let mut end = periods.end.min((index.len() - starts.start) / 2 + 1);
    // Each band costs a pass over the word, but only bands can share out long periods.
    let is_sparse = index.len() > 4 * JOB_STARTS && !index.is_balanced();
    // Wider jobs waste less on their margins and their set-up, but must leave each thread several.
    let least_width = match is_sparse {
        true => (starts.len() / 16).clamp(JOB_STARTS, 8 * JOB_STARTS),
        false => JOB_STARTS,
    };
    while periods.start < end {
        let start = match end {
            ..=SHORT_BAND => 1,
            ..=SPARSE_BAND if is_sparse => 1,
            // These bands are few, and end where the scan's tiles do.
            _ if is_sparse => (end / 256).next_power_of_two().max(SPARSE_BAND),
            _ => end * 3 / 4,
        };
        let band = start.max(periods.start)..end;
        // A job also scans a period's length on each side of its window, so the window is far wider.
        let width = least_width.max(16 * end);
        for from in starts.clone().step_by(width) {
            jobs.push((from..starts.end.min(from + width), band.clone()));
        }
        end = start;
    }
    jobs
}

/// For each period, the stripes that have squares; `None` if there are too many.
fn squares(
    plan: &ScanPlan,
    starts: Range<usize>,
    band: &Range<usize>,
    options: &Options,
) -> Result<Option<impl Iterator<Item = (usize, Vec<Stripe>)> + use<>>> {
    let mut scanner = Scanner::new(plan);
    let mut hits = Vec::new();
    // Most hits are of the first periods, which are spared the hash.
    let mut short = vec![Vec::new(); band.len().min(SHORT_BAND)];
    let (mut long, mut total) = (HashMap::<_, Vec<_>>::new(), 0);
    for stripe in Stripe::covering(starts) {
        options.progress.check()?;
        scanner.squares(stripe, band.clone(), &mut hits);
        total += hits.len();
        if total > JOB_HITS && band.len() > 1 {
            return Ok(None);
        }
        for hit in &hits {
            let own = short.get_mut(hit.period - band.start);
            let own = own.unwrap_or_else(|| long.entry(hit.period).or_default());
            own.push(Stripe { lanes: hit.lanes, ..stripe });
        }
    }
    Ok(Some((band.start..).zip(short).filter(|it| !it.1.is_empty()).chain(long)))
}
