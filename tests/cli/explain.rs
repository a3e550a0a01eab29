//! `--explain` names the methods that a query uses, and says what is so of the word.

use crate::{rows, run};

/// The letters in a long word. It is long enough to be recognised as balanced.
const LETTERS: usize = 20_000;

/// Each query that has a plan. Listings are cut short, since a dense word has very many rows.
const QUERIES: [&str; 9] = [
    "squares --count",
    "squares --limit 1",
    "squares --distinct --limit 1",
    "powers -k 3 --count --by-period",
    "check",
    "runs --limit 1",
    "periods --count",
    "periods --limit 1",
    "periods --long --count",
];

fn generated(name: &str) -> String {
    rows(&format!("generate {name} -n {LETTERS}"), "")
}

fn dna() -> String {
    generated("random --alphabet ACGT")
}

/// The lines of the explanation, such as `0-8: scan (…)`.
fn explanation(query: &str, word: &str) -> Vec<String> {
    let (status, _, errors) = run(&format!("{query} --explain"), word);
    assert!(status <= 1, "{query}: {errors}");
    let lines = errors.lines().filter_map(|line| line.strip_prefix("parikh: method: record 1, "));
    lines.map(String::from).collect()
}

/// The names of the methods, with commas between them.
fn methods(query: &str, word: &str) -> String {
    let lines = explanation(query, word);
    let names = lines.iter().map(|line| line.split([':', '(']).nth(1).unwrap().trim());
    names.collect::<Vec<_>>().join(", ")
}

/// The percentage of the candidates that the boxes are said to rule out.
fn pruned_percent(query: &str, word: &str) -> u32 {
    let text = explanation(query, word).concat();
    let (_, rest) = text.split_once("boxes rule out ").expect(&text);
    rest.split_once('%').unwrap().0.parse().unwrap()
}

#[track_caller]
fn assert_methods(word: &str, expected: [&str; QUERIES.len()]) {
    assert_eq!(QUERIES.map(|query| methods(query, word)), expected);
}

#[test]
fn dna_is_scanned() {
    assert_methods(
        &dna(),
        [
            "scan",
            "scan",
            "scan",
            "scan",
            "scan",
            "scan, chains",
            "two pointers, scan, heads and tails",
            "two pointers, scan, heads and tails",
            "two pointers, bounds",
        ],
    );
}

#[test]
fn balanced_words_are_counted_in_bit_planes_and_listed_by_the_scan() {
    for name in ["thue-morse", "fibonacci"] {
        assert_methods(
            &generated(name),
            [
                "bit planes",
                "scan",
                "scan",
                "bit planes",
                "scan",
                "scan, chains",
                "two pointers, bit planes, heads and tails",
                "two pointers, scan, heads and tails",
                "two pointers, bounds",
            ],
        );
    }
}

#[test]
fn a_periodic_word_is_counted_from_its_table() {
    assert_methods(
        &"abc".repeat(400),
        [
            "periodic table",
            "scan",
            "skipped, scan",
            "periodic table",
            "scan",
            "periodic table",
            "two pointers, scan, heads and tails",
            "two pointers, scan, heads and tails",
            "two pointers, bounds",
        ],
    );
}

#[test]
fn short_words_are_counted_with_no_index() {
    assert_methods(
        "abaababa",
        [
            "short word",
            "scan",
            "scan",
            "scan",
            "short word",
            "scan, chains",
            "short word",
            "two pointers, scan, heads and tails",
            "two pointers, bounds",
        ],
    );
    assert_eq!(explanation("runs", "a"), ["0-1: bounds (no wanted period fits)"]);
    assert_eq!(
        explanation("squares", "abaababa"),
        ["0-8: scan (periods 1 to 4; there are no boxes to rule any out)"]
    );
}

#[test]
fn boxes_are_credited_with_what_they_rule_out() {
    let balanced = [generated("thue-morse"), generated("fibonacci")];
    let dna = dna();
    for query in ["runs --limit 1", "squares --limit 1", "periods --limit 1"] {
        assert!(pruned_percent(query, &dna) > 50, "{query}");
        for word in &balanced {
            assert!(pruned_percent(query, word) < 5, "{query}");
        }
    }
    let unpruned = explanation("squares --limit 1 --algorithm unpruned", &dna);
    assert_eq!(
        unpruned,
        ["0-20000: scan (periods 1 to 10000; there are no boxes to rule any out)"]
    );
}

#[test]
fn a_stretch_is_explained_at_its_place_in_the_record() {
    let word = format!("ACGTxCA{}GATTACA", "N".repeat(2000));
    let lines = explanation("squares --count --gap x --max-period 9", &word);
    let scan =
        "periods 1 to 9, for what lies in no stretch above; there are no boxes to rule any out";
    assert_eq!(lines[1], "7-2007: periodic table (it repeats a unit of length 1)");
    assert_eq!(lines[2], format!("5-2014: scan ({scan})"));
}

#[test]
fn the_other_queries_name_their_methods() {
    assert_eq!(methods("periods --count --min-blocks 2", "abaababa"), "scan, heads and tails");
    assert_eq!(methods("periods --count --long", &"ACGT".repeat(40_000)), "leaps, bounds");
    assert_eq!(methods("periods --count --prefixes", "abaababa"), "prefix table");
    assert_eq!(methods("periods --algorithm paper", "abaababa"), "reference");
    assert_eq!(methods("complexity", "abaababa"), "sliding window");
    assert_eq!(methods("exponent", "abaababa"), "equal windows, bounds");
    assert_eq!(methods("powers -k 4 --count", &generated("dekking-2")), "congruences");
}
