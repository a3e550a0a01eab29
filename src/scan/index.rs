//! Everything that is built once for a word and then only read.

use super::boxes::{AXES, Boxes, CELL, TileKind};
use super::tiles::Tiles;
use super::{Counts, EXACT_LETTERS, LANES, NonAbelian, Planes, kernel};
use crate::scan::{Algorithm, Options};
use crate::support::{Progress, Result};
use crate::word::Text;
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// Below this period, counts cannot differ by 256.
pub(super) const SHORT_PERIOD: usize = 256;

/// From this period on, few stripes of a genome come near to having a square.
const SPARSE_PERIOD: usize = 24;

/// Below which period equal bytes mean equal counts.
#[derive(Clone, Copy)]
pub(super) struct Trusted {
    anywhere: usize,
    /// Where the boxes bound |D| below 256.
    if_narrow: usize,
}

impl Trusted {
    #[inline(always)]
    pub fn anywhere(self) -> usize {
        self.anywhere
    }

    #[inline(always)]
    pub fn in_tile(self, kind: TileKind) -> usize {
        match kind {
            TileKind::Wide => self.anywhere,
            TileKind::Narrow | TileKind::Dense => self.if_narrow,
        }
    }
}

pub(crate) struct Index {
    pub counts: Counts,
    pub level: Level,
    /// A scan may stop halfway once this is cancelled, so check it after each.
    pub(super) progress: Progress,
    /// Absent when pruning is off or all periods are short.
    pub(super) boxes: Option<Boxes>,
    /// Has the last word, unless the equivalence is abelian.
    pub(super) non_abelian: Option<NonAbelian>,
    /// From this period on, the kernel first asks whether a stripe comes near to having a square.
    pub(super) sparse_from: usize,
    trusted: Trusted,
}

impl Index {
    /// O(n) time and memory.
    pub fn new(text: Text, options: &Options) -> Result<Self> {
        Self::build(text, options, 0, None)
    }

    /// An index for the squares of these `periods` that start at most a period into the word, or
    /// `None` if there are none.
    ///
    /// Often few such tiles survive in a long word of four letters or more, and it then does without
    /// small boxes. If none does, as in a chromosome with gaps, it does without planes too.
    pub fn for_first_squares(
        text: Text,
        periods: &Range<usize>,
        options: &Options,
    ) -> Result<Option<Self>> {
        const FINEST: usize = 4;
        /// Smaller boxes for so many letters are built in the time that one such tile is scanned.
        const LETTERS_PER_TILE: usize = 8192;
        if text.len() < 1 << 18 || !Self::prunes(&text, options) {
            return Self::new(text, options).map(Some);
        }
        let (letters, threads) = (Planes::letters_of(&text, options.threads)?, options.threads);
        if !(4..=EXACT_LETTERS).contains(&letters.len()) || text.sigma > 256 {
            return Self::build(text, options, if letters.len() < 4 { 0 } else { FINEST }, None)
                .map(Some);
        }
        let boxes = Boxes::new(&text, &letters, FINEST, options.level, threads)?;
        options.progress.check()?;
        let many = text.len() / LETTERS_PER_TILE;
        match dispatch!(options.level, simd => boxes.first_tiles(simd, text.len(), periods, many)) {
            0 => Ok(None),
            few if few < many => {
                Self::build(text, options, FINEST, Some((letters, boxes))).map(Some)
            }
            _ => {
                drop(boxes);
                // The smallest boxes would double the memory of a long word.
                let finest = if text.len() < 1 << 22 { 0 } else { FINEST / 2 };
                Self::build(text, options, finest, None).map(Some)
            }
        }
    }

    fn prunes(text: &Text, options: &Options) -> bool {
        options.algorithm != Algorithm::Unpruned
            && options.max_period.min(text.len() / 2) >= SHORT_PERIOD
    }

