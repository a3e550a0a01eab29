//! Runs parikh beside its baselines, checks that the answers agree, and prints
//! tables. Name sections after `--` to run only those.

mod avoid;
mod baselines;
mod cliffs;
mod controls;
mod equivalences;
mod fractional;
mod infinite;
mod lean;
mod measure;
mod prefixes;
mod process;
mod prove;
mod queries;
mod release;
mod strategies;
mod tenfold;
mod words;

/// Name, whether it runs by default, and the section.
const SECTIONS: &[(&str, bool, fn())] = &[
    ("words", true, queries::every_word),
    ("reads", true, queries::short_reads),
    ("ratios", true, queries::ratios),
    ("dense", true, queries::dense_loop),
    ("threads", true, queries::threads),
    ("neighbours", true, queries::neighbours),
    ("prefixes", true, prefixes::run),
    ("stretches", true, cliffs::stretches),
    ("balanced", true, cliffs::balanced),
    ("loop", true, cliffs::against_the_loop),
    ("x", false, cliffs::chromosome_x),
    ("controls", false, controls::run),
    ("tenfold", false, tenfold::run),
    ("release", false, release::run),
    ("genome", true, process::genome),
    ("plots", true, process::plots),
    ("scaling", true, process::scaling),
    ("listing", true, process::listing),
    ("avoid", true, avoid::count),
    ("equivalences", true, equivalences::run),
    ("prove", true, prove::known),
    ("morphisms", false, prove::random),
    ("lean", false, lean::run),
    ("fractional", true, fractional::run),
    ("chromosome", false, process::chromosome),
    ("infinite", false, infinite::run),
    ("infinite-release", false, infinite::beside_a_release),
    ("strategies", false, strategies::run),
    ("longest", false, avoid::longest),
    ("python", false, process::python),
    ("sage", false, process::sage),
];

fn main() {
    let named: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let names: Vec<&str> = SECTIONS.iter().map(|section| section.0).collect();
    assert!(named.iter().all(|name| names.contains(&name.as_str())), "the sections are {names:?}");
    // `cargo test --all-targets` runs this too, without the flag and unoptimised.
    if !std::env::args().any(|arg| arg == "--bench") {
        return;
    }
    println!("Vectors: {:?}", fearless_simd::Level::new());
    for &(name, by_default, run) in SECTIONS {
        if named.iter().any(|other| other == name) || (named.is_empty() && by_default) {
            println!("\n### {name}\n");
            run();
        }
    }
}
