//! Stretches in which squares are everywhere, so that boxes rule out nothing.
//!
//! The powers inside such a stretch are counted by a method of their own, and the scanner
//! is told to leave them out. Finding the stretches is a heuristic: a missed one costs
//! time, and a found one is verified letter by letter.

mod balanced;
mod band;
mod bits;
mod convolution;
mod correlation;
mod keys;
mod misses;
mod modular_sum;
mod periodic;
mod product;
mod reach;
#[cfg(test)]
mod tests;

pub(crate) use balanced::balanced_stretches;
pub(crate) use band::Band;
pub(crate) use bits::Bits;
pub(crate) use convolution::Convolution;
pub(crate) use correlation::Correlation;
pub(crate) use misses::{CHUNK, Misses};
pub(crate) use periodic::Periodic;
