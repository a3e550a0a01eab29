//! The plan for one part of a word, and the choices for powers and runs.

use super::stretches::Stretches;
use super::{OneBlock, Task, single_runs};
use crate::query::ends::Ends;
use crate::scan::{Algorithm, Bits, EXACT_LETTERS, Index, Options, ScanPlan, possible_periods};
use crate::support::Result;
use crate::word::Text;
use std::ops::Range;

/// Congruences are tried only where there are at least this many periods to rule out.
const LEAST_PERIODS_TO_SIEVE: usize = 2048;
/// The scan of a lone period costs about as much as that of this many which follow one another.
const LONE_PERIOD_COST: f64 = 2.0;
/// If congruences leave this share of the periods or more, bit planes are quicker.
const MOST_SIEVED_SHARE: f64 = 1.0 / 16.0;
/// The table of the letters' places repays its memory after one crowded stripe for so many letters.
const LETTERS_PER_CROWDED_STRIPE: usize = 4;

/// A stretch of a word that has no gap, and the results that are wanted in it.
pub(in crate::query) struct Part {
    pub text: Text,
    /// Where `text` begins in the word. All other positions count from there.
    pub offset: usize,
    /// The starts of powers and runs, or the heads of periods.
    pub starts: Range<usize>,
    pub periods: Range<usize>,
}

/// The methods that answer a query on one [`Part`]. A search reads its plan, and never changes it.
pub(in crate::query) struct Plan {
    pub task: Task,
    pub part: Part,
    pub scan: ScanPlan,
    /// Those of the wanted periods that no bound has ruled out of the scan.
    pub scanned: Range<usize>,
    /// The stretches whose powers or runs are found without the scan.
    pub stretches: Stretches,
    /// For periods: how those with one block are found, if they are wanted.
    pub one_block: Option<OneBlock>,
    /// For a count of periods: the bit planes that take the place of the scan. They need `ends`.
    pub bits: Option<Bits>,
    /// For periods: the tables of heads and tails, if they are built before the search.
    pub ends: Option<Ends>,
    /// How much a search must have done the slow way before it builds its table, since only the
    /// scan can tell whether that pays. For periods, this counts squares, and the table is `ends`.
    /// For runs it counts crowded stripes, and the table has the letters' places.
    pub table_after: Option<usize>,
}

impl Plan {
    /// Indexes `part` and chooses its methods. A monitor that asks for the plan is told of it.
    pub fn new(task: Task, part: Part, options: &Options) -> Result<Self> {
        let plan = match task {
            Task::Count { .. } | Task::List { .. } | Task::Firsts { .. } | Task::Check { .. } => {
                Self::for_powers(task, part, options)?
            }
            Task::Periods { goal, with_one_block } => {
                Self::for_periods(goal, with_one_block, part, options)?
            }
            Task::Runs => Self::for_runs(part, options)?,
        };
        options.progress.explain(|| plan.explanation());
        Ok(plan)
    }

    #[inline(always)]
    pub fn index(&self) -> &Index {
        self.scan.index()
    }

    /// A plan that leaves every wanted period to `scan`.
    pub(super) fn of_scan(task: Task, part: Part, scan: ScanPlan) -> Self {
        Self {
            task,
            scanned: part.periods.clone(),
            part,
            scan,
            stretches: Stretches::default(),
            one_block: None,
            bits: None,
            ends: None,
            table_after: None,
        }
    }

    fn for_powers(task: Task, part: Part, options: &Options) -> Result<Self> {
        let starts_end = part.starts.end;
        let mut stretches = match task {
            // Short blocks are L-abelian equivalent only if equal, so no table holds for all periods.
            Task::Count { .. } if !options.equivalence.ignores_order() => Stretches::default(),
            Task::Count { .. } | Task::Firsts { .. } => {
                Stretches::periodic(&part.text, starts_end, options)
            }
            // The other tasks need the place of each power, and a stretch gives only their number.
            _ => Stretches::default(),
        };
        let counts_anagrams =
            matches!(task, Task::Count { .. }) && options.equivalence.is_abelian();
        let may_convolve = counts_anagrams && task == Task::Count { k: 2, by_period: false };
        if may_convolve && stretches.convolve_circle(&part.text, starts_end, options)? {
            // Nothing is left to scan, so the index does without boxes.
            let index =
                Index::new(part.text.clone(), &Options { max_period: 1, ..options.clone() })?;
            let scan = ScanPlan::leaving_out(index, stretches.ranges());
            return Ok(Self { stretches, ..Self::of_scan(task, part, scan) });
        }
        let index = Index::new(part.text.clone(), options)?;
        if counts_anagrams {
            stretches.add_balanced(&index, task.k(), may_convolve, starts_end, options)?;
        }
        let left_out = match task {
            Task::Firsts { .. } => stretches.past_first_units(),
            _ => stretches.ranges(),
        };
        // The scan of sieved periods cannot leave stretches out.
        let sieved = if left_out.is_empty() { sieve(&index, task.k(), options)? } else { None };
        let scan = match sieved {
            Some(periods) => ScanPlan::of_periods(index, periods),
            None => ScanPlan::leaving_out(index, left_out),
        };
        Ok(Self { stretches, ..Self::of_scan(task, part, scan) })
    }

    fn for_runs(part: Part, options: &Options) -> Result<Self> {
        let index = Index::new(part.text.clone(), options)?;
        let stretches = Stretches::of(single_runs::stretches(&part.text)?);
        let planes = &index.counts.planes;
        let has_few_letters = planes.is_exact() && planes.letters.len() <= EXACT_LETTERS;
        let table_after = has_few_letters.then_some(index.len() / LETTERS_PER_CROWDED_STRIPE);
        let scan = ScanPlan::leaving_out(index, stretches.ranges());
        Ok(Self { stretches, table_after, ..Self::of_scan(Task::Runs, part, scan) })
    }
}

/// The periods that congruences leave for k-powers, where those are far fewer than the boxes leave.
fn sieve(index: &Index, k: usize, options: &Options) -> Result<Option<Vec<usize>>> {
    let text = &index.counts.text;
    let wanted = options.periods();
    let periods = wanted.start..wanted.end.min(text.len() / k + 1);
    let is_plain = options.algorithm == Algorithm::Fast && options.equivalence.is_abelian();
    // A long binary word has squares of too many periods.
    if !is_plain
        || k == 2
        || index.counts.planes.letters.len() != 2
        || periods.len() < LEAST_PERIODS_TO_SIEVE
    {
        return Ok(None);
    }
    let possible = possible_periods(text, k, periods.clone(), &options.progress)?;
    Ok(possible.filter(|possible| {
        let share = possible.len() as f64 / periods.len() as f64;
        share < MOST_SIEVED_SHARE
            && LONE_PERIOD_COST * share < index.unpruned_share(0..text.len(), &periods, k)
    }))
}
