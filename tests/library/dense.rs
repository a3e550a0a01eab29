//! Words with dense stretches, against the plain scan, which sets nothing apart.

use crate::common::*;
use crate::rounds;
use parikh::generate::named;
use parikh::{Algorithm, Monitor, Word};
use proptest::prelude::*;

/// The result of `query`, which must have used `method`.
#[track_caller]
fn by<T>(method: &str, query: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = Monitor::new();
    monitor.explain();
    let (result, choices) = (query(&monitor), monitor.take_choices());
    assert!(choices.iter().any(|choice| choice.method == method), "no {method} in {choices:?}");
    result
}

fn morphic(name: &str, n: usize) -> Vec<u8> {
    named(name).unwrap().take(n).map(|letter| letter as u8 - b'0').collect()
}

fn random(rng: &mut fastrand::Rng, sigma: u8, n: usize) -> Vec<u8> {
    (0..n).map(|_| rng.u8(..sigma)).collect()
}

/// A balanced word over four letters: Fibonacci's, with each letter split in two.
fn split_fibonacci(n: usize) -> Vec<u8> {
    let mut ones = morphic("fibonacci", n).into_iter();
    let mut zeros = morphic("thue-morse", n).into_iter();
    let split = |letter| if letter == 0 { zeros.next() } else { ones.next().map(|it| it + 2) };
    morphic("fibonacci", n).into_iter().filter_map(split).collect()
}

/// Up to four stretches of up to `most` letters: random, periodic, unary or balanced, with a
/// few stray letters.
fn mixed(seed: u64, most: usize) -> Vec<u8> {
    let (mut rng, mut w) = (fastrand::Rng::with_seed(seed), Vec::new());
    for _ in 0..rng.usize(1..5) {
        let n = rng.usize(most / 4..most);
        let (sigma, unit) = (rng.choice([2, 4, 4, 14]).unwrap(), rng.usize(1..40));
        w.extend(match rng.usize(..6) {
            0 | 1 => random(&mut rng, sigma.min(4), n),
            2 => random(&mut rng, sigma, unit).into_iter().cycle().take(n).collect(),
            3 => (0..sigma).cycle().take(n).collect(),
            4 => vec![rng.u8(3..5); n],
            _ => morphic(rng.choice(["fibonacci", "thue-morse", "tribonacci"]).unwrap(), n),
        });
    }
    for _ in 0..rng.choice([0, 0, 1, 9]).unwrap() {
        let at = rng.usize(..w.len());
        w[at] = rng.u8(20..28);
    }
    w
}

#[test]
fn convolution_counts_what_the_scan_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let names = ["fibonacci", "thue-morse", "period-doubling"];
    for name in &names[..rounds::short_or_full(1, names.len())] {
        let (dense, sparse) = (morphic(name, 130_000), random(&mut rng, 4, 3000));
        let framed = [&sparse[..], &[1; 2000], &dense, &sparse].concat();
        for w in rounds::short_or_full(vec![&framed], vec![&dense, &framed]) {
            let word = Word::from_bytes(w).unwrap();
            for (starts, min) in [(0..usize::MAX, 1), (777..60_001, 40)] {
                let query = || word.squares().starts(starts.clone()).min_period(min);
                let scanned = query().algorithm(Algorithm::Unpruned).count().unwrap();
                assert_eq!(query().count(), Ok(scanned), "{name}, {starts:?}");
            }
        }
    }
    // On shorter words, bit planes may be the quicker method.
    let word = Word::from_bytes(&morphic("fibonacci", 400_000)).unwrap();
    for (starts, min) in [(0..usize::MAX, 1), (777..300_001, 40)] {
        let query = || word.squares().starts(starts.clone()).min_period(min);
        let by_period = by("bit planes", |it| query().monitor(it).count_by_period()).unwrap();
        assert_eq!(
            by("convolution", |it| query().monitor(it).count()),
            Ok(by_period.values().sum())
        );
    }
}