    /// With boxes from the level `finest` up, unless the letters and the boxes are `known`.
    fn build(
        text: Text,
        options: &Options,
        finest: usize,
        known: Option<(Vec<(u32, u32)>, Boxes)>,
    ) -> Result<Self> {
        options.progress.check()?;
        let threads = options.threads.only_if(text.len() >= 1 << 16);
        let prune = Self::prunes(&text, options);
        let non_abelian = NonAbelian::new(&text, &options.equivalence, threads)?;
        let (counts, boxes, short_period);
        // With no weights, equivalent blocks are anagrams, so counts of letters lose none.
        if let Some(weights) = options.equivalence.weights() {
            // Under a modulus, neither bytes nor boxes of the sums say anything.
            let shown = if weights.modulus.is_some() { 0 } else { weights.columns.len().min(AXES) };
            let columns = &weights.columns[..shown];
            counts = Counts::of_weights(text, columns, threads)?;
            boxes = (prune && shown > 0).then(|| Boxes::of_weights(&counts.text, columns, threads));
            short_period = match shown == weights.columns.len() {
                true => (255 / weights.largest.max(1)) as usize + 1,
                false => 0,
            };
        } else {
            if let Some((letters, known)) = known {
                (counts, boxes) = (Counts::of_letters(text, letters, threads)?, Some(Ok(known)));
            } else {
                counts = Counts::new(text, threads)?;
                options.progress.check()?;
                let Counts { text, planes, .. } = &counts;
                let letters = Some(planes.counted()).filter(|it| !it.is_empty());
                let letters = letters.unwrap_or(&planes.letters);
                // The sparse sweep passes over periods sooner than the smallest boxes rule them out.
                // A balanced word has no sparse sweep, but those boxes rule out little in it.
                let has_four_letters = has_sparse_planes(planes) && non_abelian.is_none();
                let finest = finest.max(usize::from(has_four_letters));
                boxes = prune.then(|| Boxes::new(text, letters, finest, options.level, threads));
            }
            short_period = if non_abelian.is_some() { 0 } else { SHORT_PERIOD };
        }
        let boxes = boxes.transpose()?;
        let all_narrow = counts.planes.is_balanced || boxes.as_ref().is_some_and(Boxes::all_narrow);
        let is_scaled = boxes.as_ref().is_some_and(|boxes| boxes.is_scaled);
        let narrow_period = if short_period == 0 || is_scaled { short_period } else { usize::MAX };
        let anywhere = if all_narrow { narrow_period } else { short_period };
        // Boxes can only add to what bytes prove.
        debug_assert!(anywhere <= narrow_period);
        let trusted = Trusted { anywhere, if_narrow: narrow_period };
        let (level, progress) = (options.level, options.progress.clone());
        let is_sparse = has_sparse_planes(&counts.planes) && non_abelian.is_none() && !all_narrow;
        let sparse_from = if is_sparse { SPARSE_PERIOD } else { usize::MAX };
        Ok(Self { counts, non_abelian, level, progress, boxes, sparse_from, trusted })
    }

    pub fn has_boxes(&self) -> bool {
        self.boxes.is_some()
    }

    /// Whether the counts stay so near their trend that little is likely to be pruned.
    pub fn is_balanced(&self) -> bool {
        self.boxes.as_ref().is_none_or(Boxes::all_narrow)
    }

    /// About what share of the candidates for k-powers inside `range` the boxes cannot rule out.
    pub fn unpruned_share(&self, range: Range<usize>, periods: &Range<usize>, k: usize) -> f64 {
        /// The number of stripes at which the boxes are asked.
        const SAMPLES: usize = 8;
        if !self.has_boxes() {
            return 1.0;
        }
        let mut tiles = Tiles::default();
        let mut left = 0;
        let mut all = 1;
        for sample in 0..SAMPLES {
            let base = (range.start + range.len() * sample / SAMPLES) / LANES * LANES;
            let periods = periods.start..periods.end.min((range.end - base) / k + 1);
            if !periods.is_empty() {
                let unpruned = self.unpruned_periods(&mut tiles, base, &periods, k);
                left += unpruned.iter().map(|it| it.len()).sum::<usize>();
                all += periods.len();
            }
        }
        left as f64 / all as f64
    }

    /// Those of `periods` that the boxes cannot rule out for k-powers in the stripe at `base`. They
    /// come as whole tiles, which may reach past both ends of `periods`.
    pub(super) fn unpruned_periods(
        &self,
        tiles: &mut Tiles,
        base: usize,
        periods: &Range<usize>,
        k: usize,
    ) -> Vec<Range<usize>> {
        let Some(boxes) = &self.boxes else { return vec![periods.clone()] };
        let spans =
            dispatch!(self.level, simd => tiles.survivors(simd, boxes, base, periods, k, None));
        spans.iter().map(|span| CELL * span.tiles.start..CELL * span.tiles.end).collect()
    }

    pub fn len(&self) -> usize {
        self.counts.text.len()
    }

    /// The lanes of the stripe at `base` whose block has the vector of the block in `lane`. Within
    /// a stripe the blocks' counts differ by less than 256, so bytes compare them.
    #[inline(always)]
    pub fn lanes_like<S: Simd>(&self, simd: S, base: usize, period: usize, lane: usize) -> u64 {
        let (planes, mut alike) = (&self.counts.planes, u64::MAX);
        debug_assert!(planes.is_exact());
        for plane in (0..planes.count()).map(|number| planes.plane(number)) {
            let blocks = kernel::load(simd, plane, base + period) - kernel::load(simd, plane, base);
            let own = plane[base + period + lane].wrapping_sub(plane[base + lane]);
            alike &= blocks.simd_eq(own).to_bitmask();
        }
        alike
    }

    /// Below this period, `blocks` blocks from the stripe at `base` are equivalent if they
    /// agree in every plane.
    #[inline(always)]
    pub(super) fn trusted_below(&self, base: usize, blocks: usize) -> Trusted {
        let most = match self.counts.planes.exact_until(base) {
            usize::MAX => return self.trusted,
            _ if self.non_abelian.is_some() => return self.trusted,
            end => end.saturating_sub(base + LANES) / blocks,
        };
        let Trusted { anywhere, if_narrow } = self.trusted;
        Trusted { anywhere: anywhere.min(most), if_narrow: if_narrow.min(most) }
    }
}

/// Whether [`sparse::sweep`](super::sparse::sweep) can read these planes.
fn has_sparse_planes(planes: &Planes) -> bool {
    planes.count() == kernel::SWEPT_PLANES && !planes.counted().is_empty()
}
