//! How much longer each command takes on a word that is ten times as long.

use crate::measure::{Time, header};
use crate::process::{answer, generated};
use std::path::Path;
use std::time::Instant;
use tempfile::TempPath;

const LENGTHS: [usize; 5] = [1000, 10_000, 100_000, 1_000_000, 10_000_000];
/// A command goes on to the next length while it takes less than this.
const QUICK_SECONDS: f64 = 0.15;
/// A command that grows more than this belongs in the manual's table of what takes long.
const MOST_GROWTH: f64 = 20.0;

const COMMANDS: [&str; 30] = [
    "periods --count",
    "periods --shortest",
    "periods --ranges",
    "periods --prefixes --count",
    "periods --prefixes --shortest",
    "squares --count",
    "squares --count --circular",
    "squares --count --by-period",
    "squares --count --max-period 1000",
    "squares --count --distinct",
    "squares --count --inequivalent",
    "squares --count --k-abelian 2",
    "squares --count --weights 0=0,1=1,A=0,C=1,G=3,T=7",
    "squares --count --weights 0=0,1=1,A=0,C=1,G=3,T=7 --modulus 5",
    "powers -k 3 --count",
    "runs --count",
    "borders --count",
    "covers --count",
    "find --pattern 0110 --count",
    "vector",
    "complexity",
    "complexity --max-length 100",
    "complexity --balance",
    "check -k 12",
    "check -k 25/2",
    "exponent",
    "show",
    "table min-long",
    "plot squares -o squares.svg",
    "plot walk -o walk.svg",
];

/// A unit of 171 random bases, repeated, with one letter in fifty drawn anew.
fn mutated_array(n: usize) -> TempPath {
    let mut rng = fastrand::Rng::with_seed(1);
    let unit: Vec<u8> = (0..171).map(|_| b"ACGT"[rng.usize(..4)]).collect();
    let letter = |at: usize| {
        if rng.usize(..50) == 0 { b"ACGT"[rng.usize(..4)] } else { unit[at % unit.len()] }
    };
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    std::fs::write(&path, Vec::from_iter((0..n).map(letter))).unwrap();
    path
}

/// The least time of up to three runs.
fn seconds(command: &str, file: &Path, folder: &Path) -> f64 {
    let (file, folder) = (file.display(), folder.display());
    let line = format!("cd '{folder}' && \"$0\" {command} -q --threads 1 '{file}' > /dev/null");
    let mut least = f64::INFINITY;
    for _ in 0..3 {
        let began = Instant::now();
        answer(&line);
        least = least.min(began.elapsed().as_secs_f64());
        if least > 4.0 * QUICK_SECONDS {
            break;
        }
    }
    least
}

/// The growth up to the first length that is not quick, with that length and its time.
fn cell(command: &str, files: &[TempPath], folder: &Path) -> String {
    let mut shorter = seconds(command, &files[0], folder);
    let mut number = 1;
    let mut longer = seconds(command, &files[number], folder);
    while longer < QUICK_SECONDS && number + 1 < files.len() {
        number += 1;
        shorter = longer;
        longer = seconds(command, &files[number], folder);
    }
    let growth = longer / shorter;
    let bold = if growth > MOST_GROWTH { "**" } else { "" };
    format!("{bold}{growth:.0}×{bold} ({} at 10^{})", Time(longer), LENGTHS[number].ilog10())
}

pub fn run() {
    let named = |name: &str| LENGTHS.map(|n| generated(&format!("{name} -n {n}")));
    let words = [
        named("random --alphabet ACGT"),
        named("fibonacci"),
        named("rudin-shapiro"),
        LENGTHS.map(mutated_array),
    ];
    let folder = tempfile::tempdir().unwrap();
    header(&["command", "random DNA", "Fibonacci", "Rudin–Shapiro", "mutated tandem array"]);
    for command in COMMANDS {
        let cells = words.each_ref().map(|files| cell(command, files, folder.path()));
        println!("| `{command}` | {} |", cells.join(" | "));
    }
}
