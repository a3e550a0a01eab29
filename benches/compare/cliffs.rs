//! Inputs with dense stretches, each beside a like input without them.

use crate::measure::Target::{Faster, Within};
use crate::measure::*;
use crate::process::{generated, measured, shell};
use crate::words::{self, word};
use parikh::Word;

/// A row for the same work on two words.
fn pair<T>(names: [&str; 2], words: [&[u32]; 2], most: f64, work: impl Fn(&Word<u32>) -> T) {
    let [first, second] = words.map(word);
    let [ours, theirs] = race([&mut || drop(work(&first)), &mut || drop(work(&second))]);
    compare(names[0], ours, names[1], theirs, Within(most));
}

fn squares(word: &Word<u32>) -> u64 {
    word.squares().threads(1).count().unwrap()
}

pub fn stretches() {
    comparisons();
    let dna = words::random(4, 50_000_000);
    let masked = [&vec![4; 10_000_000], &dna[..40_000_000]].concat();
    let names = |what| format!("{what}, 10 million `N` then 40 million of DNA");
    let inputs = [&masked[..], &dna];
    pair([&names("count periods"), "50 million of DNA"], inputs, 2.0, |word| {
        word.periods().threads(1).count()
    });
    pair([&names("shortest period"), "the same"], inputs, 2.0, |word| {
        word.periods().threads(1).shortest()
    });
    pair([&names("ranges of periods"), "the same"], inputs, 2.0, |word| {
        word.periods().threads(1).ranges().count()
    });

    let ecoli = words::ecoli();
    let mut array = ecoli.clone();
    array.splice(2_000_000..2_000_000, [2, 2, 0, 0, 3].repeat(10_000));
    (1..8).for_each(|stray| array[stray * 600_001] = 3 + stray as u32);
    let name = "count squares, E. coli with a 50,000-letter array and 7 stray letters";
    pair([name, "E. coli"], [&array, &ecoli], 2.0, squares);

    let [nine, twenty] = [9, 20].map(|unit| Vec::from_iter((0..unit).cycle().take(1_000_000)));
    let inputs = [&twenty[..], &nine];
    pair(["count squares, periodic, 20 letters", "9 letters"], inputs, 3.0, squares);
    pair(["the same by period", "9 letters"], inputs, 3.0, |word| {
        word.squares().threads(1).count_by_period()
    });
    pair(["the same, inequivalent", "9 letters"], inputs, 3.0, |word| {
        word.squares().threads(1).inequivalent(true).count()
    });

    let dekking = words::named("dekking-2", 1_000_000);
    let names = ["`check -k 4`, `dekking-2`, a million", "100,000"];
    pair(names, [&dekking, &dekking[..100_000]], 20.0, |word| word.check(4).threads(1).witness());
    let fixed = "0->0001,1->011".parse::<parikh::generate::Morphism>().unwrap().fixed_point(None);
    let w = words::coded(fixed.unwrap().take(2_000_000));
    let names = ["`check -k 4`, `0->0001,1->011`, two million", "200,000"];
    pair(names, [&w, &w[..200_000]], 15.0, |word| word.check(4).threads(1).witness());
    for unit in [1, 3] {
        let w = Vec::from_iter((0..unit).cycle().take(20_000));
        let name = format!("count runs, periodic with a unit of {unit}, 20,000");
        pair([&name, "2,000"], [&w, &w[..2000]], 15.0, |word| word.runs().threads(1).count());
    }
    let [tribonacci, fibonacci] =
        ["tribonacci", "fibonacci"].map(|name| words::named(name, 100_000));
    let names = ["complexity, all lengths, Tribonacci, 100,000", "Fibonacci"];
    pair(names, [&tribonacci, &fibonacci], 10.0, |word| {
        word.complexity().threads(1).iter().count()
    });

    let mut tokens = words::random(100_000, 1_000_000);
    tokens.iter_mut().step_by(20).for_each(|token| *token = 0);
    let tokens = word(&tokens);
    let count = |gap: &[u32]| tokens.squares().gap(gap.iter().copied()).threads(1).count();
    let [gapped, whole] = race([&mut || drop(count(&[0])), &mut || drop(count(&[]))]);
    let name = "count squares, a million tokens of 100,000 kinds, a gap every 20";
    compare(name, gapped, "no gap", whole, Within(2.0));
}

pub fn balanced() {
    comparisons();
    for name in ["fibonacci", "thue-morse"] {
        let w = words::named(name, 10_000_000);
        let work = format!("count squares, {name}, 10 million");
        pair([&work, "1 million"], [&w, &w[..1_000_000]], 15.0, squares);
    }
    for name in ["fibonacci", "thue-morse", "tribonacci"] {
        let w = words::named(name, 2_000_000);
        let lengths = [&w[..], &w[..200_000]];
        let work = format!("count squares of a circle, {name}, 2 million");
        pair([&work, "200,000"], lengths, 20.0, |word| {
            word.squares().circular(true).threads(1).count()
        });
        let work = format!("complexity, all lengths, {name}, 2 million");
        pair([&work, "200,000"], lengths, 20.0, |word| word.complexity().threads(1).iter().count());
    }
    let file = generated("fibonacci -n 10000000");
    let (_, peak) = measured(&format!("squares --count --threads 1 '{}'", file.display()));
    println!("\nPeak memory at 10 million: {} bytes a letter.", figure(peak / 1e7));
}

/// The vector loop takes ten minutes at this size, so it runs on one start in a hundred.
pub fn against_the_loop() {
    const N: usize = 10_000_000;
    let word = word(&words::named("fibonacci", N));
    // A bound below n/2 rules out the convolution. These starts have the mean number of periods.
    let sample =
        word.squares().threads(1).starts(N / 2 - N / 200..N / 2 + N / 200).max_period(N / 4);
    let [ours, sampled] = race([&mut || _ = squares(&word), &mut || drop(sample.count())]);
    comparisons();
    let against = "the vector loop, from 1% of the starts";
    compare(
        "count squares, fibonacci, 10 million",
        ours,
        against,
        Time(100.0 * sampled.0),
        Faster(50.0),
    );
}

pub fn chromosome_x() {
    let path = crate::words::chromosome_x_path();
    let run = |arguments: &str| drop(shell(&format!("\"$0\" {arguments} --count -q '{path}'")));
    comparisons();
    let unzip = || drop(shell(&format!("gzip -dc '{path}' > /dev/null")));
    for (work, target) in [("periods", 1.2), ("squares --gap N", 2.0), ("runs --gap N", 4.0)] {
        let [ours, gzip] = race([&mut || run(&format!("{work} --threads 2")), &mut || unzip()]);
        let work = format!("`{work} --count`, chromosome X, two threads");
        compare(&work, ours, "`gzip -dc`", gzip, Within(target));
    }
    let [whole, gapped] =
        race([&mut || run("squares --threads 1"), &mut || run("squares --threads 1 --gap N")]);
    compare("`squares --count`, chromosome X", whole, "with `--gap N`", gapped, Within(3.0));
    let (_, peak) = measured(&format!("periods --count -q --threads 2 '{path}'"));
    println!("\nPeak memory of `periods`: {} bytes a letter.", figure(peak / 69_999_930.0));
}
