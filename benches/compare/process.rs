//! The command line as a whole process. Peak memory comes from GNU time.

use crate::measure::Target::{Faster, Within};
use crate::measure::*;
use crate::words;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::Command;

const PARIKH: &str = env!("CARGO_BIN_EXE_parikh");

/// Runs a shell command, in which `$0` is parikh, and returns its output and errors.
pub fn shell(command: &str) -> (String, String) {
    let output = Command::new("sh").args(["-c", command, PARIKH]).output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{command}: {errors}");
    (out, errors)
}

/// Runs a shell command as [`shell`] does, but allows the status 1, with which `check` says that it
/// has found a power.
pub fn answer(command: &str) -> (String, String) {
    shell(&format!("{command} || [ $? = 1 ]"))
}

/// The output and the peak memory in bytes of `program` with these arguments.
pub fn with_peak(program: &str, arguments: &str) -> (String, f64) {
    let (output, kilobytes) = answer(&format!("env time -q -f %M {program} {arguments}"));
    (output, 1024.0 * kilobytes.trim().parse::<f64>().unwrap())
}

/// The time and the peak memory in bytes of parikh with these arguments.
pub fn measured(arguments: &str) -> (Time, f64) {
    let ((_, peak), time) = time(|| with_peak("\"$0\"", arguments));
    (time, peak)
}

pub fn generated(arguments: &str) -> tempfile::TempPath {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    shell(&format!("\"$0\" generate {arguments} > '{}'", path.display()));
    path
}

pub fn genome() {
    let path = words::ecoli_path().display().to_string();
    comparisons();
    for (what, target) in [("periods", 4.0), ("squares", 10.0)] {
        let [ours, gzip] = race([
            &mut || _ = shell(&format!("\"$0\" {what} --count --threads 2 '{path}'")),
            &mut || _ = shell(&format!("gzip -dc '{path}' > /dev/null")),
        ]);
        compare(
            &format!("`{what} --count`, E. coli from gzip, two threads"),
            ours,
            "`gzip -dc`",
            gzip,
            Within(target),
        );
    }
    let run = |work: &str| drop(answer(&format!("\"$0\" {work} -q '{path}'")));
    for work in ["exponent", "check -k 25/2"] {
        let [whole, tenth] =
            race([&mut || run(work), &mut || run(&format!("{work} --region 0-493892"))]);
        compare(&format!("`{work}`, E. coli"), whole, "its first tenth", tenth, Within(20.0));
    }
}

pub fn plots() {
    let (path, directory) = (words::ecoli_path(), tempfile::tempdir().unwrap());
    let (path, figure_path) = (path.display(), directory.path().join("figure.svg"));
    header(&["E. coli", "`plot` to SVG", "`--count`", "file"]);
    for what in ["periods", "squares"] {
        let [plot, count] = race([
            &mut || {
                _ = shell(&format!("\"$0\" plot {what} '{path}' -o '{}'", figure_path.display()))
            },
            &mut || _ = shell(&format!("\"$0\" {what} --count '{path}'")),
        ]);
        let bytes = figure_path.metadata().unwrap().len();
        println!("| {what} | {plot} | {count} | {} kB |", figure(bytes as f64 / 1e3));
    }
}

fn random_dna(sizes: &[usize], threads: usize) {
    header(&["random DNA", "count", "threads", "time", "against the first", "peak bytes a letter"]);
    let files: Vec<_> = sizes
        .iter()
        .map(|n| generated(&format!("random --alphabet ACGT --seed 1 -n {n}")))
        .collect();
    for what in ["periods", "squares"] {
        let mut first = None;
        for (&n, file) in sizes.iter().zip(&files) {
            let (time, peak) =
                measured(&format!("{what} --count --threads {threads} '{}'", file.display()));
            let growth = ratio(time, *first.get_or_insert(time));
            println!(
                "| {} million | {what} | {threads} | {time} | {growth} | {} |",
                n / 1_000_000,
                figure(peak / n as f64)
            );
        }
    }
}

pub fn scaling() {
    random_dna(&[5_000_000, 50_000_000], 1);
}

pub fn chromosome() {
    random_dna(&[250_000_000], 2);
}

