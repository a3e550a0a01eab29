//! Runs, `check`, borders, `find` and complexity against their definitions.

use crate::common::*;
use parikh::{ParikhVector, Run, Word};
use proptest::prelude::*;
use std::collections::BTreeSet;

type RunRow = (usize, usize, usize, Vector);

fn run_row(run: Run<u8>) -> RunRow {
    (run.start, run.end, run.period, run.vector.iter().map(|(&c, count)| (c, count)).collect())
}

fn maximal(all: BTreeSet<RunRow>) -> Vec<RunRow> {
    let inside = |a: &RunRow, b: &RunRow| a != b && b.0 <= a.0 && a.1 <= b.1 && a.3 == b.3;
    let mut by_period: Vec<_> = all.iter().collect();
    by_period.sort_by_key(|run| run.2);
    let mut found = Vec::new();
    for peers in by_period.chunk_by(|a, b| a.2 == b.2) {
        found.extend(
            peers.iter().filter(|a| !peers.iter().any(|b| inside(a, b))).map(|&run| run.clone()),
        );
    }
    found.sort();
    found
}

/// The runs, from the periods of every factor.
fn runs(w: &[u8]) -> Vec<RunRow> {
    let mut all = BTreeSet::new();
    for (start, end) in
        (0..w.len()).flat_map(|start| (start..=w.len()).map(move |end| (start, end)))
    {
        let factor = &w[start..end];
        for [head, period, blocks, _] in periods(factor) {
            if blocks >= 2 && !factor.contains(&b'N') {
                all.insert((start, end, period, vector(&factor[head..head + period])));
            }
        }
    }
    maximal(all)
}

/// The runs, by growing each square a letter at a time; for words too long for `runs`.
fn runs_from_squares(w: &[u8], squares: Vec<[usize; 3]>) -> Vec<RunRow> {
    let grow = |[mut start, mut end, period]: [usize; 3]| {
        let block = &w[start..start + period];
        while start >= period && fits(&w[start - period..start], block) {
            start -= period;
        }
        while end + period <= w.len() && fits(&w[end..end + period], block) {
            end += period;
        }
        let head = (1..=start).take_while(|len| fits(&w[start - len..start], block)).count();
        let tail = (1..=w.len() - end).take_while(|len| fits(&w[end..end + len], block)).count();
        (start - head, end + tail, period, vector(block))
    };
    maximal(squares.into_iter().map(grow).collect())
}

/// The runs of one period in a word of the digits 0 to 3, by growing each square on prefix counts.
fn runs_of_period(w: &[u8], period: usize) -> Vec<RunRow> {
    let mut sums = vec![[0; 4]];
    for (at, letter) in w.iter().enumerate() {
        sums.push(sums[at]);
        sums[at + 1][usize::from(letter - b'0')] += 1;
    }
    let counts = |from: usize, to: usize| [0, 1, 2, 3].map(|c| sums[to][c] - sums[from][c]);
    let mut all = BTreeSet::new();
    for anchor in 0..=w.len() - 2 * period {
        let block = counts(anchor, anchor + period);
        let fits =
            |from, to| counts(from, to).iter().zip(block).all(|(&count, room)| count <= room);
        let mut last = anchor;
        while last + period <= w.len() && fits(last, last + period) {
            last += period;
        }
        if last >= anchor + 2 * period {
            let start = (anchor.saturating_sub(period)..).find(|&at| fits(at, anchor));
            let end = (last..=w.len().min(last + period)).rfind(|&at| fits(last, at));
            all.insert((start.unwrap(), end.unwrap(), period, vector(&w[anchor..anchor + period])));
        }
    }
    maximal(all)
}

#[test]
fn runs_of_every_small_word() {
    for w in all_words(2, 10).chain(all_words(3, 7)) {
        assert_eq!(rows(Word::from_bytes(&w).unwrap().runs().iter(), run_row), runs(&w), "{w:?}");
    }
}

