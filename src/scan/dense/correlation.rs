//! The abelian complexity of a balanced word at all lengths, in O(n log n).
//!
//! The *key* of a factor is the [key](super::keys) of its last cut less that of its first. Keys are
//! chosen so that two factors have the same one exactly if they have the same vector. Write the keys of
//! the cuts as the exponents of a polynomial, and multiply it by its mirror image: the exponents of
//! that product are the keys of the factors.
//!
//! ```text
//! word  a b b a       keys of the cuts 0 3 7 11 14, where a weighs 3 and b weighs 4
//! differences  3 4 | 7 8 | 11 | 14       so the lengths 1 to 4 have 2, 2, 1 and 1 vectors
//! ```

use super::keys::Keys;
use super::product::{MOST_ONES, Multiplier, Spectrum};
use crate::scan::{Options, lanes_before};
use crate::support::{Result, lock, memory};
use crate::word::Text;
use std::ops::Range;
use std::sync::Mutex;

pub(crate) struct Correlation {
    keys: Keys,
    last_key: u64,
}

/// The keys that the factors of a word have.
pub(crate) struct FactorKeys {
    /// Bit i says whether a factor has the key i + 1.
    bits: Vec<u64>,
    letters: usize,
    last_key: u64,
}

impl Correlation {
    /// `None` if the counts of `text` stray too far from their lines. O(n).
    pub fn new(text: Text) -> Result<Option<Self>> {
        // A factor's count can lie a band's width above its line, and another's as far below.
        let keys = Keys::new(text, 2)?;
        Ok(keys.map(|keys| Self { last_key: keys.at(keys.len()).key, keys }))
    }

    /// The keys of the cuts are taken in *pieces* of about this many consecutive numbers, a pair of
    /// pieces at a time. The time for a letter grows as the square of the mean step, and falls with the
    /// bytes for a letter. So those bytes grow as that square too, within bounds. No piece takes more than
    /// half a gigabyte, so the time is quadratic in a word that would need more.
    fn piece_keys(&self) -> u64 {
        /// Two pieces are held, with two coefficients of four bytes for each number.
        const BYTES_PER_KEY: f64 = 16.0;
        let bytes_per_letter = (self.keys.slope().powi(2) / 2.0).clamp(4.0, 32.0);
        let keys = bytes_per_letter * self.keys.len() as f64 / BYTES_PER_KEY;
        (keys as u64).clamp(1, MOST_ONES as u64 / 2)
    }

    /// About how many coefficients [`factor_keys`](Self::factor_keys) transforms for these lengths.
    pub fn cost(&self, max_length: usize) -> f64 {
        let piece = self.piece_keys() as f64;
        let pieces = self.last_key as f64 / piece;
        let apart = self.keys.slope() * max_length as f64 / piece;
        let pairs = apart * (pieces - apart / 2.0) + pieces;
        // For a pair, one piece is transformed and their product is transformed back.
        (2.0 + 4.0) * piece * pairs
    }

    /// The keys of the factors of up to `max_length` letters.
    pub fn factor_keys(&self, max_length: usize, options: &Options) -> Result<FactorKeys> {
        let mut found =
            FactorKeys { bits: Vec::new(), letters: self.keys.len(), last_key: self.last_key };
        let greatest = found.bits_of(max_length).end;
        let bits = Mutex::new(memory::zeroed::<u64>(greatest.div_ceil(64) as usize)?);

        let multiplier = Multiplier::new(self.piece_keys(), options);
        let piece = self.piece_keys().next_multiple_of(multiplier.block() as u64);
        let pieces = self.last_key / piece + 1;
        // The factors between two pieces that are d apart have keys above (d − 1)·`piece`.
        let lasts = |first: u64| first..pieces.min(first + greatest.div_ceil(piece) + 1);
        let pairs = (0..pieces).map(|first| lasts(first).count()).sum::<usize>();
        let parts = 2 * (piece / multiplier.block() as u64) as usize - 1;
        options.progress.begin(pairs.saturating_mul(parts));
        let [mut left, mut right] = [Spectrum::default(), Spectrum::default()];
        for first in 0..pieces {
            // Here the key `first_end` − 1 − e has the exponent e.
            let first_end = (first + 1) * piece;
            multiplier.transform(&mut left, piece, &|exponents, block| {
                self.mark(first_end - exponents.end, block);
                block.reverse();
            })?;
            for last in lasts(first) {
                multiplier.transform(&mut right, piece, &|exponents, block| {
                    self.mark(last * piece + exponents.start, block);
                })?;
                multiplier.multiply(&left, Some(&right), &|exponent, coefficients| {
                    let first_bit = (exponent + last * piece) as i64 - first_end as i64;
                    set_bits(&bits, first_bit / 64, coefficients);
                    options.progress.advance(1);
                    0
                })?;
            }
        }
        found.bits = std::mem::take(&mut lock(&bits));
        Ok(found)
    }

    /// Sets `block[i]` to 1 where a cut has the key `least` + i.
    fn mark(&self, least: u64, block: &mut [u32]) {
        let cuts = self.keys.positions_of(least..least + block.len() as u64);
        self.keys.visit(cuts, |cut| block[(cut.key - least) as usize] = 1);
    }
}

/// Sets a bit for each coefficient that is not zero, from the word `first_word` of `bits` on. Those that
/// fall outside `bits` are dropped.
fn set_bits(bits: &Mutex<Vec<u64>>, first_word: i64, coefficients: &[u32]) {
    let word_of =
        |chunk: &[u32; 64]| chunk.iter().rev().fold(0, |word, &it| word << 1 | u64::from(it != 0));
    let words: Vec<u64> = coefficients.as_chunks().0.iter().map(word_of).collect();
    let mut bits = lock(bits);
    for (at, word) in (first_word..).zip(words) {
        if let Some(slot) = usize::try_from(at).ok().and_then(|at| bits.get_mut(at)) {
            *slot |= word;
        }
    }
}

impl FactorKeys {
    /// The number of different vectors among the factors of this length.
    pub fn complexity(&self, length: usize) -> usize {
        let Range { start, end } = self.bits_of(length);
        let mut count = 0;
        for word in start / 64..end.div_ceil(64) {
            let before = |bit: u64| lanes_before(0, bit.saturating_sub(64 * word).min(64) as usize);
            count +=
                (self.bits[word as usize] & before(end) & !before(start)).count_ones() as usize;
        }
        count
    }

    /// The bits of the factors of this length. Such a factor's key is nearer to the length times the
    /// mean step than to any other multiple of that step.
    fn bits_of(&self, length: usize) -> Range<u64> {
        let half_steps =
            |halves: u128| (halves * u128::from(self.last_key) / (2 * self.letters as u128)) as u64;
        half_steps(2 * length as u128 - 1)..half_steps(2 * length as u128 + 1)
    }
}
