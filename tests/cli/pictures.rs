//! `show` and `plot`.

use crate::{PARIKH, assert_fails, rows, run};

#[test]
fn show_cuts_at_the_shortest_period() {
    let out = run("show -w abaababa", "").1;
    assert!(
        out.contains("(head 1, period 2) is an abelian period")
            && out.contains("a | ba | ab | ab | a")
    );
    assert!(out.contains("block 3  5..7  ab  a=1,b=1"), "{out}");
}

#[test]
fn show_names_the_part_and_the_letter_that_fail() {
    for (arguments, fault) in [
        ("show -w abaababa --head 0 --period 2", "block 2 has 2 of letter a, but block 1 has 1"),
        ("show -w cabab --head 1 --period 2", "the head has 1 of letter c, but block 1 has 0"),
        ("show -w abcabb --head 0 --period 4", "the tail has 2 of letter b, but block 1 has 1"),
    ] {
        let out = rows(arguments, "");
        assert!(out.contains("is not an abelian period") && out.ends_with(fault), "{out}");
    }
    assert_fails("show -w ab --head 1 --period 2", "do not fit");
}

#[test]
fn show_elides_a_long_word() {
    for out in [run("show examples/lambda.fa.gz", "").1, run("show", &"ab".repeat(5000)).1] {
        assert!(out.contains('…') && out.lines().count() < 20, "{out}");
        assert!(out.lines().skip(1).all(|line| line.chars().count() <= 100), "{out}");
    }
}

#[test]
fn colour_follows_the_environment() {
    let is_coloured = |variables: &[&str]| {
        let mut command = std::process::Command::new(PARIKH);
        command
            .env_clear()
            .envs(variables.iter().map(|name| (name, "1")))
            .args(["show", "-w", "abab"]);
        command.output().unwrap().stdout.contains(&0x1b)
    };
    let settings: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(settings.map(is_coloured), [false, true, false]);
}

fn plot(arguments: &str, input: &str, extension: &str) -> Vec<u8> {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("figure").with_extension(extension);
    assert_eq!(rows(&format!("plot {arguments} -o {}", path.display()), input), "");
    std::fs::read(path).unwrap()
}

#[test]
fn plots_keep_names_as_text_and_render() {
    for kind in ["blocks", "periods", "squares", "runs", "complexity"] {
        for word in ["A", "AC", "ACAACACA"] {
            let svg = String::from_utf8(plot(kind, &format!("><b>&x\n{word}"), "svg")).unwrap();
            assert!(svg.contains("&lt;b&gt;&amp;x") && !svg.contains("<b>"), "{kind}");
        }
        assert!(plot(kind, "abaababa", "PNG").starts_with(b"\x89PNG"));
    }
}

#[test]
fn binning_loses_no_result() {
    let long: String = parikh::generate::random("ACGT", 1).unwrap().take(310_000).collect();
    let count = parikh::Word::from_text(&long).unwrap().squares().count().unwrap();
    for (arguments, input, total) in [
        ("periods examples/lambda.fa.gz", "", "323,643,015 periods".into()),
        ("squares examples/lambda.fa.gz", "", "39,573 squares".into()),
        ("squares", &long, format!("{},{:03} squares", count / 1000, count % 1000)),
    ] {
        let svg = String::from_utf8(plot(arguments, input, "svg")).unwrap();
        assert!(svg.contains(&total) && svg.len() < 2_000_000, "{arguments}");
    }
}

#[test]
fn plot_needs_one_record_and_a_known_extension() {
    assert_fails("plot squares -w aa -o figure.eps", ".svg or .png");
    assert!(run("plot squares -o never.svg", "ab\nba").2.contains("--record"));
    assert!(
        String::from_utf8(plot("blocks --record 2", "ab\nbab", "svg"))
            .unwrap()
            .contains("3 letters")
    );
}

fn svg(arguments: &str, input: &str) -> String {
    String::from_utf8(plot(arguments, input, "svg")).unwrap()
}

/// The colours of the filled rectangles, white aside.
fn fills(svg: &str) -> std::collections::BTreeSet<&str> {
    let rectangles = svg.lines().filter(|line| line.starts_with("<rect"));
    let colours = rectangles.filter_map(|line| line.split_once("fill=\"#")?.1.get(..6));
    colours.filter(|&colour| colour != "FFFFFF").collect()
}

#[test]
fn where_every_possible_pair_is_a_hit_there_is_one_colour() {
    let word = format!("{}N{}", "a".repeat(700), "a".repeat(301));
    for arguments in [
        "periods --region 0-700",
        "periods --region 0-700 --strict-head --min-period 77",
        "periods --region 0-700 --min-blocks 3",
        "periods --region 0-700 --full",
        "squares --gap N",
        "squares --gap N -k 3 --max-period 150",
    ] {
        assert_eq!(fills(&svg(arguments, &word)).len(), 1, "{arguments}");
    }
}

#[test]
fn figures_count_what_their_queries_count() {
    let word: String = parikh::generate::random("01N", 1).unwrap().take(300).collect();
    for (query, flags) in [
        ("periods", "--min-blocks 2 --min-period 30"),
        ("periods", "--min-period 400"),
        ("squares", "--distinct --min-period 3 --max-period 40"),
        ("squares", "--inequivalent --additive --gap N"),
        ("squares", "--min-period 200"),
        ("runs", "--min-blocks 3 --region 20-200 --shuffle 1"),
        ("runs", "--min-period 160"),
    ] {
        let count = rows(&format!("{query} {flags} --count"), &word);
        let total = format!(" {} {query}", count.rsplit(' ').next().unwrap());
        assert!(
            svg(&format!("{query} {flags}"), &word).replace(',', "").contains(&total),
            "{flags}"
        );
    }
}

#[test]
fn a_title_and_a_scale_can_be_given() {
    let figures =
        ["ab", "aab"].map(|unit| svg("squares --scale 1e-4 --title Mine", &unit.repeat(200)));
    assert!(figures.iter().all(|svg| svg.contains("\nMine\n") && svg.contains("≤10⁻⁴")));
    assert!(svg("blocks", &"0".repeat(21)).contains("0: 1"));
    assert_fails("plot complexity -w ab -o x.svg --min-period 2", "--min-period is for");
    assert_fails("plot squares -w ab -o x.svg --scale 2", "least share");
}

#[test]
fn show_takes_the_filters_of_periods() {
    assert!(rows("show -w abaababa --regular", "").contains("(head 0, period 3)"));
    assert!(rows("show -w abc --min-blocks 2", "").ends_with("no periods, blocks ≥ 2"));
}

#[test]
fn powers_and_walks_are_drawn_and_pdf_embeds_its_font() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |arguments: &str, name: &str| {
        let path = folder.path().join(name);
        crate::rows(&format!("plot {arguments} -o {}", path.display()), "");
        String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
    };
    assert!(draw("powers -k 3 -w aaaa", "a.svg").contains("2 cubes"));
    assert!(draw("walk -w a", "a.svg").contains("the count of a"));
    assert!(draw("walk -w abcab", "a.svg").contains("b at 120°"));
    assert!(draw("walk -w 0314 --additive", "a.svg").contains("the sum, less the drift"));
    let crowded = draw(&format!("walk -w {}", "abc".repeat(400)), "a.svg");
    assert!(crowded.contains("coloured by the last letter"));
    let pdf = draw("walk -w abaab", "a.pdf");
    assert!(
        pdf.starts_with("%PDF") && pdf.contains("/FontFile2") && !pdf.contains("/Subtype /Image")
    );
    crate::assert_fails("plot powers -w aa -o a.svg", "needs k");
}
