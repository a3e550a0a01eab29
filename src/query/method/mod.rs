//! Chooses how a query is answered.
//!
//! There are two choices. [`for_word`] looks only at the length and the options, so that a short
//! word is answered at once. Any other word is cut at its gaps, and [`Plan::new`] looks at the
//! letters of each part. In `ACGT…NNNN…ACGT` it gives the stretch of `N` to the periodic table, and
//! the rest to the scan. The searches then follow the plan, and `--explain` prints it.

mod explain;
mod least_period;
mod periods;
mod plan;
mod single_runs;
mod stretches;

pub(super) use periods::OneBlock;
pub(super) use plan::{Part, Plan};

use super::short::Short;
use crate::scan::{Algorithm, Correlation, Options};
use crate::support::{Choice, Result};
use crate::word::Text;
use std::ops::Range;

/// `check` takes a word this short as packed prefix vectors, if they fit in 128 bits.
pub(super) const CHECKED_LETTERS: usize = 40;
/// The bits of one letter's count in such a vector.
pub(super) const COUNT_BITS: usize = 6;
/// The table of counts for the periods of all prefixes has at most this many entries.
const MOST_PREFIX_COUNTS: usize = 1 << 27;

/// A way to answer. `docs/internals/algorithm.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Short,
    /// The algorithm of the paper, or of Cummings and Smyth.
    Reference,
    Scan,
    /// Bounds on the period leave nothing to scan.
    Bounds,
    Congruences,
    Periodic,
    /// A stretch that can hold no result.
    Skipped,
    Convolution,
    BitPlanes,
    TwoPointers,
    Leaps,
    HeadsAndTails,
    Chains,
    PrefixTable,
    SlidingWindow,
    /// For the complexity of a balanced word: one product for all lengths.
    Correlation,
    /// For fractional powers: a table of the windows of each period.
    EqualWindows,
}

impl Method {
    /// Tells the monitor that this answers for `stretch`, if it wants to know. This is for the
    /// methods that need no [`Plan`].
    #[inline]
    pub fn report(self, stretch: Range<usize>, options: &Options, reason: &str) {
        // An empty stretch needs no method.
        if !stretch.is_empty() {
            options.progress.explain(|| vec![self.choice(stretch, reason)]);
        }
    }

    fn choice(self, stretch: Range<usize>, reason: &str) -> Choice {
        let method = match self {
            Self::Short => "short word",
            Self::Reference => "reference",
            Self::Scan => "scan",
            Self::Bounds => "bounds",
            Self::Congruences => "congruences",
            Self::Periodic => "periodic table",
            Self::Skipped => "skipped",
            Self::Convolution => "convolution",
            Self::BitPlanes => "bit planes",
            Self::TwoPointers => "two pointers",
            Self::Leaps => "leaps",
            Self::HeadsAndTails => "heads and tails",
            Self::Chains => "chains",
            Self::PrefixTable => "prefix table",
            Self::SlidingWindow => "sliding window",
            Self::Correlation => "correlation",
            Self::EqualWindows => "equal windows",
        };
        Choice { stretch, method, reason: reason.into() }
    }
}

/// What a query wants, as far as that bears on the method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// The number of k-powers, in all or by period.
    Count { k: usize, by_period: bool },
    /// Each k-power.
    List { k: usize },
    /// The first k-power of each factor, or of each vector.
    Firsts { k: usize },
    /// The k-power that ends first.
    Check { k: usize },
    /// The periods of the word. Those with one block are wanted only `with_one_block`.
    Periods { goal: Goal, with_one_block: bool },
    /// The runs, to be counted or listed.
    Runs,
}

/// What is wanted of the periods of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Their number, where no filter but their range is set.
    CountAll,
    /// Their number, under other filters.
    Count,
    /// Each of them, or the shortest.
    Find,
}

impl Task {
    /// The number of blocks in the powers that the scanner looks for.
    fn k(self) -> usize {
        match self {
            Self::Count { k, .. } | Self::List { k } | Self::Firsts { k } | Self::Check { k } => k,
            Self::Periods { .. } | Self::Runs => 2,
        }
    }
}

/// [`Method::Short`] or [`Method::Reference`], which need no [`Plan`], or else [`Method::Scan`].
#[inline]
pub(super) fn for_word(task: &Task, text: &Text, options: &Options) -> Method {
    let is_short = match task {
        Task::Count { k: 2, by_period: false } | Task::Periods { goal: Goal::CountAll, .. } => {
            Short::takes(text, options)
        }
        Task::Check { .. } => {
            (text.len() <= CHECKED_LETTERS && text.sigma <= 128 / COUNT_BITS)
                && options.equivalence.is_abelian()
                && options.gaps.is_empty()
        }
        Task::Count { .. }
        | Task::List { .. }
        | Task::Firsts { .. }
        | Task::Periods { .. }
        | Task::Runs => false,
    };
    let (method, reason) = match options.algorithm {
        Algorithm::Paper | Algorithm::CummingsSmyth => (Method::Reference, "it was asked for"),
        Algorithm::Fast if is_short => (Method::Short, "so few letters need no index"),
        Algorithm::Fast | Algorithm::Unpruned => return Method::Scan,
    };
    method.report(0..text.len(), options, reason);
    method
}

/// Whether one table answers for the periods of all prefixes. Otherwise each prefix is a query.
pub(super) fn has_prefix_table(text: &Text, options: &Options) -> bool {
    let has_table = options.algorithm == Algorithm::Fast
        && text.len().saturating_mul(text.sigma) <= MOST_PREFIX_COUNTS;
    if has_table {
        Method::PrefixTable.report(0..text.len(), options, "all prefixes are answered together");
    }
    has_table
}

/// A correlation for the complexity of the lengths up to `max_length`, if that is quicker than a pass
/// over the word for each.
pub(super) fn correlation(
    text: &Text,
    max_length: usize,
    options: &Options,
) -> Result<Option<Correlation>> {
    /// So few passes take less time than any correlation.
    const FEW_LENGTHS: usize = 4096;
    /// A pass takes about this many letters in the time of one coefficient.
    const LETTERS_PER_COEFFICIENT: f64 = 80.0;
    if max_length <= FEW_LENGTHS || !options.equivalence.is_abelian() || !options.gaps.is_empty() {
        return Ok(None);
    }
    let passed = max_length as f64 * (text.len() as f64 - max_length as f64 / 2.0);
    let is_quicker = |it: &Correlation| LETTERS_PER_COEFFICIENT * it.cost(max_length) < passed;
    Ok(Correlation::new(text.clone())?.filter(is_quicker))
}
