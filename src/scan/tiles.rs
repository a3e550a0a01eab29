//! The periods that survive box pruning, for one stripe after another.

use super::boxes::{Boxes, CELL, TileKind};
use super::{LANES, each_lane};
use fearless_simd::Simd;
use std::ops::Range;

/// Neighbouring tiles of one kind, as indices along the period axis.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub tiles: Range<usize>,
    pub kind: TileKind,
}

/// A path down the tree of start blocks, with the tiles that survive at each depth.
/// Moving to the next stripe redoes only the blocks that changed, two on average.
#[derive(Default)]
pub(super) struct Tiles {
    /// By level: the block of starts, and its survivors.
    path: Vec<(usize, Vec<Span>)>,
    /// The stripe and periods last asked for. The path holds for later stripes and for
    /// any part of those periods.
    base: usize,
    periods: Range<usize>,
}

impl Tiles {
    /// The survivors among `periods` for the stripe at `base`, in tiles of [`CELL`]
    /// periods. A square of each of `periods` must fit at `base`. Tiles go if they hold no
    /// `k` equivalent blocks, or only ones inside `left_out`; `k` must not change between calls.
    #[inline(always)]
    pub fn survivors<S: Simd>(
        &mut self,
        simd: S,
        boxes: &Boxes,
        base: usize,
        periods: &Range<usize>,
        k: usize,
        left_out: Option<&Range<usize>>,
    ) -> &[Span] {
        let depth = boxes.depth();
        if self.path.is_empty() {
            self.path.resize(depth + 1, (0, Vec::new()));
            self.path[depth].1.push(Span { tiles: 0..1, kind: TileKind::Wide });
        }
        let holds = base >= self.base
            && periods.start >= self.periods.start
            && periods.end <= self.periods.end;
        (self.base, self.periods) = (base, periods.clone());
        let block = |level: usize| (base / LANES) >> level;
        let kept = |level: &usize| holds && self.path[*level].0 == block(*level);
        let stale = (0..depth).find(kept).unwrap_or(depth);

        for level in (0..stale).rev() {
            let (below, above) = self.path.split_at_mut(level + 1);
            let (own_block, spans) = &mut below[level];
            *own_block = block(level);
            spans.clear();
            let height = CELL << level;
            let mut wanted = periods.start / height..periods.end.div_ceil(height);
            let starts = 2 * height * block(level)..2 * height * (block(level) + 1);
            if let Some(range) = left_out.filter(|range| range.start <= starts.start) {
                wanted.start = wanted.start.max(range.end.saturating_sub(starts.end) / k / height);
            }
            for parent in &above[0].1 {
                let tiles = (2 * parent.tiles.start).max(wanted.start)
                    ..(2 * parent.tiles.end).min(wanted.end);
                if (parent.kind == TileKind::Dense && k == 2) || level < boxes.finest {
                    append(spans, tiles, parent.kind);
                    continue;
                }
                for from in tiles.clone().step_by(64) {
                    let row = from..tiles.end.min(from + 64);
                    let mut judged = boxes.judge(simd, level, block(level), row);
                    for tile in each_lane(if k > 2 { judged.left } else { 0 }) {
                        let is_empty = !boxes.may_hold(simd, level, block(level), from + tile, k);
                        judged.left ^= u64::from(is_empty) << tile;
                    }
                    while let Some((run, kind)) = judged.next_run() {
                        append(spans, from + run.start..from + run.end, kind);
                    }
                }
            }
        }
        &self.path[0].1
    }
}

#[inline(always)]
fn append(spans: &mut Vec<Span>, tiles: Range<usize>, kind: TileKind) {
    match spans.last_mut() {
        _ if tiles.is_empty() => {}
        Some(last) if last.tiles.end == tiles.start && last.kind == kind => {
            last.tiles.end = tiles.end;
        }
        _ => spans.push(Span { tiles, kind }),
    }
}
