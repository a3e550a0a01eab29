//! Prefix sums of the word, modulo 256.

use super::{Band, LANES};
use crate::support::{Result, Threads, memory, mix};
use crate::word::{Code, Codes, Text, with_codes};
use fearless_simd::{Level, dispatch, prelude::*, u8x64, u64x8};
use std::ops::Range;

/// Up to this many different letters, the planes determine the Parikh vector.
pub(crate) const EXACT_LETTERS: usize = 9;
/// So they do up to this many in a balanced word, which has too many squares to confirm.
const BALANCED_LETTERS: usize = 32;
const BALANCED_WIDTH: usize = 8;
/// Letters are rare if together they take at most one position in this many.
const RARITY: usize = 2048;
const HASHED_PLANES: usize = 3;

/// What the planes can tell.
enum Kind {
    /// Plane i counts `letters[i]`. The last letter's count follows from the length.
    Exact,
    /// As `Exact` for the frequent letters; the rare ones stand at these positions.
    Frequent(Vec<u32>),
    /// Each plane sums arbitrary weights, and can only tell vectors apart.
    Hashed,
}

/// Arrays whose entry x is a sum over the first x letters, modulo 256.
pub(crate) struct Planes {
    /// The codes that occur with their counts, most frequent first.
    pub letters: Vec<(u32, u32)>,
    /// Whether all counts are known to stay so near their lines that |D| < 256.
    pub is_balanced: bool,
    kind: Kind,
    count: usize,
    /// The length of a plane: a vector can be loaded from any position up to n.
    stride: usize,
    bytes: Vec<u8>,
    /// Unless hashed, the full counts at every 64th position, `count` at a time.
    samples: Vec<u32>,
}

impl Planes {
    /// The codes that occur in `text` with their counts, most frequent first.
    pub fn letters_of(text: &Text, threads: Threads) -> Result<Vec<(u32, u32)>> {
        let mut letters = Vec::new();
        memory::reserve(&mut letters, text.sigma.min(text.len()))?;
        letters.extend((0..).zip(text.histogram_on(threads)?).filter(|&(_, count)| count > 0));
        letters.sort_unstable_by_key(|&(code, count)| (std::cmp::Reverse(count), code));
        Ok(letters)
    }

    /// The planes of `text`, which has these [letters](Self::letters_of).
    pub fn new(text: &Text, letters: Vec<(u32, u32)>, threads: Threads) -> Result<Self> {
        let is_balanced = (EXACT_LETTERS + 1..=BALANCED_LETTERS).contains(&letters.len())
            && text.len() >= 4096
            && Band::all(text, BALANCED_WIDTH)?.is_some();
        let (kind, count) = match letters.len() <= EXACT_LETTERS || is_balanced {
            true => (Kind::Exact, letters.len().max(2) - 1),
            false => inexact_kind(text, &letters),
        };
        let exact = !matches!(kind, Kind::Hashed);
        let (stride, bytes) = match exact {
            true => sum_up(text, count, threads, |plane, from, sums| {
                let letter = letters[plane].0;
                match &*text.codes {
                    Codes::Narrow(w) if cfg!(target_endian = "little") => {
                        dispatch!(Level::new(), simd => count_up(simd, &w[text.view.start + from..], sums, letter as u8))
                    }
                    _ => with_codes!(text, |w| accumulate(&w[from..], sums, |code| u8::from(
                        code == letter as usize
                    ))),
                }
            }),
            false => sum_up(text, count, threads, |plane, from, sums| {
                with_codes!(text, |w| accumulate(&w[from..], sums, |code| weight(code, plane)));
            }),
        }?;

        let blocks = if exact { text.len() / LANES + 1 } else { 0 };
        let mut samples = memory::zeroed::<u32>(blocks * count)?;
        for block in 1..blocks {
            for plane in 0..count {
                let before = samples[(block - 1) * count + plane];
                samples[block * count + plane] =
                    widen(before, bytes[plane * stride + block * LANES]);
            }
        }
        Ok(Self { letters, is_balanced, kind, count, stride, bytes, samples })
    }

