//! Builds the [`Boxes`], by walking along the word with a step for each letter.

use super::boxes::{AXES, Bounds, Boxes, CELL};
use super::planes::EXACT_LETTERS;
use crate::support::{Result, Threads, memory, mix};
use crate::word::{Code, Text, with_codes};
use fearless_simd::{Level, dispatch, i32x8, prelude::*};

/// Fraction bits of the trend.
const FRACTION: u32 = 16;
const EMPTY: Bounds = [i32::MIN; 2 * AXES];

impl Boxes {
    /// The boxes of the counts of `letters`, from the level `finest` up.
    pub fn new(
        text: &Text,
        letters: &[(u32, u32)],
        finest: usize,
        level: Level,
        threads: Threads,
    ) -> Result<Self> {
        let n = text.len();
        let precision = ((n as u32).leading_zeros() - 1).min(4);
        let (steps, cell) = (steps(text, letters)?, CELL << finest);
        let cells = n / cell + 1;
        let piece = cells.div_ceil(threads.count());

        // Where each piece of the walk begins.
        let travel = threads.map(0..(cells - 1) / piece, |number| {
            text.slice(number * piece * cell..(number + 1) * piece * cell).histogram()
        })?;
        let mut origins = vec![[0i64; AXES]];
        for counts in travel {
            let mut origin = origins[origins.len() - 1];
            for (count, step) in counts?.into_iter().zip(&steps) {
                (0..AXES).for_each(|axis| origin[axis] += i64::from(count) * i64::from(step[axis]));
            }
            origins.push(origin);
        }

        let mut smallest = padded(cells)?;
        let jobs = smallest[..cells].chunks_mut(piece).zip(origins).enumerate();
        threads.map(jobs, |(number, (boxes, origin))| {
            with_codes!(text, |w| {
                let w = &w[number * piece * cell..];
                dispatch!(level, simd => walk(simd, w, cell, &steps, origin, precision, boxes));
            });
        })?;

        Self::stack(smallest, finest, precision, threads)
    }

    /// The boxes of the sums of weights, one of `columns` to an axis. The walk is exact in 128
    /// bits, and each axis is then scaled down, outward, as far as it must be to fit.
    pub fn of_weights(text: &Text, columns: &[Vec<u64>], threads: Threads) -> Result<Self> {
        const PRECISION: u32 = 4;
        let (cells, mut is_scaled) = (text.len() / CELL + 1, false);
        let mut smallest = padded(cells)?;
        for (axis, column) in columns.iter().enumerate() {
            let weight = |x: usize| i128::from(column[text.at(x)]) << FRACTION;
            let trend = (0..text.len()).map(weight).sum::<i128>() / text.len() as i128;
            let (mut position, mut farthest) = (0, 0);
            for x in 0..text.len() {
                position += weight(x) - trend;
                farthest = position.unsigned_abs().max(farthest);
            }
            let shift = (farthest >> 26).checked_ilog2().unwrap_or(0).max(FRACTION - PRECISION);
            is_scaled |= shift > FRACTION - PRECISION;
            position = 0;
            for (cell, bounds) in smallest[..cells].iter_mut().enumerate() {
                let (mut low, mut high) = (position, position);
                for x in cell * CELL..text.len().min((cell + 1) * CELL) {
                    position += weight(x) - trend;
                    (low, high) = (position.min(low), position.max(high));
                }
                (bounds[axis], bounds[AXES + axis]) =
                    (-(-high >> shift) as i32, -(low >> shift) as i32);
            }
        }
        Ok(Self { is_scaled, ..Self::stack(smallest, 0, PRECISION, threads)? })
    }