pub fn listing() {
    const N: usize = 28_286;
    let file = generated(&format!("fibonacci -n {N}"));
    let arguments = format!("squares -q --threads 1 '{}'", file.display());
    let squares = words::word(&words::named("fibonacci", N)).squares().iter();
    let rows: Vec<[u32; 2]> =
        squares.map(Result::unwrap).map(|s| [s.start as u32, s.period as u32]).collect();
    // The baseline only formats: its rows are ready in memory.
    let (_, plain) = time(|| {
        let (mut out, record) =
            (BufWriter::new(File::create("/dev/null").unwrap()), std::hint::black_box("1"));
        for &[start, period] in &rows {
            writeln!(out, "{record}\t{start}\t{}\t{period}", start + 2 * period).unwrap();
        }
    });
    let (ours, peak) = measured(&format!("{arguments} > /dev/null"));
    comparisons();
    compare(
        &format!("list {} squares to `/dev/null`", rows.len()),
        ours,
        "`writeln!` loop",
        plain,
        Faster(3.0),
    );

    let (_, slow) = measured(&format!("{arguments} | (sleep 3; cat > /dev/null)"));
    let (_, few) = measured(&format!("{arguments} --limit 1000000 > /dev/null"));
    println!();
    header(&["peak memory, 10⁶ rows", "10⁸ rows", "10⁸ rows behind a reader that sleeps 3 s"]);
    println!(
        "| {} MB | {} MB | {} MB |",
        figure(few / 1e6),
        figure(peak / 1e6),
        figure(slow / 1e6)
    );
}

/// Needs the environment that `scripts/test` sets up. Both sides start from the text.
pub fn python() {
    let path = words::ecoli_path();
    let text = parikh::input::Options::new()
        .open(&path)
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .word
        .to_string();
    comparisons();
    for what in ["periods", "squares"] {
        let script = format!(
            "import parikh, statistics, timeit; word = next(parikh.read('{}')).word\n\
             twins = [word, word[:-1] + word[-1]]  # In turn, so that each call converts.\n\
             count = lambda: twins.reverse() or parikh.count_{what}(twins[0], threads=1)\n\
             print(count(), statistics.median(timeit.repeat(count, number=1, repeat=21)))",
            path.display()
        );
        let (output, _) = shell(&format!(".venv/bin/python -c \"{script}\""));
        let (count, seconds) = output.trim().split_once(' ').unwrap();
        let rust = agreeing(&count.parse().unwrap(), || {
            let word = parikh::Word::from_text(&text).unwrap();
            if what == "periods" {
                word.periods().threads(1).count()
            } else {
                word.squares().threads(1).count()
            }
            .unwrap()
        });
        compare(
            &format!("`count_{what}`, E. coli"),
            Time(seconds.parse().unwrap()),
            "Rust",
            rust,
            Within(1.1),
        );
    }
}

/// Needs a Python with `passagemath-combinat` and `passagemath-modules` in `PARIKH_SAGE`.
pub fn sage() {
    let python = std::env::var("PARIKH_SAGE")
        .expect("set PARIKH_SAGE to a Python that has SageMath's words");
    let script = "import time, sage.all__sagemath_combinat, sage.all__sagemath_modules\n\
        from sage.combinat.words.word import Word\n\
        w = Word([bin(i).count('1') % 2 for i in range(100000)], alphabet=[0, 1])\n\
        began = time.perf_counter()\n\
        print(*[w.abelian_complexity(n) for n in range(1, 101)], time.perf_counter() - began)";
    let (output, _) = shell(&format!("'{python}' -c \"{script}\""));
    let (values, seconds) = output.trim().rsplit_once(' ').unwrap();
    let values: Vec<usize> = values.split(' ').map(|value| value.parse().unwrap()).collect();
    let word = words::word(&words::named("thue-morse", 100_000));
    let ours = agreeing(&values, || {
        word.complexity().max_length(100).threads(1).iter().map(|row| row.unwrap().1).collect()
    });
    comparisons();
    compare(
        "complexity, lengths 1–100, Thue–Morse, 100,000",
        ours,
        "SageMath",
        Time(seconds.parse().unwrap()),
        Faster(200.0),
    );
}