    /// A plane for each of `columns`, which give the weights of the codes; or one of zeros.
    pub fn of_weights(text: &Text, columns: &[Vec<u64>], threads: Threads) -> Result<Self> {
        let count = columns.len().max(1);
        let (stride, bytes) = sum_up(text, count, threads, |plane, from, sums| {
            let weight = |code: usize| columns.get(plane).map_or(0, |column| column[code] as u8);
            with_codes!(text, |w| accumulate(&w[from..], sums, weight));
        })?;
        let (letters, samples) = Default::default();
        Ok(Self { letters, is_balanced: false, kind: Kind::Hashed, count, stride, bytes, samples })
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.kind, Kind::Exact)
    }

    /// The planes determine the vector of any factor between `start` and this position.
    #[inline(always)]
    pub fn exact_until(&self, start: usize) -> usize {
        match &self.kind {
            Kind::Exact => usize::MAX,
            Kind::Hashed => 0,
            Kind::Frequent(rare) => {
                let next = rare.get(rare.partition_point(|&at| (at as usize) < start));
                next.map_or(usize::MAX, |&at| at as usize)
            }
        }
    }

    /// The letters that have a plane, and the one whose count follows from theirs.
    pub fn counted(&self) -> &[(u32, u32)] {
        match self.kind {
            Kind::Hashed => &[],
            _ => &self.letters[..self.letters.len().min(self.count + 1)],
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn plane(&self, plane: usize) -> &[u8] {
        &self.bytes[plane * self.stride..][..self.stride]
    }

    /// How often `letters[plane]` occurs among the first `position` letters.
    #[inline(always)]
    pub fn prefix(&self, plane: usize, position: usize) -> u32 {
        let sample = self.samples[position / LANES * self.count + plane];
        widen(sample, self.bytes[plane * self.stride + position])
    }

    /// A value that equivalent factors share, and most others do not.
    #[inline]
    pub fn fingerprint(&self, factor: Range<usize>) -> u64 {
        (0..self.count).map(|plane| self.plane(plane)).fold(0, |print, sums| {
            print.rotate_left(8) ^ u64::from(sums[factor.end].wrapping_sub(sums[factor.start]))
        })
    }
}

/// The stride and the bytes of `count` planes. `fill(plane, from, sums)` sums the letters from `from`.
fn sum_up(
    text: &Text,
    count: usize,
    threads: Threads,
    fill: impl Fn(usize, usize, &mut [u8]) + Sync,
) -> Result<(usize, Vec<u8>)> {
    let stride = (text.len() + 1).next_multiple_of(LANES) + LANES;

    // Jobs are pieces of planes, each summed from zero and then raised.
    let mut bytes = memory::zeroed::<u8>(count.saturating_mul(stride))?;
    let piece =
        text.len().div_ceil(threads.count() / num_integer::gcd(threads.count(), count)).max(1);
    let jobs = bytes.chunks_mut(stride).enumerate().flat_map(|(plane, sums)| {
        let pieces = sums[1..=text.len()].chunks_mut(piece).enumerate();
        pieces.map(move |(number, sums)| (plane, number * piece, sums))
    });
    threads.map(jobs, |(plane, from, sums)| fill(plane, from, sums))?;
    for sums in bytes.chunks_mut(stride) {
        let mut carry = 0;
        for sums in sums[1..=text.len()].chunks_mut(piece) {
            if carry != 0 {
                sums.iter_mut().for_each(|sum| *sum = sum.wrapping_add(carry));
            }
            carry = sums[sums.len() - 1];
        }
    }

    Ok((stride, bytes))
}

/// The kind and the number of planes for more than [`EXACT_LETTERS`] letters.
fn inexact_kind(text: &Text, letters: &[(u32, u32)]) -> (Kind, usize) {
    let mut rest = text.len();
    for (planes, &(_, count)) in letters[..EXACT_LETTERS].iter().enumerate() {
        rest -= count as usize;
        if planes > 0 && rest <= text.len() / RARITY {
            let mut is_rare = vec![true; text.sigma];
            letters[..=planes].iter().for_each(|&(code, _)| is_rare[code as usize] = false);
            let rare = with_codes!(text, |w| {
                (0..).zip(w).filter(|(_, code)| is_rare[code.index()]).map(|(at, _)| at).collect()
            });
            return (Kind::Frequent(rare), planes);
        }
    }
    (Kind::Hashed, HASHED_PLANES)
}

/// The count that ends in the byte `low`, less than 256 above `sample`.
#[inline(always)]
fn widen(sample: u32, low: u8) -> u32 {
    sample + u32::from(low.wrapping_sub(sample as u8))
}

#[inline(always)]
pub(crate) fn weight(code: usize, plane: usize) -> u8 {
    (mix(code as u64) >> (8 * plane)) as u8
}

#[inline(always)]
fn accumulate<C: Code>(w: &[C], sums: &mut [u8], weight: impl Fn(usize) -> u8) {
    let mut sum = 0u8;
    for (slot, code) in sums.iter_mut().zip(w) {
        sum = sum.wrapping_add(weight(code.index()));
        *slot = sum;
    }
}

/// [`accumulate`] for the count of one letter, a vector at a time.
///
/// Eight flags in a 64-bit number become their prefix sums when it is added to itself, shifted by
/// one, two and four bytes. The totals of the eight numbers are summed in the same way, by sliding
/// the vector one, two and four numbers along. Each byte then gets the total of all earlier numbers.
#[inline(always)]
fn count_up<S: Simd>(simd: S, w: &[u8], sums: &mut [u8], letter: u8) {
    let (mut carry, len) = (0u8, sums.len());
    let (blocks, rest) = sums.as_chunks_mut::<LANES>();
    for (sums, w) in blocks.iter_mut().zip(w.as_chunks::<LANES>().0) {
        let is_letter = u8x64::load_array_ref(simd, w).simd_eq(letter);
        let flags: u8x64<S> = is_letter.select(u8x64::splat(simd, 1), u8x64::splat(simd, 0));
        let mut eights: u64x8<S> = flags.bitcast();
        eights += eights << 8;
        eights += eights << 16;
        eights += eights << 32;
        let mut totals = eights >> 56;
        let own = totals;
        let zero = u64x8::splat(simd, 0);
        totals += zero.slide::<7>(totals);
        totals += zero.slide::<6>(totals);
        totals += zero.slide::<4>(totals);
        let mut before = totals - own;
        before += before << 8;
        before += before << 16;
        before += before << 32;
        let bytes: u8x64<S> = (eights + before).bitcast();
        (bytes + carry).store_array(sums);
        carry = carry.wrapping_add(is_letter.to_bitmask().count_ones() as u8);
    }
    accumulate(&w[len - rest.len()..], rest, |code| u8::from(code == usize::from(letter)));
    rest.iter_mut().for_each(|sum| *sum = sum.wrapping_add(carry));
}

#[test]
fn each_vector_level_counts_up_as_the_plain_loop_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for level in super::levels().into_iter().filter(|_| cfg!(target_endian = "little")) {
        for sigma in [1, 2, 4] {
            let w: Vec<u8> = (0..rng.usize(600..700)).map(|_| rng.u8(..sigma)).collect();
            let (mut sums, mut expected) = (vec![0; w.len()], vec![0; w.len()]);
            dispatch!(level, simd => count_up(simd, &w, &mut sums, 0));
            accumulate(&w, &mut expected, |code| u8::from(code == 0));
            assert_eq!(sums, expected, "{level:?}");
        }
    }
}
