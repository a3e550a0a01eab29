//! One integer, the *key*, that stands for the vector S[x] of each cut of a balanced stretch.
//!
//! Each letter adds its *step* to the key. In `abba`, let `a` add 1 and `b` add 2: the keys are then
//! 0, 1, 3, 5, 6. The steps are as small as they can be while the keys still tell apart what the
//! caller compares. `docs/internals/algorithm.md` shows how they are chosen.

use super::Band;
use crate::support::{Result, memory};
use crate::word::{Code, Text, with_codes};
use std::ops::Range;

/// No band may be wider than this.
pub(super) const WIDEST: usize = 64;
/// The parities of this many letters fit in a byte.
const MOST_LETTERS: usize = 8;
/// Keys that grow faster than this are of no use.
const STEEPEST: f64 = 1e6;
/// The cuts at the multiples of this are stored. The others are found from there.
const SPACING: usize = 256;

/// The key of a cut, and its *class*: a bit for each letter, with the parity of its count.
#[derive(Clone, Copy, Default)]
pub(super) struct Cut {
    pub key: u64,
    pub class: u8,
}

impl Cut {
    /// The cut after a letter that has this `step`.
    #[inline(always)]
    fn after(self, step: Self) -> Self {
        Self { key: self.key + step.key, class: self.class ^ step.class }
    }
}

/// The keys of a text. They increase from cut to cut.
pub(super) struct Keys {
    text: Text,
    /// By code: what the letter adds to a cut.
    steps: Vec<Cut>,
    classes: usize,
    stored: Vec<Cut>,
}

impl Keys {
    /// Keys that tell apart two vectors if, less their linear trends, each count of one is within `widths`
    /// times the width of the letter's band of the other's. `None` if the counts stray too far. O(n).
    pub fn new(text: Text, widths: i64) -> Result<Option<Self>> {
        let bands = Band::all(&text, WIDEST)?;
        let Some(bands) = bands.filter(|bands| (1..=MOST_LETTERS).contains(&bands.len())) else {
            return Ok(None);
        };
        // The widest letter needs no digit: the length implies its count.
        let n = text.len() as i128;
        let mut digits = vec![0; text.sigma];
        let mut place = 1;
        let mut spread = 0;
        for band in &bands[..bands.len() - 1] {
            let scaled_width = i128::from(widths * band.scaled_width);
            digits[band.code] = place;
            spread += place * (scaled_width - i128::from(band.total));
            place *= scaled_width / n + 1;
        }
        // The least weight of a position for which keys grow faster than they can stray.
        let position = spread.div_euclid(n) + 1;
        let mut steps = vec![Cut::default(); text.sigma];
        let mut last_key = 0;
        for (bit, band) in bands.iter().enumerate() {
            let step = position + digits[band.code];
            steps[band.code] = Cut { key: step as u64, class: 1 << bit };
            last_key += step * i128::from(band.total);
        }
        if last_key as f64 / n as f64 >= STEEPEST {
            return Ok(None);
        }

        let mut stored = Vec::new();
        memory::reserve(&mut stored, text.len() / SPACING + 1)?;
        let mut cut = Cut::default();
        stored.push(cut);
        with_codes!(text, |w| for letters in w.chunks_exact(SPACING) {
            cut = letters.iter().fold(cut, |cut, code| cut.after(steps[code.index()]));
            stored.push(cut);
        });
        Ok(Some(Self { text, steps, classes: 1 << bands.len(), stored }))
    }

    /// The number of letters, which is one less than that of the cuts.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// Every class is below this.
    pub fn classes(&self) -> usize {
        self.classes
    }

    /// The mean step.
    pub fn slope(&self) -> f64 {
        self.at(self.len()).key as f64 / self.len() as f64
    }

    /// The cut after `position` letters.
    pub fn at(&self, position: usize) -> Cut {
        let stored = self.stored[position / SPACING];
        (position / SPACING * SPACING..position).fold(stored, |cut, at| self.after(cut, at))
    }

    /// The cut that follows `cut`, which is the one at `position`.
    #[inline(always)]
    pub fn after(&self, cut: Cut, position: usize) -> Cut {
        cut.after(self.steps[self.text.at(position)])
    }

    /// The positions of the cuts whose keys lie in `wanted`.
    pub fn positions_of(&self, wanted: Range<u64>) -> Range<usize> {
        self.cuts_below(wanted.start)..self.cuts_below(wanted.end)
    }

    /// The number of cuts whose keys are below `key`.
    fn cuts_below(&self, key: u64) -> usize {
        let Some(last) = self.stored.partition_point(|cut| cut.key < key).checked_sub(1) else {
            return 0;
        };
        let (mut position, mut cut) = (last * SPACING, self.stored[last]);
        while cut.key < key && position < self.len() {
            cut = self.after(cut, position);
            position += 1;
        }
        position + usize::from(cut.key < key)
    }

    /// Calls `visit` on the cuts at `positions`, in order.
    #[inline(always)]
    pub fn visit(&self, positions: Range<usize>, mut visit: impl FnMut(Cut)) {
        if positions.is_empty() {
            return;
        }
        let mut cut = self.at(positions.start);
        visit(cut);
        with_codes!(self.text, |w| for code in &w[positions.start..positions.end - 1] {
            cut = cut.after(self.steps[code.index()]);
            visit(cut);
        });
    }
}
