//! Abelian runs.

mod chains;
mod circular;
mod crowded;
mod evident;
mod list;
mod marks;
mod search;
mod short_periods;

use super::{Query, Question};
use crate::scan::{Options, setters};
use crate::support::{Result, Rows};
use crate::word::{ParikhVector, Word};
use circular::Circle;
use search::RunSearch;
use std::fmt::Display;
use std::hash::Hash;

/// A factor that has a period with two blocks or more, and that lies in no longer
/// factor having such a period with the same block vector.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run<L = char> {
    /// The position of the first letter, from 0.
    pub start: usize,
    /// The position after the last letter.
    pub end: usize,
    /// Letters in a block.
    pub period: usize,
    /// The Parikh vector of a block.
    pub vector: ParikhVector<L>,
}

impl<L: Hash + Eq> PartialEq for Run<L> {
    fn eq(&self, other: &Self) -> bool {
        (self.start, self.end, &self.vector) == (other.start, other.end, &other.vector)
    }
}

impl<L: Hash + Eq> Eq for Run<L> {}

/// A query for runs, from [`Word::runs`]. Its filters combine, and cost O(1) to set.
#[derive(Debug)]
#[must_use = "a query does nothing until it is counted or listed"]
pub struct Runs<'w, L> {
    word: &'w Word<L>,
    min_blocks: usize,
    options: Options,
}

impl<L> Word<L> {
    /// The abelian runs. With gaps, those of each stretch between gaps.
    ///
    /// O(n) memory. It scans for squares, then extends each chain of them in O(log p),
    /// or in O(min(p, σ log p)) past nine different letters, and sorts the chains of a
    /// period that overlap.
    ///
    /// ```
    /// let word = parikh::Word::from_text("ababaaa")?;
    /// let run = word.runs().iter().nth(1).unwrap()?;
    /// assert_eq!((run.start, run.end, run.vector.to_string()), (0, 7, "a=2,b=1".into()));
    /// assert_eq!(word.runs().count()?, 3);
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn runs(&self) -> Runs<'_, L> {
        Runs { word: self, min_blocks: 2, options: Options::default() }
    }
}

impl Query {
    /// The runs of `word` that this query describes. O(σ) until they are counted or listed.
    pub fn runs<'w, L: Display>(&self, word: &'w Word<L>) -> Result<Runs<'w, L>> {
        self.check_values(Question::Runs)?;
        let mut runs = word.runs();
        runs.options.gaps = self.gap_codes(word);
        Ok(runs
            .min_period(self.min_period)
            .max_period(self.greatest_period())
            .min_blocks(self.min_blocks.max(2))
            .circular(self.circular))
    }
}

impl<L> Runs<'_, L> {
    setters!(period_range, gap, circular, threads, monitor);

    /// Keeps the runs that have at least this many whole blocks, in some alignment.
    ///
    /// ```
    /// assert_eq!(parikh::Word::from_text("ababaaa")?.runs().min_blocks(3).count()?, 1);
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn min_blocks(mut self, blocks: usize) -> Self {
        self.min_blocks = blocks;
        self
    }

    /// The number of runs. See [`Word::runs`] for the cost and an example.
    pub fn count(&self) -> Result<u64> {
        let (text, options) = (&self.word.text, &self.options);
        if options.is_circular {
            return Circle::new(text, self.min_blocks, options)?.count();
        }
        options.progress.begin(text.len());
        let count = |it| RunSearch::new(text, it, self.min_blocks, options)?.count(options);
        text.segments(&options.gaps).map(count).sum()
    }

    /// The runs by start, end, period and then vector, whose counts compare in the order
    /// of the alphabet. They are found and sorted for one window of starts at a time.
    pub fn iter(&self) -> Rows<Run<L>>
    where
        L: Clone + Send + Sync + 'static,
    {
        let (word, blocks, options) = (self.word.clone(), self.min_blocks, self.options.clone());
        if options.is_circular {
            return Rows::flatten(
                Circle::new(&word.text, blocks, &options).and_then(|it| it.list(&word)),
            );
        }
        options.progress.begin(word.len());
        Rows::concat(word.text.segments(&options.gaps), move |segment| {
            list::list(
                word.clone(),
                segment.clone(),
                0..segment.len(),
                blocks,
                Default::default(),
                options.clone(),
            )
        })
    }
}

/// Other tests compare the best level with the definition.
#[test]
fn every_vector_level_finds_the_same_runs() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = Word::sorted_from((0..20_000).map(|_| rng.u8(..4)))?;
    let expected: Vec<_> = word.runs().iter().collect();
    for level in crate::scan::levels() {
        let mut query = word.runs();
        query.options.level = level;
        assert!(query.iter().eq(expected.iter().cloned()), "{level:?}");
        assert_eq!(query.count()?, expected.len() as u64, "{level:?}");
    }
    Ok(())
}