    /// Joins boxes in pairs until one holds the whole word.
    fn stack(
        smallest: Vec<Bounds>,
        finest: usize,
        precision: u32,
        threads: Threads,
    ) -> Result<Self> {
        let mut levels = vec![Vec::new(); finest];
        levels.push(smallest);
        while let Some(finer) = levels.last().filter(|finer| finer.len() > 3) {
            let count = (finer.len() - 2).div_ceil(2);
            let mut coarser = padded(count)?;
            let threads = threads.only_if(count > 4096);
            let piece = count.div_ceil(threads.count());
            let jobs = coarser[..count].chunks_mut(piece).zip(finer.chunks(2 * piece));
            threads.map(jobs, |(unions, halves)| {
                for (union, [left, right]) in unions.iter_mut().zip(halves.as_chunks().0) {
                    *union = std::array::from_fn(|side| left[side].max(right[side]));
                }
            })?;
            levels.push(coarser);
        }
        Ok(Self { levels, finest, precision, is_scaled: false })
    }
}

fn padded(count: usize) -> Result<Vec<Bounds>> {
    let mut boxes = memory::zeroed(count + 2)?;
    boxes[count..].fill(EMPTY);
    Ok(boxes)
}

/// The axes that count the letter of this frequency rank, as bits.
fn axes_of(rank: usize, sigma: usize) -> u64 {
    // Parities of the rank give subsets whose counts are nearly uncorrelated.
    let parities = |axes: usize| {
        (0..axes)
            .fold(0, |bits, axis| bits | u64::from((rank & (axis + 1)).count_ones() & 1) << axis)
    };
    if sigma <= EXACT_LETTERS {
        // Every letter with a plane needs its own axis; the spare ones help to prune.
        let own = sigma.min(AXES);
        (1 << rank | parities((AXES - own).min(3)) << own) & 0xff
    } else if rank < 16 {
        parities(AXES)
    } else {
        mix(rank as u64)
    }
}

/// For each code, its step along each axis less the mean step, in fixed point.
fn steps(text: &Text, letters: &[(u32, u32)]) -> Result<Vec<[i32; AXES]>> {
    let mut steps = memory::zeroed::<[i32; AXES]>(text.sigma)?;
    let mut totals = [0u64; AXES];
    for (rank, &(code, count)) in letters.iter().enumerate() {
        let axes = axes_of(rank, letters.len());
        for axis in (0..AXES).filter(|axis| axes >> axis & 1 == 1) {
            steps[code as usize][axis] = 1 << FRACTION;
            totals[axis] += u64::from(count);
        }
    }
    let n = text.len() as u64;
    let trend = totals.map(|total| (((total << FRACTION) + n / 2) / n) as i32);
    for step in &mut steps {
        (0..AXES).for_each(|axis| step[axis] -= trend[axis]);
    }
    Ok(steps)
}

/// Fills `boxes` from the walk that takes the steps of `w` from `origin`. A box may
/// take in the point after its cell, which only widens it.
#[inline(always)]
fn walk<S: Simd, C: Code>(
    simd: S,
    w: &[C],
    cell: usize,
    steps: &[[i32; AXES]],
    origin: [i64; AXES],
    precision: u32,
    boxes: &mut [Bounds],
) {
    // The position is `whole` in the unit of the bounds plus `part` in that of the steps.
    let shift = FRACTION - precision;
    let fraction = (1 << shift) - 1;
    let mut whole = i32x8::load_array(simd, origin.map(|x| (x >> shift) as i32));
    let mut part = i32x8::load_array(simd, origin.map(|x| x as i32 & fraction));
    for (number, bounds) in boxes.iter_mut().enumerate() {
        let (mut high, mut low) = (part, part);
        let step = |code: C| i32x8::load_array_ref(simd, &steps[code.index()]);
        let (fours, rest) = w[number * cell..w.len().min((number + 1) * cell)].as_chunks();
        // Four letters are summed by themselves, so that only one addition in four waits for the last.
        for &[a, b, c, d] in fours {
            let one = step(a);
            let two = one + step(b);
            let three = two + step(c);
            let four = three + step(d);
            high = high.max(part + one.max(two).max(three.max(four)));
            low = low.min(part + one.min(two).min(three.min(four)));
            part += four;
        }
        for &code in rest {
            part += step(code);
            (high, low) = (high.max(part), low.min(part));
        }
        let (maxima, minima) = (whole + ((high + fraction) >> shift), whole + (low >> shift));
        maxima.combine(-minima).store_array(bounds);
        whole += part >> shift;
        part &= fraction;
    }
}
