//! Fractional powers, beside plain loops on one thread.

use crate::measure::{header, ratio, time};
use parikh::generate::Morphism;
use parikh::{Forbidden, Word, avoid::Avoid};

/// The length and the period of the greatest exponent below 2, by a loop over starts, periods and lengths.
fn plain_exponent(w: &[u8]) -> (usize, usize) {
    let mut best = (1, 1);
    for (start, period) in
        (0..w.len()).flat_map(|start| (1..w.len() - start).map(move |it| (start, it)))
    {
        let mut difference = 0i64;
        for rest in 1..=period.min(w.len() - start - period) {
            difference +=
                (1 << (12 * w[start + rest - 1])) - (1 << (12 * w[start + period + rest - 1]));
            if difference == 0 && (period + rest) * best.1 > best.0 * period {
                best = (period + rest, period);
            }
        }
    }
    best
}

/// The words over four letters with no exponent of 9/5 or more that extend the one with these prefix
/// sums, in which so many letters are `used`. Of the other letters, the first stands for all.
fn plain_count(sums: &mut Vec<u32>, used: u32) -> u64 {
    let end = sums.len() - 1;
    let repeats = |rest: usize, period: usize| {
        sums[end] - sums[end - rest] == sums[end - period] - sums[end - period - rest]
    };
    if (1..=end / 2)
        .any(|rest| (rest..=(5 * rest / 4).min(end - rest)).any(|period| repeats(rest, period)))
    {
        return 0;
    }
    let child = |letter: u32| {
        sums.push(sums[end] + (1 << (8 * letter)));
        let renamings = if letter == used { 4 - used } else { 1 };
        (u64::from(renamings) * plain_count(sums, used.max(letter + 1)), sums.pop()).0
    };
    1 + (0..4.min(used + 1)).map(child).sum::<u64>()
}

pub fn run() {
    let image =
        |by: u8| "031401413124140".bytes().map(move |it| char::from(b'0' + (it - b'0' + by) % 5));
    let rules = Vec::from_iter((0..5).map(|by| format!("{by}->{}", String::from_iter(image(by)))));
    let word = rules.join(",").parse::<Morphism>().unwrap().fixed_point(None).unwrap();
    let letters = Vec::from_iter(word.take(100_000).map(|it| it as u8 - b'0'));
    let exponent = |n: usize| {
        time(|| {
            Word::from_bytes(&letters[..n])
                .unwrap()
                .exponent()
                .threads(1)
                .witness()
                .unwrap()
                .unwrap()
        })
    };
    header(&["task", "parikh", "plain loop", "lead"]);
    let ((found, ours), ((length, period), plain)) =
        (exponent(5000), time(|| plain_exponent(&letters[..5000])));
    assert_eq!((found.end - found.start) * period, length * found.period);
    println!("| `exponent`, 5,000 letters | {ours} | {plain} | {} |", ratio(plain, ours));
    println!("| `exponent`, 100,000 letters | {} | | |", exponent(100_000).1);

    let avoid =
        Avoid::new("0123").forbidden(&Forbidden::new().exponent("9/5".parse().unwrap())).threads(1);
    let ((counts, ours), (total, plain)) =
        (time(|| avoid.count(90).unwrap()), time(|| plain_count(&mut vec![0], 0)));
    assert_eq!(1 + counts.iter().sum::<u128>(), total.into());
    println!("| `avoid count`, four letters and 9/5 | {ours} | {plain} | {} |", ratio(plain, ours));
}
