//! Exact questions about the Parikh vectors of factors, for any alphabet.

use super::Planes;
use super::difference::{Difference, Samples};
use super::index::SHORT_PERIOD;
use super::planes::EXACT_LETTERS;
use crate::support::{Result, Threads};
use crate::word::Text;
use std::hint::select_unpredictable;
use std::ops::Range;

/// The prefix counts of a text, shared by all threads.
pub(crate) struct Counts {
    pub text: Text,
    pub planes: Planes,
    samples: Samples,
    /// The word's code for each code of `text`; empty if they are the same.
    codes: Vec<u32>,
}

impl Counts {
    pub fn new(text: Text, threads: Threads) -> Result<Self> {
        let (text, codes) = text.compact()?;
        let letters = Planes::letters_of(&text, threads)?;
        Ok(Self { codes, ..Self::of_letters(text, letters, threads)? })
    }

    /// For a text whose alphabet is not far larger than it, and whose letters are counted.
    pub fn of_letters(text: Text, letters: Vec<(u32, u32)>, threads: Threads) -> Result<Self> {
        let planes = Planes::new(&text, letters, threads)?;
        let samples = if planes.is_exact() { Samples::default() } else { Samples::new(&text)? };
        Ok(Self { text, planes, samples, codes: Vec::new() })
    }

    /// Planes of weights in place of counts. They serve the kernel, and answer no question.
    pub fn of_weights(text: Text, columns: &[Vec<u64>], threads: Threads) -> Result<Self> {
        let planes = Planes::of_weights(&text, columns, threads)?;
        Ok(Self { text, planes, samples: Samples::default(), codes: Vec::new() })
    }

    /// The non-zero counts of `factor` as (code, count), by code.
    pub fn vector(&self, factor: Range<usize>) -> Vec<(usize, usize)> {
        let mut vector: Vec<(usize, usize)> = Vec::new();
        if self.planes.exact_until(factor.start) >= factor.end {
            let mut rest = factor.len();
            for (plane, &(code, _)) in self.planes.counted().iter().enumerate() {
                let counted = plane < self.planes.count();
                let count = if counted { self.occurrences(plane, &factor) as usize } else { rest };
                rest -= count;
                if count > 0 {
                    vector.push((code as usize, count));
                }
            }
        } else {
            let mut codes: Vec<usize> = factor.map(|position| self.text.at(position)).collect();
            codes.sort_unstable();
            vector.extend(codes.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())));
        }
        if !self.codes.is_empty() {
            vector.iter_mut().for_each(|(code, _)| *code = self.codes[*code] as usize);
        }
        vector.sort_unstable();
        vector
    }

    /// The length of `part`, once it has given up letters at its start or its end until it fits in
    /// `block`. In a balanced word it gives up a few. If that takes longer, or the planes cannot
    /// tell, the error is a bound on the length.
    #[inline(always)]
    fn shrunk(
        &self,
        mut part: Range<usize>,
        block: Range<usize>,
        at_end: bool,
    ) -> Result<usize, usize> {
        const STEPS: usize = 12;
        let count = self.planes.count();
        if !self.planes.is_exact() || count >= EXACT_LETTERS {
            return Err(part.len());
        }
        // By the letters' rank: what the part has more than the block.
        let mut excess = [0; EXACT_LETTERS];
        let (mut rest, mut total) = (part.len() as i32 - block.len() as i32, 0);
        for (plane, excess) in excess[..count].iter_mut().enumerate() {
            *excess =
                self.occurrences(plane, &part) as i32 - self.occurrences(plane, &block) as i32;
            (rest, total) = (rest - *excess, total + (*excess).max(0));
        }
        (excess[count], total) = (rest, total + rest.max(0));
        for _ in 0..STEPS {
            if total == 0 {
                return Ok(part.len());
            }
            let position = if at_end { part.next_back() } else { part.next() };
            let code = self.text.at(position.expect("a part with an excess has letters")) as u32;
            let rank = self.planes.letters.iter().take_while(|it| it.0 != code).count();
            total -= i32::from(excess[rank] > 0);
            excess[rank] -= 1;
        }
        Err(part.len() - total as usize)
    }

    /// How often the letter of an exact plane occurs in `factor`.
    #[inline(always)]
    pub fn occurrences(&self, plane: usize, factor: &Range<usize>) -> u32 {
        self.planes.prefix(plane, factor.end) - self.planes.prefix(plane, factor.start)
    }
}

/// One thread's means of comparing factors: O(1) a question on exact planes, and
/// otherwise the lesser of O(σ), their length, and the distance from the last pair.
/// It must be used with one [`Counts`] only.
#[derive(Default)]
pub(crate) struct Counter(Difference);

