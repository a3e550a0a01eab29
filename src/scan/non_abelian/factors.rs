//! k-abelian equivalence, as abelian equivalence of a word of *grams*.
//!
//! Two blocks have the same counts of all words of up to L letters exactly when they begin with
//! the same L − 1 letters, and have the same counts of the words of L letters, their grams. A
//! shorter word is counted by the grams that end with it, unless it lies in those first letters.
//! For L = 2, `aaba` and `abaa` both begin with `a`, and both have the grams `aa`, `ab` and `ba`.

use super::Trust;
use crate::scan::{Counter, Counts, LANES, kernel};
use crate::support::{Result, Threads, memory, mix};
use crate::word::{Code, Codes, Text, with_codes};
use fearless_simd::prelude::*;
use hashbrown::HashMap;
use std::ops::Range;

pub(super) struct Factors {
    text: Text,
    /// L − 1, at most the length of the text.
    overlap: usize,
    /// At each position, the low byte of a name for the next `overlap` letters.
    prefixes: Vec<u8>,
    prefixes_are_exact: bool,
    grams: Counts,
    /// Sums of a hash of each gram.
    hashes: Vec<u64>,
}

impl Factors {
    pub fn new(text: &Text, length: usize, threads: Threads) -> Result<Self> {
        let overlap = (length - 1).min(text.len());
        // Names for the factors of `len` letters give those of up to twice as many.
        let (mut names, mut len) = (text.clone(), 1);
        while len < overlap {
            let step = len.min(overlap - len);
            (names, len) = (pairs(&names, step)?, len + step);
        }
        let mut prefixes = memory::zeroed::<u8>(text.len() + 1 + LANES)?;
        (0..names.len()).for_each(|x| prefixes[x] = names.at(x) as u8);
        let grams = pairs(&names, 1)?;
        let mut hashes = memory::zeroed::<u64>(grams.len() + 1)?;
        (0..grams.len())
            .for_each(|x| hashes[x + 1] = hashes[x].wrapping_add(mix(grams.at(x) as u64)));
        // No stripe is tested in a text that has no gram.
        let grams = Counts::new(
            if grams.len() > 0 { grams } else { Text::new(Codes::Narrow(vec![0]), 1) },
            threads,
        )?;
        let prefixes_are_exact = names.sigma <= 256;
        Ok(Self { text: text.clone(), overlap, prefixes, prefixes_are_exact, grams, hashes })
    }

    #[inline(always)]
    pub fn test<S: Simd>(&self, simd: S, base: usize, period: usize) -> (u64, Trust) {
        if period < self.overlap {
            return (u64::MAX, Trust::None);
        }
        let (middle, planes) = (base + period, &self.grams.planes);
        let first = kernel::load(simd, &self.prefixes, base);
        let mut lanes = first.simd_eq(kernel::load(simd, &self.prefixes, middle)).to_bitmask();
        let inside = period - self.overlap;
        for plane in (0..planes.count()).map(|number| planes.plane(number)) {
            let left = kernel::load(simd, plane, base + inside) - kernel::load(simd, plane, base);
            let right =
                kernel::load(simd, plane, middle + inside) - kernel::load(simd, plane, middle);
            lanes &= left.simd_eq(right).to_bitmask();
        }
        let trust = match planes.is_exact() && self.prefixes_are_exact {
            true if period < 256 => Trust::Exact,
            // As for letters, a difference of counts moves by at most 2 from lane to lane.
            true => Trust::AllOrNone,
            false => Trust::None,
        };
        (lanes, trust)
    }

    pub fn same(&self, counter: &mut Counter, x: usize, y: usize, len: usize) -> bool {
        let first = len.min(self.overlap);
        with_codes!(self.text, |w| w[x..x + first] == w[y..y + first])
            && (len == first || counter.same(&self.grams, x, y, len - first))
    }

    pub fn hash(&self, factor: Range<usize>) -> u64 {
        let first = factor.start..factor.end.min(factor.start + self.overlap);
        let grams = match first.end == factor.end {
            true => 0,
            false => self.hashes[factor.end - self.overlap].wrapping_sub(self.hashes[factor.start]),
        };
        with_codes!(self.text, |w| w[first]
            .iter()
            .fold(grams, |hash, code| mix(hash ^ code.index() as u64)))
    }
}

/// A text whose letter x names the letters x and x + `step` of `text`.
fn pairs(text: &Text, step: usize) -> Result<Text> {
    let (mut codes, mut names) = (Codes::Narrow(Vec::new()), HashMap::new());
    for x in step..text.len() {
        let next = names.len() as u32;
        names.try_reserve(1).map_err(|_| memory::refused::<[u32; 3]>(2 * next as usize))?;
        codes.push(
            *names.entry((text.at(x - step) as u64) << 32 | text.at(x) as u64).or_insert(next),
        )?;
    }
    Ok(Text::new(codes, names.len()))
}