#[test]
fn convolution_counts_a_circle_as_bit_planes_do() {
    let names = ["fibonacci", "thue-morse", "tribonacci"];
    for name in &names[..rounds::short_or_full(2, names.len())] {
        let least = if *name == "tribonacci" { 1_200_000 } else { 200_000 };
        // Neighbouring lengths give the counts of a turn different parities.
        for n in least..least + if *name == "tribonacci" { 1 } else { rounds::short_or_full(2, 6) }
        {
            let word = Word::from_bytes(&morphic(name, n)).unwrap();
            let query = || word.squares().circular(true).min_period(1 + n % 2 * 40);
            let by_period = query().count_by_period().unwrap();
            let count = Ok(by_period.values().sum());
            assert_eq!(by("convolution", |it| query().monitor(it).count()), count, "{name}, {n}");
            let shares = (0..3).map(|job| query().count_share(job, 3).unwrap());
            assert_eq!(Ok(shares.fold(0, u64::wrapping_add)), count, "{name}, {n}");
        }
    }
}

#[test]
fn a_correlation_gives_the_complexity_of_the_sliding_window() {
    let cases = [("fibonacci", 40_000), ("thue-morse", 40_001), ("tribonacci", 150_000)];
    for &(name, n) in &cases[..rounds::short_or_full(2, cases.len())] {
        let word = Word::from_bytes(&morphic(name, n)).unwrap();
        let all = |query: parikh::Complexity<u8>| rows(query.iter(), |row| row);
        // A gap rules out the correlation, unless the word lacks it.
        let with_gap = Word::from_bytes(&[morphic(name, n), vec![9]].concat()).unwrap();
        let slid = by("sliding window", |it| all(with_gap.complexity().gap([9]).monitor(it)));
        assert!(by("correlation", |it| all(word.complexity().monitor(it))) == slid, "{name}");
        let some = by("correlation", |it| all(word.complexity().max_length(n - 999).monitor(it)));
        assert!(some == slid[..n - 999], "{name}");
    }
}

#[test]
fn bit_planes_count_what_the_scan_does() {
    let mut rng = fastrand::Rng::with_seed(22);
    let sturmian =
        (0..21_000u64).map(|x| ((x + 1) * 70_711 / 100_000 - x * 70_711 / 100_000) as u8).collect();
    let four_letters = split_fibonacci(21_000);
    let names = ["fibonacci", "thue-morse", "tribonacci", "paperfolding", "period-doubling"];
    let named = names.map(|name| morphic(name, rng.usize(21_000..24_000)));
    for dense in
        named.into_iter().chain([sturmian, four_letters]).step_by(rounds::short_or_full(3, 1))
    {
        let sparse = random(&mut rng, 4, 2000);
        for w in [[&sparse[..], &dense, &dense[..5000], &sparse].concat(), dense] {
            let word = Word::from_bytes(&w).unwrap();
            for (range, min, max) in [(0..usize::MAX, 1, usize::MAX), (777..9001, 40, 3000)] {
                let ask = |algorithm, k| {
                    word.powers(k)
                        .starts(range.clone())
                        .min_period(min)
                        .max_period(max)
                        .algorithm(algorithm)
                };
                for k in [2, 3, 7] {
                    assert!(
                        ask(Algorithm::Fast, k).count_by_period()
                            == ask(Algorithm::Unpruned, k).count_by_period()
                    );
                }
                if range.start == 0 {
                    by("bit planes", |it| ask(Algorithm::Fast, 3).monitor(it).count()).unwrap();
                }
                let shares = (0..3).map(|job| ask(Algorithm::Fast, 2).count_share(job, 3).unwrap());
                assert_eq!(
                    Ok(shares.fold(0, u64::wrapping_add)),
                    ask(Algorithm::Unpruned, 2).count()
                );
                let (blocks, strict) = (rng.usize(1..5), rng.bool());
                let ask = |algorithm| {
                    let query = word.periods().heads(range.clone()).min_period(min).max_period(max);
                    query.min_blocks(blocks).strict_head(strict).algorithm(algorithm).count()
                };
                assert_eq!(ask(Algorithm::Fast), ask(Algorithm::Unpruned));
            }
        }
    }
}

