//! Additive equivalence: exact sums of weights, and bytes that tell most sums apart.
//!
//! Sums modulo 256 say nothing about sums modulo 3, and little about weights such as 10¹⁸. So
//! each letter also turns a dial, by an angle that is linear in its weight, and a *phase* plane
//! keeps the top byte of the total angle. Equal sums turn the dial equally. The bytes are
//! rounded down, so at a square `first + last − 2·middle` is within 2 of zero.

use super::Trust;
use crate::scan::{LANES, kernel};
use crate::support::{Result, memory, mix};
use crate::word::{Code, Text, Weights, with_codes};
use fearless_simd::prelude::*;
use std::ops::Range;
use std::sync::Arc;

/// Positions between the sums that are kept.
const SPACING: usize = 8;
/// Up to this modulus, different residues lie at least 8 bytes apart on the dial.
const EXACT_MODULUS: u64 = 32;

pub(super) struct Sums {
    text: Text,
    weights: Arc<Weights>,
    /// By coordinate, the sums of the prefixes at every `SPACING`. They are below 2⁹⁵.
    samples: Vec<Vec<u128>>,
    phases: Vec<Vec<u8>>,
    /// Whether each coordinate has a dial of its own that tells all its residues apart.
    is_exact: bool,
}

impl Sums {
    pub fn new(text: &Text, weights: &Arc<Weights>) -> Result<Self> {
        let Weights { columns, modulus, .. } = &**weights;
        let mut samples = Vec::new();
        for column in columns {
            let mut sums = memory::zeroed::<u128>(text.len() / SPACING + 1)?;
            with_codes!(text, |w| for (number, chunk) in w.chunks_exact(SPACING).enumerate() {
                sums[number + 1] = sums[number] + total(column, chunk);
            });
            samples.push(sums);
        }

        let is_exact =
            modulus.is_some_and(|modulus| modulus <= EXACT_MODULUS) && columns.len() <= 8;
        let mut phases = Vec::new();
        for dial in 0..if is_exact { columns.len() } else { 2 } {
            // An angle is a fraction of 2⁶⁴. Without a modulus, that is the modulus.
            let turn = modulus.map_or(1 << 64, u128::from);
            let angle = |code: usize| {
                let scattered = |(number, column): (usize, &Vec<u64>)| {
                    u128::from(column[code]) * u128::from(mix((2 * number + dial) as u64) | 1)
                        % turn
                };
                let residue = match is_exact {
                    true => columns[dial][code].into(),
                    false => columns.iter().enumerate().map(scattered).sum::<u128>() % turn,
                };
                ((residue << 64) / turn) as u64
            };
            // A short segment of a large alphabet does not pay for a table.
            let table: Vec<u64> =
                (0..if text.sigma <= text.len() { text.sigma } else { 0 }).map(angle).collect();
            let (mut plane, mut phase) = (memory::zeroed::<u8>(text.len() + 1 + LANES)?, 0u64);
            with_codes!(text, |w| for (slot, code) in plane[1..].iter_mut().zip(w) {
                phase = phase.wrapping_add(
                    table.get(code.index()).copied().unwrap_or_else(|| angle(code.index())),
                );
                *slot = (phase >> 56) as u8;
            });
            phases.push(plane);
        }
        Ok(Self { text: text.clone(), weights: weights.clone(), samples, phases, is_exact })
    }

    #[inline(always)]
    pub fn test<S: Simd>(&self, simd: S, base: usize, period: usize) -> (u64, Trust) {
        let mut lanes = u64::MAX;
        for plane in &self.phases {
            let middle = kernel::load(simd, plane, base + period);
            let ends =
                kernel::load(simd, plane, base) + kernel::load(simd, plane, base + 2 * period);
            lanes &= (ends - middle - middle + 2).simd_le(4).to_bitmask();
        }
        (lanes, if self.is_exact { Trust::Exact } else { Trust::None })
    }

    pub fn same(&self, x: usize, y: usize, len: usize) -> bool {
        (0..self.samples.len()).all(|at| self.sum(at, x..x + len) == self.sum(at, y..y + len))
    }

    pub fn hash(&self, factor: Range<usize>) -> u64 {
        let sums = (0..self.samples.len()).map(|at| self.sum(at, factor.clone()));
        sums.fold(factor.len() as u64, |hash, sum| mix(mix(hash) ^ sum as u64) ^ (sum >> 64) as u64)
    }

    #[inline]
    fn sum(&self, coordinate: usize, factor: Range<usize>) -> u128 {
        let prefix = |x: usize| {
            let rest = with_codes!(self.text, |w| total(
                &self.weights.columns[coordinate],
                &w[x - x % SPACING..x]
            ));
            self.samples[coordinate][x / SPACING] + rest
        };
        let sum = prefix(factor.end) - prefix(factor.start);
        self.weights.modulus.map_or(sum, |modulus| sum % u128::from(modulus))
    }
}

#[inline(always)]
fn total<C: Code>(weights: &[u64], letters: &[C]) -> u128 {
    letters.iter().map(|code| u128::from(weights[code.index()])).sum()
}
