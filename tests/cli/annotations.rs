//! GFF3, GTF, a record's own features, and regions as samtools writes them.

use crate::{assert_fails, rows, run};
use std::io::Write;

const GENOME: &str = ">chr1\nAACGTTAC\n>chr;2\nGGAGCC\n";
const GFF: &str = "##gff-version 3.1.26\n##sequence-region chr1 1 8\n\
    chr1\tx\tgene\t1\t6\t.\t+\t.\tID=g1;Name=a%2Cb\n###\n\
    chr1\tx\tCDS\t4\t8\t.\t-\t0\tID=c1;Parent=g1\n\
    chr%3B2\tx\tgene\t3\t6\t.\t.\t.\t.\n##FASTA\n>chr1\nAACGTTAC\n";
const GENBANK: &str = "\
LOCUS       p 12 bp DNA circular
FEATURES             Location/Qualifiers
     source          1..12
     CDS             complement(2..4)
                     /note=\"says
                     /gene=no\"
                     /gene=\"one\"
     CDS             join(11..12,
                     1..>3)
                     /locus_tag=\"two\"
     CDS             join(complement(1..2),complement(12))
     mRNA            join(1..2,5..6)
ORIGIN
        1 aacgttacgg ca
//
";

fn with_file(arguments: &str, content: &[u8]) -> (i32, String, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    run(&format!("{arguments} --regions {}", file.path().display()), GENOME)
}

#[test]
fn gff_and_gtf_give_the_rows_of_bed() {
    let rows =
        |flags: &str, file: &[u8]| with_file(&format!("squares --strict-input{flags}"), file);
    let genes = rows("", b"chr1\t0\t6\ta,b\nchr;2\t2\t6\n");
    assert!(genes.0 == 0 && genes.1.lines().count() == 4);
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(GFF.as_bytes()).unwrap();
    let gtf = "#!genome-build x\nchr1\tx\tgene\t1\t6\t.\t+\t.\tgene_id \"g;1\"; gene_name \"a,b\";\n\
        chr1\tx\texon\t1\t2\t.\t+\t.\tgene_id \"g\";\nchr;2\tx\tgene\t3\t6\t.\t+\t.\t\n";
    for file in [
        GFF.as_bytes(),
        &gzip.finish().unwrap(),
        format!("\u{feff}{}", GFF.replace('\n', "\r\n")).as_bytes(),
        GFF.replace('\t', "  ").as_bytes(),
        gtf.as_bytes(),
        gtf.replace(" \"", "\u{a0}\"").as_bytes(),
    ] {
        assert_eq!(rows(" --feature gene", file), genes);
    }
    assert_eq!(
        rows("", GFF.as_bytes()),
        rows("", b"chr1\t0\t6\ta,b\nchr1\t3\t8\tc1\nchr;2\t2\t6\n")
    );
}

#[test]
fn a_bad_annotation_is_an_error_that_names_its_cause() {
    for (flags, file, cause) in [
        ("", "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\nchr1\t1\t5\n", "is VCF"),
        ("", "##gff-version 3\nchr1\tx\tgene\t0\t6\t.\t+\t.\t.\n", "line 2: the start is 0"),
        ("", "chr1\tx\tgene\t1\t9\t.\t+\t.\t.\n", "line 1: the interval reaches 9"),
        ("", "chr1\tx\tgene\t1\t6\t.\t+\t.\t.\nchr1\tx\tgene\t1\n", "line 2: GFF and GTF have"),
        ("", GENBANK, "give it as the input"),
        (" --feature exon", GFF, "no feature of the type exon, but has CDS, gene"),
        (" --feature gene", "chr1\t0\t6\n", "has no types"),
    ] {
        let (status, _, errors) = with_file(&format!("squares{flags}"), file.as_bytes());
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
    assert_fails("squares -w aa --feature CDS", "--feature");
}

#[test]
fn a_record_gives_its_own_features() {
    let indented = GENBANK.lines().skip(2).take(10).map(|line| format!("FT{}\n", &line[2..]));
    let embl = format!(
        "ID   p; SV 1; circular; DNA; STD; SYN; 12 BP.\nFH   Key  Location/Qualifiers\n{}SQ   Sequence 12 BP;\n     aacgttacgg ca  12\n//\n",
        String::from_iter(indented)
    );
    for file in [GENBANK, &embl] {
        let (status, out, errors) = run("check --feature CDS --no-header --format csv", file);
        let expected =
            "p,3,true,,,,1-4,one\np,5,false,11,13,1,10-15,two\np,3,false,11,13,1,11-14,\n";
        assert_eq!((status, &*out, &*errors), (1, expected, ""));
        let (_, out, errors) = run("squares --count --feature mRNA --no-header", file);
        assert!(out.starts_with("p\t6\t2\t0-6") && errors.contains("parts of a join"), "{errors}");
    }
    let (status, _, errors) = run("squares --feature CDS", &GENBANK.replace("2..4", "2..x"));
    assert!(status == 2 && errors.contains("line 4: the location"), "{errors}");
}

#[test]
fn a_region_with_a_name_counts_from_one() {
    let squares = |region: &str| rows(&format!("squares --no-header --region {region}"), GENOME);
    assert_eq!([squares("chr1:5-6"), squares("chr1:4"), squares("chr1:2-8")], ["chr1 4 6 1"; 3]);
    assert_eq!([squares("chr1:6-8"), squares("chr1")], ["", "chr1 0 2 1|chr1 4 6 1"]);
    for (region, cause) in
        [("chr1:0-5", "count from 1"), ("chr3:1-2", "chr3"), ("chr1:1-9", "reaches 9")]
    {
        let (status, _, errors) = run(&format!("squares --region {region}"), GENOME);
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_region_of_a_circle_may_cross_the_origin_and_is_a_line() {
    for region in ["3-6", "3-1"] {
        let arguments = format!("squares -w abcba --region {region} --no-header");
        assert_eq!(rows(&format!("{arguments} --circular"), ""), "1 4 6 1");
        assert_eq!(rows(&format!("{arguments} --circular --format bed"), ""), "1 4 5 1|1 0 1 1");
        assert_fails(&arguments, "--circular");
    }
    assert_eq!(rows("squares -w abcba --region 0-5 --circular --no-header", ""), "");
    assert_fails("squares -w abcba --region 3-9 --circular", "the circle 1 has 5");
}