#[test]
fn bit_planes_count_the_periods_of_a_balanced_word() {
    let word = Word::from_bytes(&morphic("fibonacci", 21_000)).unwrap();
    let scanned =
        by("scan", |it| word.periods().algorithm(Algorithm::Unpruned).monitor(it).count());
    assert_eq!(by("bit planes", |it| word.periods().monitor(it).count()), scanned);
}

#[test]
fn short_words_count_what_the_scan_does() {
    let mut rng = fastrand::Rng::with_seed(23);
    for round in 0..6000 {
        let (sigma, n) =
            (rng.u8(1..7), if round % 9 == 0 { rng.usize(250..258) } else { rng.usize(..258) });
        let unit = if round % 2 == 0 { n } else { rng.usize(1..9) };
        let mut w: Vec<u8> = random(&mut rng, sigma, unit).into_iter().cycle().take(n).collect();
        if round % 5 == 0 {
            w.sort_unstable();
        }
        let (word, (min, max)) =
            (Word::from_bytes(&w).unwrap(), rng.choice([(1, usize::MAX), (3, 70)]).unwrap());
        let ask = |algorithm| {
            let squares = word.squares().min_period(min).max_period(max).algorithm(algorithm);
            (
                squares.count(),
                word.periods().min_period(min).max_period(max).algorithm(algorithm).count(),
            )
        };
        assert_eq!(ask(Algorithm::Fast), ask(Algorithm::Unpruned), "{w:?}");
        if n == 0 {
            continue;
        }
        if n <= 255 && sigma <= 5 {
            by("short word", |it| word.squares().monitor(it).count()).unwrap();
            by("short word", |it| word.periods().monitor(it).count()).unwrap();
        }
        let method = if n <= 40 { "short word" } else { "scan" };
        let first =
            rows(word.squares().iter(), power_row).into_iter().min_by_key(|it| (it[1], it[2]));
        assert_eq!(
            by(method, |it| word.check(2).monitor(it).witness()).unwrap().map(power_row),
            first
        );
    }
}

#[test]
fn closed_forms_at_a_size_beyond_any_scan() {
    let n = 3_000_000;
    let unary = Word::from_bytes(&vec![b'N'; n]).unwrap();
    assert_eq!(
        by("periodic table", |it| unary.squares().monitor(it).count()),
        Ok((n * n / 4) as u64)
    );
    assert_eq!(by("periodic table", |it| unary.runs().monitor(it).count()), Ok(n as u64 / 2));
    assert_eq!(unary.squares().inequivalent(true).max_period(9).count(), Ok(9));
}

#[test]
fn periods_after_a_dense_front() {
    let mut rng = fastrand::Rng::with_seed(2);
    let sparse = random(&mut rng, 4, 30_000);
    let mut block = vec![0, 1, 2, 3, 3];
    let mut anagrams = Vec::new();
    for _ in 0..6000 {
        rng.shuffle(&mut block);
        anagrams.extend(&block);
    }
    let array: Vec<u8> = block.iter().copied().cycle().take(9000).collect();
    let long = [&[4; 5000][..], &random(&mut rng, 4, 130_000)].concat();
    for w in [
        [&[4; 9000][..], &sparse].concat(),
        [&array[..], &sparse].concat(),
        [&array[..], &anagrams].concat(),
        [&[4; 9000][..], &sparse, &[4; 9000], &sparse, &[4; 99]].concat(),
        [&long[..], &long].concat(),
    ] {
        let word = Word::from_bytes(&w).unwrap();
        let [fast, plain] =
            [Algorithm::Fast, Algorithm::Unpruned].map(|it| word.periods().algorithm(it));
        assert_eq!((fast.count(), fast.shortest()), (plain.count(), plain.shortest()));
    }
}

