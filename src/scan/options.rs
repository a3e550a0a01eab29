//! What all queries have in common.

use crate::support::{Error, Progress, Result, Threads};
use crate::word::{CodedEquivalence, MAX_LETTERS, Text};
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
    /// The length of the circle, once [`linear`](Self::linear) has unrolled one.
    pub turn: Option<usize>,
    pub equivalence: CodedEquivalence,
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
            turn: None,
            equivalence: CodedEquivalence::Abelian,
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
        options.turn = Some(n);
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
