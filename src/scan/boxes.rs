//! Bounding boxes of the prefix counts, over aligned blocks of 32, 64, 128, … positions.

use fearless_simd::{i32x16, prelude::*};
use std::ops::Range;

/// Positions in the smallest box.
pub(super) const CELL: usize = 32;
/// Each axis counts the letters of one subset of the alphabet, or sums one kind of weight.
pub(super) const AXES: usize = 8;

/// The maxima of the axes, then their negated minima, so that a union is one `max`.
pub(super) type Bounds = [i32; 2 * AXES];

/// What the boxes know of D on a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TileKind {
    /// D is never zero.
    Empty,
    /// D may be zero, or a multiple of 256.
    Wide,
    /// |D| < 256, so bytes tell the truth.
    Narrow,
    /// D stays so near zero that smaller tiles would rule out little.
    Dense,
}

/// Boxes of the counts less their linear trend, which cancels in D. Rounding is outward.
pub(super) struct Boxes {
    /// `levels[l][i]` covers the positions from `i * (CELL << l)`. Two empty boxes
    /// follow the last. The levels below `finest` have none.
    pub levels: Vec<Vec<Bounds>>,
    pub finest: usize,
    /// Fraction bits of the bounds: as many as cannot overflow, up to 4.
    pub precision: u32,
    /// Whether the bounds are in a larger unit, and so say nothing about bytes.
    pub is_scaled: bool,
}

impl Boxes {
    /// The number of tile sizes. One tile of the largest holds every candidate.
    pub fn depth(&self) -> usize {
        self.levels.len() - 1
    }

    /// Whether |D| < 256 for every candidate in the word.
    pub fn all_narrow(&self) -> bool {
        let root = &self.levels[self.depth()][0];
        (0..AXES).all(|axis| root[axis] + root[AXES + axis] < 128 << self.precision)
    }

    /// Judges the tile of the starts from `2 * i * h` and the periods from `j * h`, 2h
    /// starts by h periods, where h = `CELL << level`. Its first candidate must lie in
    /// the word.
    #[inline(always)]
    pub fn judge<S: Simd>(&self, simd: S, level: usize, i: usize, j: usize) -> TileKind {
        let load = |bounds| i32x16::load_array_ref(simd, bounds);
        let (halves, wholes) = (&self.levels[level], &self.levels[level + 1]);
        let (middles, ends) = (&halves[2 * i + j..][..3], &wholes[i + j..][..2]);
        let middle = load(&middles[0]).max(load(&middles[1])).max(load(&middles[2]));
        let end = load(&ends[0]).max(load(&ends[1]));
        let reach = load(&wholes[i]) + end + opposite(middle) + opposite(middle);
        let reaches = |bound: i32| reach.simd_ge(bound << self.precision).any_true();
        if reach.simd_lt(0).any_true() {
            TileKind::Empty
        } else if reaches(256) {
            TileKind::Wide
        } else if reaches(6) {
            TileKind::Narrow
        } else {
            TileKind::Dense
        }
    }

    /// Whether some smallest tile may hold a square of these `periods` that starts at most a period
    /// into a word of `n` letters.
    #[inline(always)]
    pub fn allow_first_square<S: Simd>(&self, simd: S, n: usize, periods: &Range<usize>) -> bool {
        let mut open = vec![(self.depth(), 0, 0)];
        while let Some((above, i, j)) = open.pop() {
            let Some(level) = above.checked_sub(1).filter(|&it| it >= self.finest) else {
                return true;
            };
            for (i, j) in [0, 1, 2, 3].map(|quarter| (2 * i + quarter / 2, 2 * j + quarter % 2)) {
                let h = CELL << level;
                let (start, least, end) =
                    (2 * i * h, periods.start.max(j * h), periods.end.min((j + 1) * h));
                if least.max(start) < end
                    && start + 2 * least.max(start) <= n
                    && self.judge(simd, level, i, j) != TileKind::Empty
                {
                    open.push((level, i, j));
                }
            }
        }
        false
    }

    /// Whether the tile that [`judge`](Self::judge) takes may hold `k` equivalent blocks.
    ///
    /// The boxes of two cuts bound the sum of the blocks between them, and so their mean. All
    /// these bounds must overlap, if the blocks are the same. This tries the first four blocks
    /// and the last.
    #[inline(always)]
    pub fn may_hold<S: Simd>(&self, simd: S, level: usize, i: usize, j: usize, k: usize) -> bool {
        if 2 * i + k * j >= self.levels[level].len() - 2 {
            return false;
        }
        let mut cuts = [i32x16::splat(simd, 0); 5];
        let mut block = i32x16::splat(simd, i32::MAX);
        for cut in 0..k.min(4) + 1 {
            cuts[cut] = self.cut(simd, level, i, j, cut);
            for halvings in 0..3u32 {
                if let Some(earlier) = cut.checked_sub(1 << halvings) {
                    let sum = cuts[cut] + opposite(cuts[earlier]);
                    block = block.min((sum + ((1 << halvings) - 1)) >> halvings);
                }
            }
        }
        if k > 4 {
            let before_last = self.cut(simd, level, i, j, k - 1);
            block = block.min(self.cut(simd, level, i, j, k) + opposite(before_last));
        }
        !(block + opposite(block)).simd_lt(0).any_true()
    }

    /// The box of the positions `start + cut * period` over a tile.
    #[inline(always)]
    fn cut<S: Simd>(&self, simd: S, mut level: usize, i: usize, j: usize, cut: usize) -> i32x16<S> {
        let mut first = 2 * i + cut * j;
        let mut end = first + cut + 2;
        while end - first > 6 && level < self.depth() {
            (level, first, end) = (level + 1, first / 2, end.div_ceil(2));
        }
        let (boxes, mut union) = (&self.levels[level], i32x16::splat(simd, i32::MIN));
        for bounds in &boxes[first..end.min(boxes.len())] {
            union = union.max(i32x16::load_array_ref(simd, bounds));
        }
        union
    }
}

/// The box of the negated values, whose maxima are the negated minima.
#[inline(always)]
fn opposite<S: Simd>(bounds: i32x16<S>) -> i32x16<S> {
    let (maxima, minima) = bounds.split();
    minima.combine(maxima)
}
