//! What all queries have in common.

use crate::support::{Error, Progress, Result, Threads};
use crate::word::{MAX_LETTERS, Rule, Text};
use fearless_simd::Level;
use std::ops::Range;

/// How periods or squares are found. Every choice gives the same rows in the
/// same order, so the slow ones serve as second opinions.
///
/// ```
/// use parikh::{Algorithm, Word};
/// let word = Word::from_text("abaababa")?;
/// assert_eq!(word.periods().algorithm(Algorithm::Paper).count()?, 17);
/// # Ok::<(), parikh::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Box pruning, vectors and threads: O(n²) at worst, near-linear on genomes.
    #[default]
    Fast,
    /// The fast path with pruning off: always Θ(n²).
    Unpruned,
    /// The tables of the [`paper`](crate::paper): Θ(n²) time and memory, for at most
    /// [`MAX_LETTERS`](crate::paper::MAX_LETTERS) letters.
    Paper,
    /// The sliding difference of Cummings and Smyth, for squares alone: Θ(n²).
    CummingsSmyth,
}

/// Reads `fast`, `unpruned`, `paper` or `cummings-smyth`.
impl std::str::FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "fast" => Ok(Self::Fast),
            "unpruned" => Ok(Self::Unpruned),
            "paper" => Ok(Self::Paper),
            "cummings-smyth" => Ok(Self::CummingsSmyth),
            _ => Err(Error::argument(format!(
                "unknown algorithm {name:?}: use fast, unpruned, paper or cummings-smyth"
            ))),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub min_period: usize,
    pub max_period: usize,
    /// Of results: the starts of powers, the heads of periods.
    pub starts: Range<usize>,
    pub gaps: Vec<u32>,
    pub is_circular: bool,
    pub rule: Rule,
    pub algorithm: Algorithm,
    pub threads: Threads,
    pub progress: Progress,
    pub level: Level,
    pub share: Share,
}

/// One of several jobs that each take their turn at the pieces of one count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub job: usize,
    pub jobs: usize,
}

impl Share {
    pub fn has(self, piece: usize) -> bool {
        piece % self.jobs == self.job
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            min_period: 1,
            max_period: usize::MAX,
            starts: 0..MAX_LETTERS,
            gaps: Vec::new(),
            is_circular: false,
            rule: Rule::Abelian,
            algorithm: Algorithm::Fast,
            threads: Threads::default(),
            progress: Progress::default(),
            level: Level::new(),
            share: Share { job: 0, jobs: 1 },
        }
    }
}

impl Options {
    /// The wanted periods, half-open.
    pub fn periods(&self) -> Range<usize> {
        self.min_period.clamp(1, MAX_LETTERS + 1)..self.max_period.min(MAX_LETTERS) + 1
    }

    /// A linear text and options with the same k-powers as `text` has under these. The circle
    /// `abca` becomes `abcaabc`, with starts below 4 and periods up to 4 / k.
    pub fn linear(&self, text: &Text, k: usize) -> Result<(Text, Self)> {
        let (mut options, n) = (self.clone(), text.len());
        if !std::mem::take(&mut options.is_circular) {
            return Ok((text.clone(), options));
        }
        (options.starts, options.max_period) =
            (self.starts_in(&(0..n)), self.max_period.min(n / k));
        Ok((text.unrolled((k * options.max_period).saturating_sub(1))?, options))
    }

    /// The wanted starts that lie in `segment`, counted from its start.
    pub fn starts_in(&self, segment: &Range<usize>) -> Range<usize> {
        let local = |start: usize| start.clamp(segment.start, segment.end) - segment.start;
        local(self.starts.start)..local(self.starts.end)
    }
}

pub(crate) fn check_seconds(seconds: f64) -> Result<()> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Error::argument(format!("seconds must be at least 0, not {seconds}")));
    }
    Ok(())
}

pub(crate) fn check_exponent(k: usize) -> Result<()> {
    match k {
        0 | 1 => Err(Error::argument(format!("k must be at least 2, not {k}"))),
        _ => Ok(()),
    }
}

/// Defines the named setters on a builder that has an `options` field.
macro_rules! setters {
    ($($name:ident),+) => { $($crate::scan::setters!(@ $name);)+ };
    (@ period_range) => {
        /// Keeps results with a period of at least `period`.
        pub fn min_period(mut self, period: usize) -> Self {
            self.options.min_period = period;
            self
        }

        /// Keeps results with a period of at most `period`.
        pub fn max_period(mut self, period: usize) -> Self {
            self.options.max_period = period;
            self
        }
    };
    (@ starts) => {
        /// Keeps results that start in `starts`. Disjoint ranges are independent jobs.
        pub fn starts(mut self, starts: impl std::ops::RangeBounds<usize>) -> Self {
            self.options.starts = $crate::word::clamp(starts, $crate::word::MAX_LETTERS);
            self
        }
    };
    (@ gap) => {
        /// Keeps results that hold none of `letters`. Positions stay those of the word.
        pub fn gap(mut self, letters: impl IntoIterator<Item = L>) -> Self
        where
            L: PartialEq,
        {
            self.options.gaps = self.word.codes_of(letters);
            self
        }
    };
    (@ circular) => {
        /// Reads the word as a circle. A result is then at most as long as the word; it starts
        /// inside the word, and may end past it. The query costs about twice as much.
        ///
        /// ```
        /// let word = parikh::Word::from_text("abca")?;
        /// assert_eq!(word.squares().circular(true).iter().next().unwrap()?.end, 5);
        /// # Ok::<(), parikh::Error>(())
        /// ```
        pub fn circular(mut self, circular: bool) -> Self {
            self.options.is_circular = circular;
            self
        }
    };
    (@ equivalence) => {
        /// Compares blocks by `equivalence`, in place of as anagrams. O(σ). A letter that needs a
        /// weight and has none is an error when the query runs.
        pub fn equivalence(mut self, equivalence: &$crate::word::Equivalence) -> Self
        where
            L: std::fmt::Display,
        {
            self.options.rule = equivalence.rule(self.word.alphabet());
            self
        }
    };
    (@ algorithm) => {
        /// Chooses the algorithm; the results stay the same.
        pub fn algorithm(mut self, algorithm: $crate::scan::Algorithm) -> Self {
            self.options.algorithm = algorithm;
            self
        }
    };
    (@ threads) => {
        /// Uses this many threads. The default, 0, is one for each core, or the
        /// current pool when called from a `rayon` worker.
        pub fn threads(mut self, threads: usize) -> Self {
            self.options.threads = $crate::support::Threads(threads);
            self
        }
    };
    (@ monitor) => {
        /// Reports progress to `monitor`, and stops when it is cancelled.
        pub fn monitor(mut self, monitor: &$crate::support::Monitor) -> Self {
            self.options.progress = $crate::support::Progress(Some(monitor.clone()));
            self
        }
    };
}
pub(crate) use setters;

/// Each vector level that this machine has, and on request the portable one.
#[cfg(test)]
pub(crate) fn levels() -> Vec<Level> {
    #[allow(unused_mut, reason = "only x86 has further levels")]
    let mut levels = vec![Level::new()];
    #[cfg(feature = "test-fallback")]
    levels.push(Level::fallback());
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(Level::new().as_sse2().map(Level::Sse2));
        levels.extend(Level::new().as_sse4_2().map(Level::Sse4_2));
        levels.extend(Level::new().as_avx2().map(Level::Avx2));
    }
    levels
}
