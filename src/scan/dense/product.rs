//! Exact products of long polynomials, by a number-theoretic transform.
//!
//! A polynomial is cut into 16 to 32 *blocks* of consecutive coefficients, which are transformed one
//! by one. The tables of one long transform would take more memory than the data.

use crate::scan::Options;
use crate::support::{Result, memory};
use std::ops::Range;
use tfhe_ntt::prime32::Plan as Transform;

/// 7·2²⁶ + 1. The products are taken modulo this.
const PRIME: u32 = 469_762_049;
/// A polynomial of zeros and ones may have this many ones. No coefficient of a product then reaches
/// the prime.
pub(super) const MOST_ONES: usize = 1 << 27;
const LEAST_BLOCKS: u64 = 16;

/// The transforms of the blocks of one polynomial. Its memory is used again for the next.
#[derive(Default)]
pub(super) struct Spectrum {
    values: Vec<u32>,
    blocks: usize,
}

pub(super) struct Multiplier<'a> {
    transform: Transform,
    options: &'a Options,
}

impl<'a> Multiplier<'a> {
    /// For polynomials of up to about `terms` coefficients.
    pub fn new(terms: u64, options: &'a Options) -> Self {
        let block = 1usize << (terms / LEAST_BLOCKS).clamp(64, 1 << 24).ilog2();
        // A block fills half a transform, so that the product of two fits.
        let transform = Transform::try_new(2 * block, PRIME);
        Self { transform: transform.expect("the prime has roots of this order"), options }
    }

    /// The number of coefficients in a block, which is a multiple of 64.
    pub fn block(&self) -> usize {
        self.transform.ntt_size() / 2
    }

    /// Makes `spectrum` that of a polynomial of `terms` coefficients. `fill(exponents, block)` writes
    /// the coefficients of one block, which it finds at zero.
    pub fn transform(
        &self,
        spectrum: &mut Spectrum,
        terms: u64,
        fill: &(dyn Fn(Range<u64>, &mut [u32]) + Sync),
    ) -> Result<()> {
        let (block, size) = (self.block(), self.transform.ntt_size());
        spectrum.blocks = terms.div_ceil(block as u64) as usize;
        let len = spectrum.blocks.saturating_mul(size);
        if spectrum.values.len() < len {
            // The old memory goes before the new is asked for.
            spectrum.values = Vec::new();
            spectrum.values = memory::zeroed(len.saturating_add(size))?;
        }
        let jobs = spectrum.values[..len].chunks_mut(size).enumerate();
        self.options.threads.map(jobs, |(number, values)| {
            if self.options.progress.check().is_err() {
                return;
            }
            values.fill(0);
            let least = number as u64 * block as u64;
            fill(least..least + block as u64, &mut values[..block]);
            self.transform.fwd(values);
        })?;
        Ok(())
    }

    /// Multiplies `left` by `right`, or by itself if that is `None`, and returns the sum of what
    /// `visit` returns.
    ///
    /// The product comes in parts that overlap, and that add up to it. `visit(exponent, coefficients)`
    /// gets each part, with the exponent of its first coefficient.
    pub fn multiply(
        &self,
        left: &Spectrum,
        right: Option<&Spectrum>,
        visit: &(dyn Fn(u64, &[u32]) -> u64 + Sync),
    ) -> Result<u64> {
        let size = self.transform.ntt_size();
        let is_square = right.is_none();
        let right = right.unwrap_or(left);

        // The blocks i and j multiply into the part i + j.
        let parts = left.blocks + right.blocks - 1;
        let init = || (0u64, Vec::new());
        let sums = self.options.threads.fold(parts, init, |(sum, product), part| {
            self.options.progress.check()?;
            product.clear();
            memory::reserve(product, size)?;
            product.resize(size, 0);
            let add = |product: &mut [u32], i: usize| {
                let x = &left.values[i * size..][..size];
                let y = &right.values[(part - i) * size..][..size];
                self.transform.mul_accumulate(product, x, y);
            };
            let least = part.saturating_sub(right.blocks - 1);
            if is_square {
                (least..part.div_ceil(2)).for_each(|i| add(product, i));
                // Each product so far stands for two, so this doubles them modulo the prime.
                product.iter_mut().for_each(|x| *x = (2 * *x).min((2 * *x).wrapping_sub(PRIME)));
                if part % 2 == 0 {
                    add(product, part / 2);
                }
            } else {
                (least..left.blocks.min(part + 1)).for_each(|i| add(product, i));
            }
            self.transform.inv(product);
            self.transform.normalize(product);
            *sum += visit(part as u64 * self.block() as u64, product);
            Ok(())
        })?;
        Ok(sums.into_iter().map(|(sum, _)| sum).sum())
    }
}