#[test]
fn runs_over_four_letters_at_each_width_of_head_and_tail() {
    let mut rng = fastrand::Rng::with_seed(8);
    for period in [1, 2, 3, 15, 63, 64, 65, 66, 128, 129, 193, 254, 255, 256] {
        for _ in 0..6 {
            // Anagrams, with ends and noise that fit a block more or less well.
            let mut block: Vec<u8> = (0..period).map(|_| rng.u8(b'0'..b'4')).collect();
            let mut w = Vec::new();
            for _ in 0..12 {
                rng.shuffle(&mut block);
                w.extend(&block[..rng.usize(..4 * period).min(period)]);
                w.extend(&b"0123"[..rng.usize(..20).saturating_sub(15)]);
            }
            w.extend(b"0123");
            w.extend(block.repeat(2));
            let word = Word::from_bytes(&w).unwrap();
            let query = word.runs().min_period(period).max_period(period);
            let expected = runs_of_period(&w, period);
            assert!(rows(query.iter(), run_row) == expected, "{period}");
            assert_eq!(query.count(), Ok(expected.len() as u64), "{period}");
        }
    }
}

#[test]
fn runs_of_a_long_word_are_those_of_its_bands_of_periods() {
    let mut rng = fastrand::Rng::with_seed(9);
    let mut w: Vec<u8> = (0..300_000).map(|_| rng.u8(b'0'..b'4')).collect();
    // These squares cross the edge of a job, on both sides of the edge of a band.
    for (start, period) in [(61_000, 4095), (127_000, 4096)] {
        w.copy_within(start..start + period, start + period);
    }
    let word = Word::from_bytes(&w).unwrap();
    let all = rows(word.runs().iter(), run_row);
    assert_eq!(word.runs().count(), Ok(all.len() as u64));
    for period in [40, 255, 4095, 4096] {
        let own = Vec::from_iter(all.iter().filter(|run| run.2 == period).cloned());
        assert!(!own.is_empty() && own == runs_of_period(&w, period), "{period}");
    }
}

#[test]
fn runs_across_windows_and_jobs() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut w: Vec<u8> = (0..67_000).map(|_| rng.u8(..6)).collect();
    for edge in [4096, 36_864, 65_536] {
        w.splice(edge - 150..edge + 150, fibonacci(300));
    }
    let word = Word::from_bytes(&w).unwrap();
    let expected = runs_from_squares(&w, rows(word.squares().max_period(70).iter(), power_row));
    for threads in [1, 3] {
        let query = word.runs().max_period(70).threads(threads);
        assert!(rows(query.iter(), run_row) == expected);
        assert_eq!(query.count(), Ok(expected.len() as u64));
    }
}

#[test]
fn runs_of_crowded_periods() {
    let mut rng = fastrand::Rng::with_seed(8);
    for name in ["fibonacci", "tribonacci", "thue-morse", "paperfolding", "period-doubling"] {
        let dense = parikh::generate::named(name).unwrap().take(5000).map(|letter| letter as u8);
        let mut w: Vec<u8> = dense.chain((0..300).map(|_| rng.u8(b'0'..b'4'))).collect();
        w[rng.usize(..5000)] ^= 1;
        // A listing scans a window at a time, so some chains go on past the scanned starts.
        let word = Word::from_bytes(&w).unwrap();
        let all = rows(word.runs().max_period(400).iter(), run_row);
        assert_eq!(word.runs().max_period(400).count(), Ok(all.len() as u64));
        for period in [64, 89, 96, rng.usize(65..400), rng.usize(65..400)] {
            let own: Vec<_> = all.iter().filter(|run| run.2 == period).cloned().collect();
            assert!(own == runs_of_period(&w, period), "{name}, {period}");
        }
        // One period alone is never enough to build the look-up tables.
        let alone = |period| word.runs().min_period(period).max_period(period).min_blocks(3);
        let sum: u64 = (1..=400).map(|period| alone(period).count().unwrap()).sum();
        assert_eq!(word.runs().max_period(400).min_blocks(3).count(), Ok(sum));
    }
}

