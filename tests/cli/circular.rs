//! `--circular`, and `check --text`.

use crate::{assert_fails, rows, run};

#[test]
fn a_result_may_pass_the_origin_and_is_then_two_rows_of_bed() {
    assert_eq!(rows("squares -w abca --circular --text --no-header", ""), "1 3 5 1 aa");
    assert_eq!(rows("squares -w abca --circular --format bed", ""), "1 3 4 1|1 0 1 1");
    assert_eq!(rows("find -w abcd --pattern ad --circular --no-header", ""), "1 3 5");
    assert_eq!(rows("find -w abcd --pattern ad --circular --format bed", ""), "1 3 4|1 0 1");
    assert_eq!(rows("find -w ab --pattern aba --circular --no-header", ""), "");
    assert_eq!(run("check -w abca --circular --format bed", "").1, "1\t3\t4\t1\n1\t0\t1\t1\n");
    assert_eq!(rows("runs -w abca --circular --no-header", ""), "1 3 5 1 a=1");
    assert_eq!(rows("avoid list --alphabet abc -n 3 --circular", ""), "abc|acb");
}

#[test]
fn what_has_no_circular_meaning_is_refused() {
    assert_fails("periods -w aa --circular", "no circular meaning");
    assert_fails("avoid longest --alphabet abc --circular", "no circular meaning");
    assert_fails("avoid count --alphabet abc -n 3 --prefix a --circular", "no beginning");
}

#[test]
fn a_circular_record_gets_a_note_that_is_no_error() {
    let file = "LOCUS p 4 bp DNA circular\nORIGIN\n1 acga\n//\n";
    let (status, _, errors) = run("squares --strict-input", file);
    assert!(status == 0 && errors.contains("--circular"), "{errors}");
    assert_eq!(run("squares --circular", file).2, "");
}

#[test]
fn check_spells_the_blocks() {
    let text = |word: &str| run(&format!("check --text --no-header --circular -w {word}"), "").1;
    assert!(text("abcacb").ends_with("\tabc|acb\n") && text("abca").ends_with("\ta|a\n"));
    assert_eq!(text("abc"), "1\t3\ttrue\t\t\t\t\n");
    let long = run("check --text --min-period 100", &"ab".repeat(100)).1;
    assert_eq!(long.matches('…').count(), 2);
}
