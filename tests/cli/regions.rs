//! `--regions` and `--shuffle-window`.

use crate::{assert_fails, rows, run};

const GENOME: &str = ">chr1\nAACGTTAC\n>chr2\nGGAGCC\n";

fn with_bed(arguments: &str, bed: &str) -> (i32, String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bed).unwrap();
    run(&format!("{arguments} --regions {}", file.path().display()), GENOME)
}

#[test]
fn bed_is_read_as_it_comes() {
    let expected = "record,start,end,period,region,name\nchr1,4,6,1,3-8,b\nchr1,0,2,1,0-6,\nchr1,4,6,1,0-6,\nchr2,4,6,1,2-6,a\n";
    for bed in [
        "chr2\t2\t6\ta\nchr1\t3\t8\tb\nchr1\t0\t6\n",
        "browser position chr1\r\ntrack name=\"x y\"\r\n# z\r\nchr2 2  6 a 0 +\r\n\r\nchr1 3 8 b\r\nchr1 0 6 .",
        "chrom\tchromStart\tchromEnd\nchr1\t3\t8\tb\t1\nchr2\t2\t6\ta\t1\nchr1\t0\t6\t\t1\n",
    ] {
        for threads in [1, 2] {
            assert_eq!(
                with_bed(&format!("squares --format csv --threads {threads}"), bed).1,
                expected
            );
        }
    }
    assert_eq!(
        with_bed("squares --count --format jsonl", "chr2\t0\t2\tmy gene\n").1,
        "{\"record\":\"chr2\",\"letters\":2,\"count\":1,\"region\":\"0-2\",\"name\":\"my gene\"}\n"
    );
}

#[test]
fn a_bad_interval_is_an_error_that_gives_its_line() {
    for (bed, cause) in [
        ("chr1 0 2\nchr3 0 1\n", "line 2: the input has no record named chr3"),
        ("#\n1 0 2\n", "line 2: the input has no record named 1; it has chr1, which differs only"),
        ("chr1 0 9\n", "line 1: the interval reaches 9, but record chr1 has 8"),
        ("chr1 5 2\n", "line 1: the start, 5, is past"),
        ("chr1 -1 2\n", "line 1: BED has"),
        ("chr1\t\t2\t5\n", "line 1: BED has"),
        ("# nothing\n", "has no interval"),
    ] {
        let (status, _, errors) = with_bed("squares", bed);
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_window_keeps_its_letters() {
    let word = "aaabbb".repeat(5) + &"ccdd".repeat(6);
    let squares = |flags: &str| rows(&format!("squares -w {word} --text --shuffle 3{flags}"), "");
    assert_eq!(squares(" --shuffle-window 54"), squares(""));
    assert_eq!(squares(" --shuffle-window 1"), rows(&format!("squares -w {word} --text"), ""));
    let local =
        rows(&format!("find -w {word} --vector a=15,b=15 --shuffle 3 --shuffle-window 6"), "");
    assert_eq!(local, "record start end|1 0 30");
    assert_fails("squares -w ab --shuffle-window 2", "--shuffle");
}