#[test]
fn runs_of_a_word_so_dense_that_jobs_split() {
    // A unary word has one run for each period: the whole word.
    let word = Word::from_bytes(&[0; 36_000]).unwrap();
    assert_eq!(word.runs().min_period(5000).max_period(15_000).count(), Ok(10_001));
}

#[test]
fn check_finds_a_late_power() {
    let free: String = parikh::generate::named("keranen").unwrap().take(40_000).collect();
    for (start, period) in [(30_000, 700), (100, 9000), (4990, 5)] {
        let text = [&free[..start + period], &free[start..]].concat();
        let word = Word::from_text(&text).unwrap();
        let first = word.squares().iter().map(Result::unwrap).min_by_key(|s| (s.end, s.period));
        assert!(first.is_some());
        assert_eq!(word.check(2).threads(3).witness(), Ok(first));
    }
}

#[test]
fn complexity_of_vectors_too_large_to_number() {
    let w: Vec<u8> = (0..400).map(|i| (i % 80 + i / 240) as u8).collect();
    let expected =
        (1..=w.len()).map(|len| (len, w.windows(len).map(vector).collect::<BTreeSet<_>>().len()));
    assert!(expected.eq(Word::from_bytes(&w).unwrap().complexity().iter().map(Result::unwrap)));
}

#[test]
fn complexity_of_binary_words_whose_counts_pass_a_byte() {
    let mut rng = fastrand::Rng::with_seed(1);
    for longest_run in [1, 3, 40, 130, 300, 900] {
        let runs =
            [b'a', b'b'].into_iter().cycle().flat_map(|c| vec![c; rng.usize(1..=longest_run)]);
        let w: Vec<u8> = runs.take(767 + longest_run % 3).collect();
        let ones = |factor: &[u8]| factor.iter().filter(|&&c| c == b'a').count();
        let distinct = |len| w.windows(len).map(ones).collect::<BTreeSet<_>>().len();
        let expected: Vec<_> = (1..=w.len()).map(|len| (len, distinct(len))).collect();
        assert_eq!(rows(Word::from_bytes(&w).unwrap().complexity().iter(), |row| row), expected);
    }
}

#[test]
fn complexity_of_vectors_in_a_small_box() {
    let mut rng = fastrand::Rng::with_seed(1);
    for letters in ["abc", "acgt", "aaaaaacgtx", "ab"] {
        let mut w = Vec::from_iter((0..1500).map(|_| rng.choice(letters.bytes()).unwrap()));
        w[rng.usize(..1400)..][..rng.usize(..40)].fill(b'N');
        for gap in [None, Some(b'N')] {
            let is_whole = |factor: &&[u8]| gap.is_none_or(|gap| !factor.contains(&gap));
            let distinct =
                |len| BTreeSet::from_iter(w.windows(len).filter(is_whole).map(vector)).len();
            let word = Word::from_bytes(&w).unwrap();
            let found = rows(word.complexity().gap(gap).max_length(300).iter(), |row| row);
            for (len, count) in found.into_iter().step_by(31) {
                assert_eq!(count, distinct(len), "{letters} {gap:?} {len}");
            }
        }
    }
}