impl Counter {
    /// Whether the factors of `len` letters at `x` and at `y` are equivalent.
    #[inline(always)]
    pub fn same(&mut self, counts: &Counts, x: usize, y: usize, len: usize) -> bool {
        self.fits(counts, x..x + len, y..y + len)
    }

    /// How many letters before and after `blocks`, which are equivalent blocks of `period`
    /// letters, fit inside one of them; fewer than `period` on each side.
    #[inline]
    pub fn overhangs(
        &mut self,
        counts: &Counts,
        blocks: Range<usize>,
        period: usize,
    ) -> (usize, usize) {
        let (Range { start, end }, planes) = (blocks, &counts.planes);
        let most = [start, counts.text.len() - end].map(|room| room.min(period - 1));
        if planes.count() == 3 && planes.exact_until(start - most[0]) >= end + most[1] {
            return match period < SHORT_PERIOD {
                true => dna_overhangs::<true>(planes, start..end, period, most),
                false => dna_overhangs::<false>(planes, start..end, period, most),
            };
        }
        let head = counts.shrunk(start - most[0]..start, start..start + period, false);
        let tail = counts.shrunk(end..end + most[1], end - period..end, true);
        (
            head.unwrap_or_else(|most| {
                last_true(most, |len| self.fits(counts, start - len..start, start..start + period))
            }),
            tail.unwrap_or_else(|most| {
                last_true(most, |len| self.fits(counts, end..end + len, end - period..end))
            }),
        )
    }

    /// Whether P(x) ≤ P(y).
    #[inline(always)]
    pub fn fits(&mut self, counts: &Counts, x: Range<usize>, y: Range<usize>) -> bool {
        if counts.planes.exact_until(x.start.min(y.start)) < x.end.max(y.end) {
            return self.0.fits(&counts.text, &counts.samples, x, y);
        }
        let (mut fits, mut spare) = (true, y.len() as i64 - x.len() as i64);
        for plane in 0..counts.planes.count() {
            let room =
                i64::from(counts.occurrences(plane, &y)) - i64::from(counts.occurrences(plane, &x));
            fits &= room >= 0;
            spare -= room;
        }
        // What is spare belongs to the letter without a plane.
        fits && spare >= 0
    }
}

/// [`Counter::overhangs`] for four letters, with the block's counts held in registers,
/// and in bytes alone if the period is `SHORT`.
#[inline(always)]
fn dna_overhangs<const SHORT: bool>(
    planes: &Planes,
    blocks: Range<usize>,
    period: usize,
    most: [usize; 2],
) -> (usize, usize) {
    #[inline(always)]
    fn prefix<const SHORT: bool>(planes: &Planes, bytes: [&[u8]; 3], x: usize) -> [u32; 3] {
        match SHORT {
            true => [bytes[0][x].into(), bytes[1][x].into(), bytes[2][x].into()],
            false => [planes.prefix(0, x), planes.prefix(1, x), planes.prefix(2, x)],
        }
    }
    let vector = |from: [u32; 3], to: [u32; 3], len: usize| {
        let count = |plane: usize| {
            to[plane].wrapping_sub(from[plane]) & if SHORT { 0xff } else { u32::MAX }
        };
        [count(0), count(1), count(2), len as u32 - count(0) - count(1) - count(2)]
    };
    let bytes = [planes.plane(0), planes.plane(1), planes.plane(2)];
    let at = |x| prefix::<SHORT>(planes, bytes, x);
    let (start, end) = (at(blocks.start), at(blocks.end));
    let room = vector(start, at(blocks.start + period), period);
    let fits =
        |[a, b, c, d]: [u32; 4]| (a <= room[0]) & (b <= room[1]) & (c <= room[2]) & (d <= room[3]);
    // The two searches take turns, so that the processor can work on both at once.
    let (mut head, mut tail) = (0, 0);
    let mut step = period.next_power_of_two() / 2;
    while step > 0 {
        let (longer_head, longer_tail) = (most[0].min(head + step), most[1].min(tail + step));
        let head_fits = fits(vector(at(blocks.start - longer_head), start, longer_head));
        let tail_fits = fits(vector(end, at(blocks.end + longer_tail), longer_tail));
        head = select_unpredictable(head_fits, longer_head, head);
        tail = select_unpredictable(tail_fits, longer_tail, tail);
        step /= 2;
    }
    (head, tail)
}

/// The greatest x ≤ `most` for which `holds`, which is true from 0 up to some point.
#[inline(always)]
fn last_true(most: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut candidates) = (0, most + 1);
    while candidates > 1 {
        let half = candidates / 2;
        low = select_unpredictable(holds(low + half), low + half, low);
        candidates -= half;
    }
    low
}
