//! Bounding boxes of the prefix counts, over aligned blocks of 32, 64, 128, … positions.

use fearless_simd::{i32x8, i32x16, prelude::*};
use std::ops::Range;

/// Positions in the smallest box.
pub(super) const CELL: usize = 32;
/// Each axis counts the letters of one subset of the alphabet, or sums one kind of weight.
pub(super) const AXES: usize = 8;

/// The maxima of the axes, then their negated minima, so that a union is one `max`.
pub(super) type Bounds = [i32; 2 * AXES];

/// What the boxes know of D on a tile that they cannot rule out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TileKind {
    /// D may be zero, or a multiple of 256.
    Wide,
    /// |D| < 256, so bytes tell the truth.
    Narrow,
    /// D stays so near zero that smaller tiles would rule out little.
    Dense,
}

/// A row of tiles, as a bit each.
#[derive(Default)]
pub(super) struct Judged {
    /// Those where D may be zero.
    pub left: u64,
    wide: u64,
    /// Those that are not dense.
    roomy: u64,
}

impl Judged {
    /// Takes out the first neighbouring tiles of one kind that are left.
    #[inline(always)]
    pub fn next_run(&mut self) -> Option<(Range<usize>, TileKind)> {
        let first = (self.left != 0).then(|| self.left.trailing_zeros())?;
        let (kind, alike) = match (self.wide >> first & 1, self.roomy >> first & 1) {
            (1, _) => (TileKind::Wide, self.wide),
            (_, 1) => (TileKind::Narrow, self.roomy & !self.wide),
            _ => (TileKind::Dense, !self.roomy),
        };
        let end = first + ((self.left & alike) >> first).trailing_ones();
        self.left &= u64::MAX.unbounded_shl(end);
        Some((first as usize..end as usize, kind))
    }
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

    /// Judges up to 64 tiles. Each has the 2h starts from `2 * i * h` and, for its j in `tiles`,
    /// the h periods from `j * h`, where h = `CELL << level`. Its first candidate must lie in the word.
    #[inline(always)]
    pub fn judge<S: Simd>(&self, simd: S, level: usize, i: usize, tiles: Range<usize>) -> Judged {
        debug_assert!(tiles.len() <= 64);
        let load = |bounds| i32x16::load_array_ref(simd, bounds);
        let (halves, wholes) = (&self.levels[level], &self.levels[level + 1]);
        let middles = halves[2 * i + tiles.start..][..tiles.len() + 2].windows(3);
        let ends = wholes[i + tiles.start..][..tiles.len() + 1].windows(2);
        let (start, mut judged) = (load(&wholes[i]), Judged::default());
        let [wide, narrow] = [256, 6].map(|it| i32x8::splat(simd, it << self.precision));
        // Last to first, and with no branch, since the answers are as good as random.
        for (middles, ends) in middles.zip(ends).rev() {
            let middle = load(&middles[0]).max(load(&middles[1])).max(load(&middles[2]));
            let reach = start + load(&ends[0]).max(load(&ends[1])) + opposite(middle + middle);
            let (up, down) = reach.split();
            let push = |bits: u64, is_set: bool| 2 * bits + u64::from(is_set);
            judged.left = push(judged.left, !up.min(down).simd_lt(0).any_true());
            judged.wide = push(judged.wide, up.max(down).simd_ge(wide).any_true());
            judged.roomy = push(judged.roomy, up.max(down).simd_ge(narrow).any_true());
        }
        judged
    }

    /// How many of the smallest tiles, up to `most`, may hold a square of these `periods` that starts
    /// at most a period into a word of `n` letters.
    #[inline(always)]
    pub fn first_tiles<S: Simd>(
        &self,
        simd: S,
        n: usize,
        periods: &Range<usize>,
        most: usize,
    ) -> usize {
        let (mut open, mut count) = (vec![(self.depth(), 0, 0)], 0);
        while let Some((above, i, j)) = open.pop().filter(|_| count < most) {
            let Some(level) = above.checked_sub(1).filter(|&it| it >= self.finest) else {
                count += 1;
                continue;
            };
            for (i, j) in [0, 1, 2, 3].map(|quarter| (2 * i + quarter / 2, 2 * j + quarter % 2)) {
                let h = CELL << level;
                let (start, least, end) =
                    (2 * i * h, periods.start.max(j * h), periods.end.min((j + 1) * h));
                if least.max(start) < end
                    && start + 2 * least.max(start) <= n
                    && self.judge(simd, level, i, j..j + 1).left != 0
                {
                    open.push((level, i, j));
                }
            }
        }
        count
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
