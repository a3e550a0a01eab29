//! Every vector level against the paper, on words built to fool the fast path.

use crate::scan::{Algorithm, levels, weight};
use crate::support::Result;
use crate::word::Word;

fn assert_agrees_with_paper(letters: impl IntoIterator<Item = usize>) -> Result<()> {
    let word = Word::sorted_from(letters)?;
    let ranges: Result<Vec<_>> = word.periods().algorithm(Algorithm::Paper).ranges().collect();
    let period_count = word.periods().algorithm(Algorithm::Paper).count();
    let squares: Vec<_> = crate::paper::squares(&word)?.collect();
    for level in levels() {
        for algorithm in [Algorithm::Fast, Algorithm::Unpruned] {
            let context = format!("{level:?}, {algorithm:?}, {} letters", word.len());
            let mut query = word.periods().algorithm(algorithm);
            query.options.level = level;
            assert_eq!(query.count(), period_count, "{context}");
            assert!(query.ranges().collect::<Result<Vec<_>>>() == ranges, "{context}");
            let mut query = word.squares().algorithm(algorithm);
            query.options.level = level;
            assert_eq!(query.count()?, squares.len() as u64, "{context}");
            assert!(query.iter().eq(squares.iter().copied().map(Ok)), "{context}");
        }
    }
    Ok(())
}

#[test]
fn long_runs_whose_counts_agree_modulo_256() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for sigma in [2, 3, 4, 5, 9, 12] {
        for run in [128, 256, 512] {
            assert_agrees_with_paper((0..3100).map(|i| i / run % sigma))?;
        }
        let runs: Vec<_> = (0..12).map(|_| vec![rng.usize(..sigma); rng.usize(254..259)]).collect();
        assert_agrees_with_paper(runs.concat().into_iter().chain(0..sigma))?;
    }
    Ok(())
}

#[test]
fn short_runs_that_move_the_counts_as_fast_as_the_sparse_sweep_allows() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(4);
    for longest in [3, 5, 9, 14] {
        for _ in 0..4 {
            let runs = (0..4000 / longest).map(|_| vec![rng.usize(..4); rng.usize(1..=longest)]);
            assert_agrees_with_paper(runs.flatten().collect::<Vec<_>>())?;
        }
    }
    Ok(())
}

#[test]
fn lengths_around_block_edges() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(2);
    for edge in [32, 64, 96, 128, 192, 256, 512, 544, 576, 1024, 2048] {
        for n in edge - 2..=edge + 1 {
            assert_agrees_with_paper(vec![0; n])?;
            for sigma in [2, 4] {
                assert_agrees_with_paper((0..n).map(|_| rng.usize(..sigma)))?;
            }
        }
    }
    Ok(())
}

#[test]
fn periodic_and_sturmian_words() -> Result<()> {
    for period in [2, 3, 7, 9, 10, 64, 257] {
        assert_agrees_with_paper((0..2500).map(|i| i % period))?;
        assert_agrees_with_paper((0..2500).map(|i| if i == 1700 { 0 } else { i % period }))?;
    }
    for slope in [0.381_966_011, 0.414_213_562, 0.003_906_3] {
        let floor = |i: usize| (i as f64 * slope) as usize;
        assert_agrees_with_paper((0..3000).map(|i| floor(i + 1) - floor(i)))?;
    }
    assert_agrees_with_paper((0..3000usize).map(|i| i.count_ones() as usize % 2))
}

#[test]
fn large_alphabets() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(3);
    let half = 0..1500;
    assert_agrees_with_paper(half.clone().chain(half.clone()))?;
    assert_agrees_with_paper(half.clone().chain(half.clone().rev()))?;
    assert_agrees_with_paper(half.flat_map(|letter| [letter, letter]))?;
    assert_agrees_with_paper(0..3000)?;
    for sigma in [6, 9, 10, 20, 300] {
        let mut block: Vec<usize> = (0..sigma).collect();
        let anagrams = (0..3000 / sigma).flat_map(|_| {
            rng.shuffle(&mut block);
            block.clone()
        });
        assert_agrees_with_paper(anagrams.collect::<Vec<_>>())?;
        let rare = |i| if i % 200 == 0 { rng.usize(..sigma) } else { rng.usize(..2) };
        assert_agrees_with_paper((0..4200).map(rare))?;
    }
    Ok(())
}

#[test]
fn letters_with_equal_weights_stay_different() -> Result<()> {
    let mut seen = std::collections::HashMap::new();
    let twin = |code| Some((seen.insert([0, 1, 2].map(|plane| weight(code, plane)), code)?, code));
    let (a, b) = (0..).find_map(twin).expect("24 bits must repeat");
    let word = Word::sorted_from((0..=b).chain([0, a, b, b, a, 1]))?;
    let found: Vec<_> = word.squares().iter().map(|square| square.map(|s| s.period)).collect();
    assert_eq!(found, [Ok(2), Ok(1)]);
    Ok(())
}
