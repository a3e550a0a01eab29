//! `avoid infinite` with no known words, beside a trial program that is told what it needs.
//!
//! `PARIKH_TRIAL` is the path of that program, which takes the arguments
//! `RULES ALPHABET abelian|additive K MIN_PERIOD IMAGE_LENGTH SEED SECONDS`. `PARIKH_SEEDS` and
//! `PARIKH_TRIAL_SECONDS` make a run shorter.

use crate::measure::{Time, header, ratio};
use parikh::Equivalence;
use parikh::avoid::Avoid;
use std::time::Instant;

/// The alphabet, k, the least period, and the length of image that the trial is told.
const PROBLEMS: [(&str, usize, usize, usize); 5] = [
    ("0123", 3, 1, 16),
    ("025", 3, 1, 24),
    ("014", 3, 1, 32),
    ("abc", 2, 5, 18),
    ("abc", 2, 4, 28),
];

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |text| text.parse().unwrap())
}

fn median(run: impl Fn(u64)) -> Time {
    let time = |seed| {
        let began = Instant::now();
        run(seed);
        began.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = (1..=setting("PARIKH_SEEDS", 9)).map(time).collect();
    times.sort_by(f64::total_cmp);
    Time(times[times.len() / 2])
}

pub fn run() {
    let (trial, most) = (std::env::var_os("PARIKH_TRIAL"), setting("PARIKH_TRIAL_SECONDS", 900));
    header(&["problem", "one thread", "two threads", "speed-up", "trial", "lead"]);
    for (alphabet, k, min_period, length) in PROBLEMS {
        let (kind, equivalence, inner) = match k {
            3 => ("additive", Equivalence::additive(), "0->03,1->43,3->1,4->01"),
            _ => ("abelian", Equivalence::default(), "a->ace,b->adf,c->bdf,d->bdc,e->afe,f->bce"),
        };
        let avoid = Avoid::new(alphabet).k(k).min_period(min_period).equivalence(&equivalence);
        let [one, two] = [1, 2].map(|threads| {
            let search = avoid.clone().threads(threads).infinite().without_known_words();
            median(|seed| assert_eq!(search.clone().seed(seed).run().unwrap().exists, Some(true)))
        });
        let theirs = trial.as_ref().map(|trial| {
            median(|seed| {
                let arguments =
                    format!("{inner} {alphabet} {kind} {k} {min_period} {length} {seed} {most}");
                std::process::Command::new(trial).args(arguments.split(' ')).output().unwrap();
            })
        });
        let [theirs, lead] = theirs.map_or(Default::default(), |time| {
            let over = if time.0 >= most as f64 { "over " } else { "" };
            [format!("{over}{time}"), format!("{over}{}", ratio(time, one))]
        });
        let problem = format!("{kind} {k}-powers over `{alphabet}` from period {min_period}");
        println!("| {problem} | {one} | {two} | {} | {theirs} | {lead} |", ratio(one, two));
    }
}
