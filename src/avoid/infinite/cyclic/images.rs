//! Draws images of 0 from both ends, so that they stay free where two of them meet.
//!
//! If the image has a letter that is d more than the one before, then in the fixed point some image
//! is followed by itself plus d. Call that place the *junction* of d. Most free words fail at a
//! junction, so all are tested as the ends grow. With five letters, the prefix 03 and the suffix 140
//! have the differences 3, 3 and 1, and so need 140·31 and 140·14 to be free.
//!
//! An image is *symmetric* if its differences read the same backwards, as in 0134. Its fixed point
//! then has each factor's mirror image, negated. That halves the powers to avoid, and the letters to
//! choose, so a search reaches twice the length.

use crate::avoid::growing::GrowingWord;
use crate::scan::each_lane;
use crate::support::Random;

/// The choice of one more difference. All fields are sets of differences, as bits.
struct Choice {
    untried: u64,
    /// Those that the ends have so far, and those whose junctions are still free.
    used: u64,
    open: u64,
}

pub(super) struct Images {
    word: GrowingWord,
    sigma: u8,
    is_symmetric: bool,
    longest: usize,
    prefix: Vec<u8>,
    /// From the last letter backwards.
    suffix: Vec<u8>,
    choices: Vec<Choice>,
}

impl Images {
    /// Those of up to `longest` letters.
    pub fn new(
        empty: &GrowingWord,
        longest: usize,
        is_symmetric: bool,
        random: &mut Random,
    ) -> Self {
        let (mut word, sigma) = (empty.clone(), empty.weights().len());
        word.push(0);
        let open = word.next_letters();
        // Each level takes the last letter off a junction's difference, which may bring that to 0.
        let last = if open & 1 == 1 { random.below(sigma) as u8 } else { 0 };
        let (prefix, suffix, choices) =
            (vec![0], vec![last], vec![Choice { untried: open, used: 0, open }]);
        Self { word, sigma: sigma as u8, is_symmetric, longest, prefix, suffix, choices }
    }

    /// Whether the latest letter leaves this junction free. One in the suffix is tested in the
    /// mirror, which is exact below the exponent 2. Past that, it only loses some images.
    fn is_open(&mut self, difference: u8, is_in_prefix: bool) -> bool {
        let Self { word, sigma, prefix, suffix, .. } = self;
        let (before, after, shift) = if is_in_prefix {
            (suffix, prefix, difference)
        } else {
            (prefix, suffix, *sigma - difference)
        };
        word.truncate(0);
        before.iter().rev().for_each(|&it| word.push(it));
        after[..after.len() - 1].iter().for_each(|&it| word.push(sum(it, shift, *sigma)));
        word.try_push(sum(after[after.len() - 1], shift, *sigma))
    }

    /// Takes one step of backtracking; `None` if there are no more. It gives the images that the
    /// ends then make, which may have powers across their middle.
    pub fn next(&mut self, random: &mut Random) -> Option<Vec<Vec<u8>>> {
        let (depth, sigma) = (self.choices.len(), self.sigma);
        let choice = self.choices.last_mut()?;
        let Some(step) =
            each_lane(choice.untried).nth(random.below(choice.untried.count_ones() as usize))
        else {
            self.choices.pop();
            return Some(Vec::new());
        };
        choice.untried &= !(1 << step);
        let (used, mut open) = (choice.used | 1 << step, choice.open);

        let is_in_prefix = self.is_symmetric || depth % 2 == 1;
        self.prefix.truncate(if self.is_symmetric { depth } else { depth / 2 + 1 });
        self.suffix.truncate(if self.is_symmetric { depth } else { depth.div_ceil(2) });
        let grow = |end: &mut Vec<u8>, by: u8| end.push(sum(end[end.len() - 1], by, sigma));
        if is_in_prefix {
            grow(&mut self.prefix, step as u8);
        }
        if self.is_symmetric || !is_in_prefix {
            grow(&mut self.suffix, sigma - step as u8);
        }
        if !each_lane(used).all(|it| self.is_open(it as u8, is_in_prefix)) {
            return Some(Vec::new());
        }
        for difference in each_lane(open & !used) {
            open &= !(u64::from(!self.is_open(difference as u8, is_in_prefix)) << difference);
        }
        if self.prefix.len() + self.suffix.len() < self.longest {
            self.choices.push(Choice { untried: open, used, open });
        }

        // The ends are joined by one more difference or, if symmetric, may share a letter.
        let (prefix, suffix) = (&self.prefix, &self.suffix);
        let middle = sum(suffix[suffix.len() - 1], sigma - prefix[prefix.len() - 1], sigma);
        let joins = [open >> middle & 1 == 1, self.is_symmetric && middle == 0];
        let image = |shared: usize| {
            prefix.iter().chain(suffix.iter().rev().skip(shared)).copied().collect()
        };
        Some((0..2).filter(|&shared| joins[shared]).map(image).collect())
    }
}

/// Modulo σ, for a sum below 2σ.
fn sum(a: u8, b: u8, sigma: u8) -> u8 {
    (a + b).min((a + b).wrapping_sub(sigma))
}
