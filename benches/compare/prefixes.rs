//! The periods of all prefixes beside a query for each, and covers.

use crate::measure::{Target::Faster, compare, comparisons, rivals, time};
use crate::words;
use parikh::Word;

pub fn run() {
    const LETTERS: usize = 10_000;
    let ecoli = words::ecoli();
    comparisons();
    for (name, codes) in
        [("Fibonacci", &words::named("fibonacci", LETTERS)[..]), ("*E. coli*", &ecoli[..LETTERS])]
    {
        let word = words::word(codes);
        let each = || (1..=LETTERS).map(|length| -> Word<u32> { word.factor(..length).unwrap() });
        let all = || word.periods().threads(1).prefixes();
        let counts =
            rivals(|| all().count(), || each().map(|it| it.periods().threads(1).count()).collect());
        let shortest = rivals(
            || all().shortest(),
            || each().map(|it| it.periods().threads(1).shortest()).collect(),
        );
        for (flag, [ours, theirs]) in [("count", counts), ("shortest", shortest)] {
            let work = format!("`periods --prefixes --{flag}`, {name}, 10,000");
            compare(&work, ours, "a query for each", theirs, Faster(10.0));
        }
    }
    println!();
    for (name, codes) in [("*E. coli*", ecoli), ("Fibonacci", words::named("fibonacci", 1_000_000))]
    {
        let word = words::word(&codes);
        let (count, spent) = time(|| word.covers().count().unwrap());
        println!("The {count} covers of {name}, {} letters: {spent}.", codes.len());
    }
}
