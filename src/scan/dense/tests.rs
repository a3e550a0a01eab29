//! The methods that multiply polynomials, against the definitions. A plan chooses them only for long
//! words, so they are called directly here.

use super::{Convolution, Correlation};
use crate::scan::Options;
use crate::support::Result;
use crate::word::Word;
use std::collections::BTreeSet;

/// A word of shuffled copies of one short block. Its bands range from the narrowest to those whose
/// keys need many pieces.
fn nearly_balanced(rng: &mut fastrand::Rng) -> Vec<u8> {
    let (sigma, len) = (rng.u8(1..5), rng.usize(1..300));
    let mut block: Vec<u8> = (0..rng.usize(1..9)).map(|_| rng.u8(..sigma)).collect();
    let mut w = Vec::new();
    while w.len() < len {
        rng.shuffle(&mut block);
        w.extend(&block);
    }
    w.truncate(len);
    w
}

/// The vector of each prefix, with 16 bits for each letter.
fn prefix_vectors(w: &[u8]) -> Vec<u64> {
    let mut vectors = vec![0];
    for letter in w {
        vectors.push(vectors[vectors.len() - 1] + (1 << (16 * letter)));
    }
    vectors
}

#[test]
fn a_convolution_counts_the_squares_of_a_word_and_of_its_circle() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let w = nearly_balanced(&mut rng);
        let (n, sums) = (w.len(), prefix_vectors(&w.repeat(2)));
        let squares_at = |start: usize, longest: usize| {
            let is_square = |&p: &usize| sums[start] + sums[start + 2 * p] == 2 * sums[start + p];
            (1..=longest).filter(is_square).count() as u64
        };
        let text = Word::from_bytes(&w)?.text;

        let starts_end = rng.usize(1..=n + 1).min(n);
        let linear = Convolution::new(text.clone())?.expect("the bands are narrow");
        let expected = (0..starts_end).map(|start| squares_at(start, (n - start) / 2)).sum();
        assert_eq!(linear.count(starts_end, &Options::default()), Ok(expected), "{w:?}");

        let circle = Convolution::of_circle(&text)?.expect("the bands are narrow");
        let expected = (0..n).map(|start| squares_at(start, n / 2)).sum();
        assert_eq!(circle.count(n, &Options::default()), Ok(expected), "{w:?}");
    }
    Ok(())
}

#[test]
fn a_correlation_finds_the_vectors_of_each_length() -> Result<()> {
    let (mut rng, mut tried) = (fastrand::Rng::with_seed(2), 0);
    while tried < 200 {
        let w = nearly_balanced(&mut rng);
        let correlation =
            Correlation::new(Word::from_bytes(&w)?.text)?.expect("the bands are narrow");
        let max_length = rng.usize(1..=2 * w.len()).min(w.len());
        if correlation.cost(max_length) > 1e6 {
            continue;
        }
        tried += 1;
        let keys = correlation.factor_keys(max_length, &Options::default())?;
        let sums = prefix_vectors(&w);
        for length in 1..=max_length {
            let vectors: BTreeSet<u64> =
                sums.windows(length + 1).map(|it| it[length] - it[0]).collect();
            assert_eq!(keys.complexity(length), vectors.len(), "{w:?}, {length}");
        }
    }
    Ok(())
}