#[test]
fn runs_of_a_periodic_stretch_are_those_of_short_ones() {
    // Runs have no unpruned twin, so their squares are followed here from the definition.
    for (before, unit, after) in
        [("", "a", ""), ("xy", "abc", "y"), ("b", "ab", "a"), ("x", "aab", "")]
    {
        let w = format!("{before}{}{after}", unit.repeat(1100 / unit.len())).into_bytes();
        let mut expected = std::collections::BTreeSet::new();
        for period in 1..=12 {
            let mut chains = Vec::new();
            for anchor in
                (0..=w.len() - 2 * period).filter(|&a| is_power(&w[a..][..2 * period], period))
            {
                let block = &w[anchor..anchor + period];
                if anchor >= period && vector(&w[anchor - period..anchor]) == vector(block) {
                    continue;
                }
                let blocks =
                    w[anchor..].chunks(period).take_while(|it| vector(it) == vector(block));
                let last = anchor + period * blocks.count();
                let start = (anchor.saturating_sub(period)..).find(|&x| fits(&w[x..anchor], block));
                let end = (last..=w.len().min(last + period)).rfind(|&x| fits(&w[last..x], block));
                chains.push((start.unwrap(), end.unwrap(), vector(block)));
            }
            for (start, end, own) in &chains {
                let holds = |(a, b, other): &(usize, usize, Vector)| {
                    other == own && a <= start && end <= b && b - a > end - start
                };
                if !chains.iter().any(holds) {
                    expected.insert((*start, *end, period, own.clone()));
                }
            }
        }
        let word = Word::from_bytes(&w).unwrap();
        let found = rows(word.runs().max_period(12).iter(), |run| [run.start, run.end, run.period]);
        assert!(
            found.into_iter().eq(expected.into_iter().map(|run| [run.0, run.1, run.2])),
            "{unit}"
        );
    }
}

#[test]
fn congruences_lose_no_power() {
    // Dekking's word has no fourth power, and few periods are tried in it. Each copied block
    // brings a power of a period that the congruences must then let through.
    let free = morphic("dekking-2", 30_000);
    let word = Word::from_bytes(&free).unwrap();
    assert_eq!(by("congruences", |it| word.check(4).monitor(it).witness()), Ok(None));
    // A few more letters at the end keep the congruences, and make powers that they let through.
    let w = [&free[..], &free[29_999..].repeat(4)].concat();
    let word = Word::from_bytes(&w).unwrap();
    let ask = |algorithm, monitor: &Monitor| {
        rows(word.powers(4).algorithm(algorithm).monitor(monitor).iter(), power_row)
    };
    let plain = ask(Algorithm::Unpruned, &Monitor::new());
    assert!(!plain.is_empty() && by("congruences", |it| ask(Algorithm::Fast, it)) == plain);
    for (at, period) in [(0, 0), (20_000, 3), (20_000, 625), (29_000, 1000), (9000, 2501)] {
        let w = [&free[..at], &free[at..at + period].repeat(4), &free[at..]].concat();
        let word = Word::from_bytes(&w).unwrap();
        for (k, min) in [(4, 1), (4, 700), (5, 1)] {
            let ask = |algorithm| {
                rows(word.powers(k).min_period(min).algorithm(algorithm).iter(), power_row)
            };
            let plain = ask(Algorithm::Unpruned);
            assert_eq!(ask(Algorithm::Fast), plain);
            let first = plain.into_iter().min_by_key(|&[_, end, period]| (end, period));
            assert_eq!(word.check(k).min_period(min).witness().unwrap().map(power_row), first);
        }
    }
}

#[test]
fn periods_of_long_words_count_what_the_scan_does() {
    let mut rng = fastrand::Rng::with_seed(24);
    let gap = |len| vec![4; len];
    let [a, b, c] = [150_000, 90_000, 70_001].map(|len| random(&mut rng, 4, len));
    let skewed: Vec<u8> = b.iter().map(|&letter| letter.min(rng.u8(..4))).collect();
    for w in [
        [&gap(700)[..], &a, &gap(9000), &skewed, &gap(50), &c].concat(),
        [&a[..], &gap(3), &a, &gap(3), &a[..999]].concat(),
        [&c[..], &gap(1), &a, &b].concat(),
        [&skewed[..], &c].concat(),
    ] {
        let word = Word::from_bytes(&w).unwrap();
        for (heads, min, max) in [(0, 1, usize::MAX), (777, 100_000, 200_000)] {
            let (strict, threads) = (rng.bool(), rng.usize(1..4));
            let ask = |algorithm| {
                let query = word.periods().heads(heads..).min_period(min).max_period(max);
                query.strict_head(strict).threads(threads).algorithm(algorithm).count()
            };
            assert_eq!(ask(Algorithm::Fast), ask(Algorithm::Unpruned));
        }
    }
}

