//! Abelian complexity.

mod length;
mod vectors;

use super::Query;
use super::method::{self, Method};
use crate::scan::{Counts, NonAbelian, Options, setters};
use crate::support::{Progress, Result, Rows, Threads};
use crate::word::{Text, Word};
use length::{byte_names, classes, different_bytes, vectors};
use std::fmt::Display;
use std::ops::Range;

/// The lengths up to this take a pass each, even where a correlation answers for the others.
const FIRST_LENGTHS: usize = 64;

/// A query for the abelian complexity function, from [`Word::complexity`].
#[derive(Debug)]
#[must_use = "a query does nothing until it is listed"]
pub struct Complexity<'w, L> {
    word: &'w Word<L>,
    max_length: usize,
    options: Options,
}

impl<L> Word<L> {
    /// For each length from 1 to n, the number of different Parikh vectors among the
    /// factors of that length.
    ///
    /// A length takes O(n) expected time and O(n) memory. Past nine different letters, a
    /// repeated vector can take O(σ) to confirm. In a long word that is balanced like Fibonacci's,
    /// the lengths past the first 64 are found together, in O(n log n) time for up to tens of
    /// millions of letters.
    ///
    /// ```
    /// let word = parikh::Word::from_text("01101001")?;
    /// let curve: Result<Vec<_>, _> = word.complexity().max_length(3).iter().collect();
    /// assert_eq!(curve?, [(1, 2), (2, 3), (3, 2)]);
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn complexity(&self) -> Complexity<'_, L> {
        Complexity { word: self, max_length: usize::MAX, options: Options::default() }
    }
}

impl Query {
    /// The complexity of `word` under these settings. O(σ) until it is listed.
    pub fn complexity<'w, L: Display>(&self, word: &'w Word<L>) -> Result<Complexity<'w, L>> {
        let mut complexity = word.complexity();
        complexity.options.gaps = self.gap_codes(word);
        Ok(complexity
            .max_length(self.max_length.unwrap_or(usize::MAX))
            .equivalence(&self.equivalence()?))
    }
}

impl<L> Complexity<'_, L> {
    setters!(gap, equivalence, threads, monitor);

    /// Stops at this length, or at n if that is less.
    pub fn max_length(mut self, length: usize) -> Self {
        self.max_length = length;
        self
    }

    /// The pairs (length, complexity) by length. See [`Word::complexity`] for the cost
    /// and an example.
    pub fn iter(&self) -> Rows<(usize, usize)> {
        Rows::flatten(self.rows())
    }

    /// Whether [`iter`](Self::iter) answers for all lengths together, and not with a pass for each.
    #[cfg(feature = "cli")]
    pub(crate) fn is_correlated(&self) -> Result<bool> {
        Ok(method::correlation(&self.word.text, self.last_length(), &self.options)?.is_some())
    }

    fn rows(&self) -> Result<Rows<(usize, usize)>> {
        let last = self.last_length();
        let Some(correlation) = method::correlation(&self.word.text, last, &self.options)? else {
            return Ok(self.by_length(self.counter()?));
        };
        // A reader who wants only the first rows should not wait for the correlation.
        let first =
            Complexity { max_length: FIRST_LENGTHS, options: self.options.clone(), ..*self };
        let mut first_rows = Some(first.by_length(first.counter()?));
        let options = self.options.clone();
        let reason =
            format!("it is balanced, so the lengths past {FIRST_LENGTHS} are answered together");
        Method::Correlation.report(0..self.word.len(), &options, &reason);
        Ok(Rows::concat(0..2, move |_| {
            if let Some(rows) = first_rows.take() {
                return Ok(rows);
            }
            let keys = correlation.factor_keys(last, &options)?;
            let lengths = FIRST_LENGTHS + 1..=last;
            Ok(Rows::from_iter(lengths.map(move |length| (length, keys.complexity(length)))))
        }))
    }

    fn counter(&self) -> Result<Counter> {
        let level = self.options.level;
        let names =
            Names::new(&self.word.text, &self.options, self.last_length(), self.threads_to_use())?;
        Ok(Box::new(move |parts, length, progress| match &names {
            Names::Counts(counts) => vectors(counts, parts, length, progress),
            Names::Bytes(sums) => different_bytes(level, sums, length, progress),
            Names::NonAbelian(non_abelian) => classes(non_abelian, parts, length, progress),
        }))
    }

    fn threads_to_use(&self) -> Threads {
        self.options.threads.only_if(self.word.len() >= 2048)
    }

    /// The greatest length that is asked for, and that a factor with no gap has.
    fn last_length(&self) -> usize {
        let longest = self.word.text.segments(&self.options.gaps).map(|part| part.len()).max();
        self.max_length.min(longest.unwrap_or(0))
    }

    /// Each length with its `measure`, which is given the parts of the word between its gaps.
    fn by_length<T: Send + 'static>(
        &self,
        measure: impl Fn(&[Range<usize>], usize, &Progress) -> Result<T> + Send + Sync + 'static,
    ) -> Rows<(usize, T)> {
        let n = self.word.len();
        let progress = self.options.progress.clone();
        let threads = self.threads_to_use();
        let parts: Vec<_> = self.word.text.segments(&self.options.gaps).collect();
        let mut lengths = 1..self.last_length() + 1;
        progress.begin(lengths.len());
        let round = threads.count() * ((1 << 20) / (n + 1)).clamp(1, 64);
        Method::SlidingWindow.report(0..n, &self.options, "each length takes one pass");
        Rows::from_batches(move |out| {
            let rows = threads.map(lengths.by_ref().take(round), |length| {
                Ok((length, measure(&parts, length, &progress)?))
            })?;
            *out = rows.into_iter().collect::<Result<_>>()?;
            progress.advance(out.len());
            Ok(!lengths.is_empty())
        })
    }
}

/// Counts the classes of one length, in the parts of a word between its gaps.
type Counter = Box<dyn Fn(&[Range<usize>], usize, &Progress) -> Result<usize> + Send + Sync>;

/// What the factors of each length are told apart by.
enum Names {
    Counts(Counts),
    Bytes(Vec<u8>),
    NonAbelian(NonAbelian),
}

impl Names {
    fn new(text: &Text, options: &Options, lengths: usize, threads: Threads) -> Result<Self> {
        let Options { equivalence, gaps, .. } = options;
        equivalence.check(gaps)?;
        if let Some(non_abelian) = NonAbelian::new(text, equivalence, threads)? {
            return Ok(Self::NonAbelian(non_abelian));
        }
        let counts = Counts::new(text.clone(), threads)?;
        let names = if lengths > 8 && gaps.is_empty() { byte_names(&counts)? } else { None };
        Ok(names.map_or(Self::Counts(counts), Self::Bytes))
    }
}
