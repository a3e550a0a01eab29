//! Counts the squares of a balanced stretch, in O(n log n).
//!
//! A square is three cuts a < b < c with S[a] + S[c] = 2·S[b]. In a narrow band one integer,
//! the *key*, can stand for the vector S[x], so squares are arithmetic progressions of keys.
//! Write the keys as the exponents of a polynomial: in its square, the coefficient at
//! 2·key[b] counts the pairs (a, c) around b.
//!
//! ```text
//! word  a b b a       keys 0 1 3 5 6, where a weighs 1 and b weighs 2
//! 1 + 5 = 2·3 is bb, and 0 + 6 = 2·3 is abba
//! ```
//!
//! S[a] and S[c] must agree modulo 2, so each *class* of parities is squared by itself, with
//! its keys halved. `docs/internals/algorithm.md` shows why the keys make no false progression.
//!
//! The squares of a circle are those of two turns that start in the first, and are at most a turn long.

use super::Band;
use super::keys::{Keys, WIDEST};
use super::product::{MOST_ONES, Multiplier, Spectrum};
use crate::scan::Options;
use crate::support::Result;
use crate::word::Text;
use std::ops::Range;

/// Transforms may take this many bytes for each letter of the stretch.
const BYTES: f64 = 32.0;

pub(crate) struct Convolution {
    keys: Keys,
    /// Whether the keys are those of two turns of a circle.
    is_circular: bool,
}

/// The squares whose first cut lies in `first`, and whose last cut lies in `last`.
struct Pair {
    first: Range<usize>,
    last: Range<usize>,
}

impl Convolution {
    /// `None` if the counts of `text` stray too far from their lines.
    pub fn new(text: Text) -> Result<Option<Self>> {
        Ok(Keys::new(text, 1)?.map(|keys| Self { keys, is_circular: false }))
    }

    /// As [`new`](Self::new), for the squares of the circle `text`.
    pub fn of_circle(text: &Text) -> Result<Option<Self>> {
        // A genome shows its drift within its first letters, and is spared the copy.
        if Band::all(text, WIDEST)?.is_none() {
            return Ok(None);
        }
        let keys = Keys::new(text.unrolled(text.len())?, 1)?;
        Ok(keys.map(|keys| Self { keys, is_circular: true }))
    }

    /// About how many candidates the scanner tests in the time that [`count`](Self::count) takes.
    pub fn cost(&self) -> f64 {
        let n = self.keys.len() as f64;
        let repeats = (self.starts() as f64 / self.piece_len() as f64 + 1.0) / 2.0;
        500.0 * self.keys.classes() as f64 * (self.keys.slope() + 0.3) * repeats * n
    }

    /// The number of cuts that can begin a square.
    fn starts(&self) -> usize {
        if self.is_circular { self.keys.len() / 2 } else { self.keys.len() + 1 }
    }

    /// Cuts are taken a pair of pieces at a time, where all at once would pass the memory allowed.
    fn piece_len(&self) -> usize {
        let bytes = 4.0 * self.keys.slope();
        let pieces = if bytes <= BYTES { 1.0 } else { (2.0 * bytes / BYTES).ceil() };
        // A circle always holds two pieces at once, one of each turn.
        let least = if self.is_circular { 2 } else { 1 };
        self.starts().div_ceil(least.max(pieces as usize)).min(MOST_ONES)
    }

    /// The number of squares that start before `starts_end`. On a circle, that must be its length.
    pub fn count(&self, starts_end: usize, options: &Options) -> Result<u64> {
        let pairs = self.pairs(starts_end);
        let pieces = pairs.iter().flat_map(|pair| [&pair.first, &pair.last]);
        let longest = pieces.map(|piece| self.terms(piece)).max().unwrap_or(0);
        let multiplier = Multiplier::new(longest, options);
        let mut spectra = Default::default();

        let classes = self.keys.classes();
        let jobs = pairs.len() * classes;
        let share = self.keys.len() / jobs.max(1);
        options.progress.extend(share * jobs);
        let mut total = 0;
        for job in (0..jobs).filter(|&job| options.share.has(job)) {
            let (pair, class) = (&pairs[job / classes], (job % classes) as u8);
            total += self.squares(pair, class, &multiplier, &mut spectra)?;
            options.progress.advance(share);
        }
        Ok(total)
    }

    /// The pairs of pieces that hold the wanted squares.
    fn pairs(&self, starts_end: usize) -> Vec<Pair> {
        let (n, len) = (self.keys.len(), self.piece_len());
        let cut_up = |all: Range<usize>| {
            all.clone().step_by(len).map(move |start| start..all.end.min(start + len))
        };
        let starts_end = if starts_end >= n { n + 1 } else { starts_end };
        let firsts: Vec<_> = cut_up(0..starts_end).collect();
        let mut pairs = Vec::new();
        for (number, first) in firsts.iter().enumerate() {
            let mut lasts = firsts[number..].to_vec();
            if self.is_circular {
                // No square is longer than a turn.
                debug_assert_eq!(2 * starts_end, n);
                lasts.extend(cut_up(starts_end..n).take(number + 1));
            } else {
                lasts.extend(cut_up(starts_end..n + 1));
            }
            pairs.extend(lasts.into_iter().map(|last| Pair { first: first.clone(), last }));
        }
        pairs
    }