#[test]
fn the_first_runs_of_a_long_dense_word_come_at_once() {
    let word = Word::from_bytes(&fibonacci(2_000_000)).unwrap();
    let short = Word::from_bytes(&fibonacci(1500)).unwrap();
    assert!(word.runs().iter().take(20).eq(short.runs().iter().take(20)));
    let all = rows(short.runs().iter(), |run| [run.start, run.end, run.period]);
    assert!(all.is_sorted() && short.runs().count() == Ok(all.len() as u64));
}

#[test]
fn balanced_complexity_matches_the_definition() {
    for w in [morphic("tribonacci", 700), (0..700).map(|i| [0, 1, 2, 1, 3][i % 5]).collect()] {
        for row in Word::from_bytes(&w).unwrap().complexity().iter().step_by(7) {
            let (length, found) = row.unwrap();
            let vectors: std::collections::BTreeSet<_> = w.windows(length).map(vector).collect();
            assert_eq!(found, vectors.len());
        }
    }
}

#[test]
fn short_segments_of_a_large_alphabet_keep_their_letters() {
    let letters = (0..2000).chain([0, 1999, 7, 7, 1999, 0, 5]);
    let word = Word::sorted_from(letters).unwrap();
    let found = rows(word.runs().gap([0]).iter(), |run| (run.start, run.vector.to_string()));
    assert_eq!(found, [(2001, "7=1,1999=1".into()), (2002, "7=1".into())]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn powers_agree_with_the_plain_scan(
        seed: u64,
        k in prop_oneof![Just(2), 2..8usize],
        (min, max, from, len) in (1..50usize, 100..4000usize, 0..2000usize, 0..9000usize),
        [bounded, split] in prop::array::uniform2(any::<bool>()),
    ) {
        let word = Word::from_bytes(&mixed(seed, 3000)).unwrap();
        let (min, max) = if bounded { (min, max) } else { (1, usize::MAX) };
        let starts = if split { from..from + len } else { 0..usize::MAX };
        let query = |algorithm| {
            word.powers(k).min_period(min).max_period(max).starts(starts.clone()).algorithm(algorithm)
        };
        let (fast, plain) = (|| query(Algorithm::Fast), || query(Algorithm::Unpruned));
        prop_assert_eq!(fast().count(), plain().count());
        prop_assert!(fast().count_by_period() == plain().count_by_period());
        prop_assert_eq!(fast().distinct(true).count(), plain().distinct(true).count());
        prop_assert!(fast().inequivalent(true).iter().eq(plain().inequivalent(true).iter()));
        if k == 2 {
            prop_assert_eq!(fast().count(), query(Algorithm::CummingsSmyth).count());
        }
    }

    #[test]
    fn periods_agree_with_the_paper(seed: u64, heads in 0..3000usize) {
        let word = Word::from_bytes(&mixed(seed, 2500)).unwrap();
        let [fast, paper] =
            [Algorithm::Fast, Algorithm::Paper].map(|it| word.periods().heads(heads / 2..).algorithm(it));
        prop_assert_eq!(fast.count(), paper.count());
    }

    #[test]
    fn stray_letters_agree_with_sliding(seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut w = [random(&mut rng, 4, 600), [2, 2, 0, 0, 3].repeat(200)].concat();
        // Twins, so that some squares hold stray letters.
        for (letter, at) in (20..26).zip([3, 700, 705, 1200, 1290, 1500]) {
            w[at] = letter;
            w[at + rng.choice([1, 5, 65]).unwrap()] = letter;
        }
        let expected = rows(Word::from_bytes(&w).unwrap().squares().algorithm(Algorithm::Paper).iter(), power_row);
        let len = w.len();
        w.push(30);
        w.extend(random(&mut rng, 4, 30_000));
        let word = Word::from_bytes(&w).unwrap();
        let found = word.squares().iter().map(|it| power_row(it.unwrap()));
        prop_assert!(found.take_while(|row| row[0] < len).eq(expected));
    }
}
