//! Abelian pattern matching.

use crate::scan::{Options, setters};
use crate::support::{BATCH, Error, Result, Rows};
use crate::word::{Balance, Code, ParikhVector, Word, with_codes};
use hashbrown::HashMap;
use std::hash::Hash;
use std::ops::Range;

/// A query for the factors with a given Parikh vector, from [`Word::find`].
#[derive(Debug)]
#[must_use = "a query does nothing until it is counted or listed"]
pub struct Find<'w, L> {
    word: &'w Word<L>,
    len: usize,
    /// The wanted (code, count) of the letters that the word has.
    wanted: Vec<(usize, usize)>,
    options: Options,
}

impl<L: Hash + Eq> Word<L> {
    /// The factors whose Parikh vector is `vector`, which must not be empty. O(n) time
    /// and O(σ) memory.
    ///
    /// ```
    /// use parikh::Word;
    /// let pattern = Word::from_text("aab")?.vector(..);
    /// let found: Result<Vec<_>, _> = Word::from_text("ababaa")?.find(&pattern).iter().collect();
    /// assert_eq!(found?, [0..3, 2..5, 3..6]);
    /// # Ok::<(), parikh::Error>(())
    /// ```
    pub fn find(&self, vector: &ParikhVector<L>) -> Find<'_, L> {
        let counts: HashMap<&L, usize> = vector.iter().collect();
        let letters = self.alphabet.iter().enumerate();
        let wanted = letters.filter_map(|(code, letter)| Some((code, *counts.get(letter)?)));
        let wanted = wanted.collect();
        Find { word: self, len: vector.total(), wanted, options: Options::default() }
    }
}

impl<L> Find<'_, L> {
    setters!(gap, circular, monitor);

    /// The number of such factors, in O(n).
    pub fn count(&self) -> Result<u64> {
        self.iter().total()
    }

    /// The positions of those factors, by start. See [`Word::find`] for an example.
    pub fn iter(&self) -> Rows<Range<usize>> {
        let (text, len, progress) =
            (self.word.text.clone(), self.len, self.options.progress.clone());
        if len == 0 {
            return Rows::flatten(Err(Error::argument("the pattern to find has no letters")));
        }
        // A match holds a gap letter only if the pattern does.
        let usable =
            self.wanted.iter().filter(|(code, _)| !self.options.gaps.contains(&(*code as u32)));
        if len > text.len() || usable.map(|(_, count)| count).sum::<usize>() < len {
            return Rows::from_iter(std::iter::empty());
        }
        let text = match self.options.is_circular.then(|| text.unrolled(len - 1)) {
            Some(Ok(unrolled)) => unrolled,
            Some(Err(error)) => return Rows::flatten(Err(error)),
            None => text,
        };
        let mut difference = Balance::new(text.sigma);
        self.wanted.iter().for_each(|&(code, count)| difference.add(code, -(count as i32)));
        (0..len - 1).for_each(|position| difference.add(text.at(position), 1));
        let mut starts = 0..text.len() + 1 - len;
        progress.begin(starts.len());
        Rows::from_batches(move |out| {
            progress.check()?;
            with_codes!(text, |w| for start in starts.by_ref().take(BATCH) {
                difference.add(w[start + len - 1].index(), 1);
                if difference.is_zero() {
                    out.push(start..start + len);
                }
                difference.add(w[start].index(), -1);
            });
            progress.advance(BATCH);
            Ok(!starts.is_empty())
        })
    }
}
