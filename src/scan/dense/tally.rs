//! The fewest bits that decide the squares of a stretch that keeps to a line.
//!
//! If a letter's count stays in a band of width W, its share of D lies within 2W of zero, so the
//! count modulo 2ᵇ > 2W decides it. One weighted sum of the counts may do for all letters in fewer
//! bits. In Tribonacci's word each share is within 2 of zero. Two counts take four bits, but
//! D₀ + 3·D₁ is a multiple of 8 only for D = 0.

use super::Band;

/// The kernel takes no deeper tally.
const DEEPEST: usize = 6;

/// A sum of weights along the word, modulo 2 to the power `depth`.
pub(super) struct Tally {
    /// By code. The others weigh nothing.
    pub weights: Vec<(usize, u8)>,
    pub depth: usize,
}

impl Tally {
    /// Tallies that are all zero on D only if D is, for a text of `len` letters with these `bands`.
    pub fn deciding(bands: &[Band], len: usize) -> Vec<Self> {
        let reaches: Vec<i64> = bands.iter().map(|it| 2 * it.scaled_width / len as i64).collect();
        // The widest letter needs no weight: the length implies its count.
        let counted = bands.iter().zip(&reaches).take(bands.len() - 1);
        let apart = counted.map(|(band, reach)| Self {
            weights: vec![(band.code, 1)],
            depth: (*reach).max(1).ilog2() as usize + 1,
        });
        let apart: Vec<Self> = apart.collect();
        let planes: usize = apart.iter().map(|tally| tally.depth).sum();
        // Otherwise the search is long, and no sum is short enough.
        if !matches!(apart.len(), 2 | 3) || planes > DEEPEST + 3 {
            return apart;
        }
        let differences = differences(&reaches);
        let joint = (1..planes.min(DEEPEST + 1)).find_map(|depth| {
            let weights = separating(&differences, apart.len(), depth)?;
            Some(Self { weights: bands.iter().map(|it| it.code).zip(weights).collect(), depth })
        });
        joint.map_or(apart, |tally| vec![tally])
    }
}

/// The values other than zero that D can have, without the last letter's share.
fn differences(reaches: &[i64]) -> Vec<Vec<i64>> {
    let (last, others) = reaches.split_last().expect("a stretch has letters");
    let mut all = vec![Vec::new()];
    for &reach in others {
        let longer = |shares: &Vec<i64>| {
            (-reach..=reach).map(|share| [shares, &[share][..]].concat()).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(longer).collect();
    }
    all.retain(|it| it.iter().sum::<i64>().abs() <= *last && it.iter().any(|&share| share != 0));
    all
}

/// Weights of `depth` bits, the first of them 1, under which none of `differences` sums to zero.
fn separating(differences: &[Vec<i64>], letters: usize, depth: usize) -> Option<Vec<u8>> {
    let modulus = 1 << depth;
    (0..1usize << (depth * (letters - 1))).find_map(|digits| {
        let weight = |letter: usize| ((digits * modulus + 1) >> (depth * letter)) % modulus;
        let weights: Vec<u8> = (0..letters).map(|letter| weight(letter) as u8).collect();
        let sum = |shares: &Vec<i64>| {
            shares
                .iter()
                .zip(&weights)
                .map(|(share, &weight)| share * i64::from(weight))
                .sum::<i64>()
        };
        differences.iter().all(|it| sum(it) % modulus as i64 != 0).then_some(weights)
    })
}