#[test]
fn an_empty_or_huge_pattern() {
    let word = Word::from_text("ab").unwrap();
    assert!(word.find(&ParikhVector::from_counts([('a', 0)])).count().is_err());
    assert_eq!(word.find(&ParikhVector::from_counts([('a', usize::MAX), ('b', 9)])).count(), Ok(0));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn runs_with_gaps(mut w in words(28), gap in 0..50usize, min in 0..3usize, max in 2..20usize) {
        w.iter_mut().skip(gap).step_by(11).for_each(|letter| *letter = b'N');
        let mut expected = runs(&w);
        expected.retain(|run| (min..=max).contains(&run.2));
        let word = Word::from_bytes(&w).unwrap();
        let query = word.runs().gap(*b"N").min_period(min).max_period(max);
        prop_assert_eq!(query.count(), Ok(expected.len() as u64));
        prop_assert_eq!(rows(query.iter(), run_row), expected);
    }

    #[test]
    fn runs_with_many_blocks(w in words(60), least in 0..6usize) {
        let word = Word::from_bytes(&w).unwrap();
        let mut expected = rows(word.runs().iter(), run_row);
        expected.retain(|(start, end, period, block)| {
            periods(&w[*start..*end]).into_iter().any(|[head, p, blocks, _]| {
                p == *period && blocks >= least && vector(&w[start + head..][..p]) == *block
            })
        });
        prop_assert_eq!(word.runs().min_blocks(least).count(), Ok(expected.len() as u64));
        prop_assert_eq!(rows(word.runs().min_blocks(least).iter(), run_row), expected);
    }

    #[test]
    fn factors_and_shuffles(w in words(400), start in 0..300usize, gap in 0..4u8, seed: u64) {
        let word = Word::from_bytes(&w).unwrap();
        let part = Word::from_bytes(&w[start.min(w.len())..w.len().min(start + 50)]).unwrap();
        let factor = word.factor(start..start + 50).unwrap();
        prop_assert_eq!((&factor, factor.alphabet()), (&part, part.alphabet()));
        let shuffled: Vec<u8> = word.shuffle(seed, [gap]).unwrap().letters(..).copied().collect();
        prop_assert_eq!(vector(&shuffled), vector(&w));
        prop_assert!(shuffled.iter().zip(&w).all(|(&new, &old)| (new == gap) == (old == gap)));
    }

    #[test]
    fn runs_of_longer_words(w in words(150)) {
        let found = rows(Word::from_bytes(&w).unwrap().runs().iter(), run_row);
        prop_assert_eq!(found, runs_from_squares(&w, powers(&w, 2)));
    }

    #[test]
    fn check(w in words(150), k in 2..5usize, min in 1..30usize, from in 0..30usize, gap in 0..12u8) {
        let wanted = |&[start, end, period]: &[usize; 3]| {
            (min..=40).contains(&period) && (from..100).contains(&start) && !w[start..end].contains(&gap)
        };
        let first = powers(&w, k).into_iter().filter(wanted).min_by_key(|&[_, end, period]| (end, period));
        let word = Word::from_bytes(&w).unwrap();
        let query = word.check(k).min_period(min).max_period(40).starts(from..100).gap([gap]);
        prop_assert_eq!(query.witness().unwrap().map(power_row), first);
    }

    #[test]
    fn borders(w in words(80)) {
        let n = w.len();
        let expected: Vec<_> = (1..n).filter(|&len| vector(&w[..len]) == vector(&w[n - len..])).collect();
        prop_assert_eq!(rows(Word::from_bytes(&w).unwrap().borders(), |len| len), expected);
    }

    #[test]
    fn find(w in words(2500), pattern in prop::collection::vec(0..3u8, 1..6), gap in 0..9u8) {
        let matches = w.windows(pattern.len()).enumerate()
            .filter(|(_, factor)| vector(factor) == vector(&pattern) && !factor.contains(&gap));
        let expected: Vec<_> = matches.map(|(start, _)| start..start + pattern.len()).collect();
        let (word, pattern) = (Word::from_bytes(&w).unwrap(), Word::from_bytes(&pattern).unwrap());
        prop_assert_eq!(rows(word.find(&pattern.vector(..)).gap([gap]).iter(), |found| found), expected);
    }

    #[test]
    fn complexity(w in words(90), max in 0..120usize) {
        let distinct = |len| w.windows(len).map(vector).collect::<BTreeSet<_>>().len();
        let expected: Vec<_> = (1..=max.min(w.len())).map(|len| (len, distinct(len))).collect();
        let word = Word::from_bytes(&w).unwrap();
        prop_assert_eq!(rows(word.complexity().max_length(max).iter(), |row| row), expected);
    }
}