    /// The number of coefficients that the polynomial of `piece` can have.
    fn terms(&self, piece: &Range<usize>) -> u64 {
        self.keys.at(piece.end - 1).key / 2 - self.keys.at(piece.start).key / 2 + 1
    }

    /// The number of squares of `pair` whose outer cuts have this `class`.
    fn squares(
        &self,
        pair: &Pair,
        class: u8,
        multiplier: &Multiplier,
        spectra: &mut [Spectrum; 2],
    ) -> Result<u64> {
        if pair.first == pair.last {
            // A square is met as (a, c) and as (c, a), and each cut as (b, b).
            let mut members = 0;
            self.keys.visit(pair.first.clone(), |cut| members += u64::from(cut.class == class));
            return Ok((self.progressions(pair, class, multiplier, spectra)? - members) / 2);
        }
        let turn = self.keys.len() / 2;
        if self.is_circular && pair.last.start == pair.first.start + turn {
            // The cuts a and turn + c have the same middle as their *twins*, c and turn + a. Only one
            // of these two pairs is at most a turn long, unless a is c. If twins differ in class, the
            // lesser class counts for both, and a pair that is too long stands in for its twin.
            // Otherwise each square is met twice, but for those of a whole turn.
            let twin_class = class ^ self.keys.at(turn).class;
            if twin_class < class {
                return Ok(0);
            }
            let progressions = self.progressions(pair, class, multiplier, spectra)?;
            if twin_class > class {
                return Ok(progressions);
            }
            return Ok((progressions + self.whole_turns(pair.first.clone(), class)) / 2);
        }
        self.progressions(pair, class, multiplier, spectra)
    }

    /// How many cuts of this `class` at `starts` begin a square that is a whole turn. The caller has
    /// seen that each letter occurs an even number of times in a turn.
    fn whole_turns(&self, starts: Range<usize>, class: u8) -> u64 {
        let turn = self.keys.len() / 2;
        let block_key = self.keys.at(turn).key / 2;
        let mut first = self.keys.at(starts.start);
        let mut middle = self.keys.at(starts.start + turn / 2);
        let mut count = 0;
        for start in starts {
            count += u64::from(first.class == class && middle.key - first.key == block_key);
            first = self.keys.after(first, start);
            middle = self.keys.after(middle, start + turn / 2);
        }
        count
    }

    /// The number of cuts (a, b, c) whose keys are evenly spaced, where a and c have this `class` and
    /// lie in the pieces of `pair`. `spectra` is working memory.
    fn progressions(
        &self,
        Pair { first, last }: &Pair,
        class: u8,
        multiplier: &Multiplier,
        [left, right]: &mut [Spectrum; 2],
    ) -> Result<u64> {
        let (Some(a), Some(c)) = (self.member(first, class), self.member(last, class)) else {
            return Ok(0);
        };
        self.transform(a..first.end, multiplier, left)?;
        let right = if first == last {
            None
        } else {
            self.transform(c..last.end, multiplier, right)?;
            Some(&*right)
        };
        let origin = self.keys.at(a).key.midpoint(self.keys.at(c).key);
        multiplier.multiply(left, right, &|exponent, coefficients| {
            let least = origin + exponent;
            let middles = self.keys.positions_of(least..least + coefficients.len() as u64);
            let mut sum = 0;
            self.keys
                .visit(middles, |cut| sum += u64::from(coefficients[(cut.key - least) as usize]));
            sum
        })
    }

    /// The first position in `piece` whose cut has this `class`.
    fn member(&self, piece: &Range<usize>, class: u8) -> Option<usize> {
        let mut cut = self.keys.at(piece.start);
        let mut position = piece.start;
        while cut.class != class && position + 1 < piece.end {
            cut = self.keys.after(cut, position);
            position += 1;
        }
        (cut.class == class).then_some(position)
    }

    /// Transforms the polynomial of the cuts of `piece` that have the class of its first. Its
    /// exponents are half the distances of their keys from that of the first.
    fn transform(
        &self,
        piece: Range<usize>,
        multiplier: &Multiplier,
        spectrum: &mut Spectrum,
    ) -> Result<()> {
        let first = self.keys.at(piece.start);
        multiplier.transform(spectrum, self.terms(&piece), &|exponents, block| {
            let least = first.key + 2 * exponents.start;
            let cuts = self.keys.positions_of(least..first.key + 2 * exponents.end);
            self.keys.visit(cuts.start..cuts.end.min(piece.end), |cut| {
                block[(cut.key - least) as usize / 2] |= u32::from(cut.class == first.class);
            });
        })
    }
}
