//! Abelian covers.

use crate::scan::{Counter, Counts, Options, setters};
use crate::support::{Result, Rows};
use crate::word::Word;

/// A query for covers, from [`Word::covers`].
#[derive(Debug)]
#[must_use = "a query does nothing until it is counted or listed"]
pub struct Covers<'w, L> {
    word: &'w Word<L>,
    options: Options,
}

impl<L> Word<L> {
    /// The lengths ℓ < n at which the anagrams of the first ℓ letters cover every position.
    ///
    /// Each is a [border](Self::borders), and is tested by leaps of up to ℓ letters. That takes
    /// O(n log n) time on genomes and on balanced words, and O(n) for each border at worst, as in
    /// the word of Rudin and Shapiro.
    ///
    /// ```
    /// let covers: Result<Vec<_>, _> = parikh::Word::from_text("abaababa")?.covers().iter().collect();
    /// assert_eq!(covers?, [2, 3, 5, 6, 7]);
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn covers(&self) -> Covers<'_, L> {
        Covers { word: self, options: Options::default() }
    }
}

impl<L> Covers<'_, L> {
    setters!(monitor);

    /// The number of covers, at the cost of listing them.
    pub fn count(&self) -> Result<u64> {
        self.iter().total()
    }

    /// Their lengths, ascending. See [`Word::covers`] for the cost and an example.
    pub fn iter(&self) -> Rows<usize> {
        let (text, Options { progress, threads, .. }) =
            (self.word.text.clone(), self.options.clone());
        // A cover has every letter. That spares a test for each length of a gap at both ends.
        let (n, mut is_seen) = (text.len(), vec![false; text.sigma]);
        let is_new = |&at: &usize| !std::mem::replace(&mut is_seen[text.at(at)], true);
        let shortest = (0..n).filter(is_new).take(text.sigma).last().map_or(0, |at| at + 1);
        let (mut counts, mut counter, mut last_gap) = (None, Counter::default(), 0);
        progress.begin(n);
        self.word.borders().convert(move |length, out| {
            progress.check()?;
            // The work is done at half the word, since a longer border needs no test.
            progress.set(n.min(2 * length));
            let mut start = 0;
            while length >= shortest && start + 2 * length < n {
                let counts = match &counts {
                    Some(counts) => counts,
                    None => counts.insert(Counts::new(text.clone(), threads)?),
                };
                let mut is_anagram = |at: &usize| counter.same(counts, 0, *at, length);
                // The position that the last border missed is likely to be missed again.
                let around =
                    (last_gap + 1usize).saturating_sub(length)..(last_gap + 1).min(n + 1 - length);
                if start == 0 && !around.into_iter().any(|at| is_anagram(&at)) {
                    return Ok(());
                }
                let Some(next) = (start + 1..start + length + 1).rfind(is_anagram) else {
                    last_gap = start + length;
                    return Ok(());
                };
                start = next;
            }
            out.extend((length >= shortest).then_some(length));
            Ok(())
        })
    }
}
