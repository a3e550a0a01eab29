//! Whole commands beside those of an earlier release, whose binary `PARIKH_BASE` names.

use crate::measure::*;
use crate::process::{generated, with_peak};
use crate::words;
use std::cell::Cell;
use std::io::Write;
use std::path::Path;

/// The path of that binary. If it is not set, this says so.
pub fn base() -> Option<String> {
    let advise = |_: &_| println!("Set PARIKH_BASE to the binary of an earlier release.");
    std::env::var("PARIKH_BASE").inspect_err(advise).ok()
}

/// A row with the time and the peak memory of both binaries, which must give one answer.
fn beside(base: &str, work: &str, name: &str, file: Option<&Path>, target: &str) {
    let file = file.map_or(String::new(), |file| format!("'{}'", file.display()));
    let peaks = [Cell::new(0.0), Cell::new(0.0)];
    let run = |program: &str, peak: &Cell<f64>| {
        let (answer, bytes) = with_peak(program, &format!("{work} -q {file}"));
        peak.set(bytes);
        answer
    };
    let [ours, theirs] =
        rivals(|| run("\"$0\"", &peaks[0]), || run(&format!("'{base}'"), &peaks[1]));
    let [our_peak, their_peak] = peaks.map(|peak| figure(peak.get() / 1e6));
    let lead = ratio(theirs, ours);
    println!(
        "| `{work}`, {name} | {ours} | {theirs} | {lead} | {target} | {our_peak} | {their_peak} |"
    );
}

/// The targets are over commit ef74e50. Where that is quadratic, the word is one that it can finish,
/// and the section `tenfold` has the target.
pub fn run() {
    let Some(base) = base() else { return };
    header(&["work", "time", "the release", "lead", "target", "MB", "MB of the release"]);
    let x = words::chromosome_x_path();
    for (work, target) in [("squares", "≥ 1.25×"), ("runs", "≥ 1.5×")] {
        let work = format!("{work} --count --gap N --threads 2");
        beside(&base, &work, "chromosome X", Some(Path::new(&x)), target);
    }
    let ecoli = words::ecoli_path();
    beside(&base, "complexity --max-length 1000", "E. coli", Some(&ecoli), "≥ 4×");

    let dna = generated("random --alphabet ACGT -n 50000");
    for work in ["exponent", "check -k 25/2"] {
        beside(&base, work, "random DNA, 50,000", Some(&dna), "");
    }
    for name in ["fibonacci", "thue-morse", "tribonacci"] {
        for (work, n) in [("squares --circular --count", 2_000_000), ("complexity", 500_000)] {
            let file = generated(&format!("{name} -n {n}"));
            beside(&base, work, &format!("{name}, {n}"), Some(&file), "");
        }
    }
    for n in [10_000, 100_000] {
        let work =
            format!("avoid longest --alphabet abcde -k 7/4 --max-period 8 --threads 1 -n {n}");
        beside(&base, &work, "one seed", None, "linear");
    }
    earlier_targets(&base);
}

/// These targets are over commit 3ebda5b. Beside a later release, the rows show whether the work has
/// become slower.
fn earlier_targets(base: &str) {
    let count = |work: &str, name: &str, file: &Path, target: f64| {
        let work = format!("{work} --count --threads 1");
        beside(base, &work, name, Some(file), &format!("≥ {target}× over 3ebda5b"));
    };
    let works = ["squares --by-period", "powers -k 3", "periods"];
    for (names, targets) in [
        (&["fibonacci", "tribonacci", "thue-morse"][..], [20.0, 10.0, 5.0]),
        (&["paperfolding", "period-doubling"], [3.0; 3]),
    ] {
        for name in names {
            let file = generated(&format!("{name} -n 400000"));
            for (work, target) in works.into_iter().zip(targets) {
                count(work, &format!("{name}, 400,000"), &file, target);
            }
        }
    }
    count("runs", "fibonacci, 20,000", &generated("fibonacci -n 20000"), 5.0);
    let dna = generated("random --alphabet ACGT -n 5000000");
    for work in ["squares", "runs"] {
        count(work, "random DNA, 5 million", &dna, 1.04);
    }

    let mut fasta = Vec::new();
    for (number, read) in words::random(4, 100_000_000).chunks(100).enumerate() {
        writeln!(fasta, ">r{number}").unwrap();
        fasta.extend(read.iter().map(|&code| b"ACGT"[code as usize]).chain([b'\n']));
    }
    let reads = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&reads, fasta).unwrap();
    for work in ["periods", "squares"] {
        count(work, "a million reads", reads.path(), 3.0);
    }
}
