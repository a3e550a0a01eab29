"""Circular words, regions, windows and figures."""

import io
import pickle

import pytest

import parikh


def test_results_cross_the_origin():
    assert list(parikh.squares("abca", circular=True)) == [(3, 5, 1)]
    assert parikh.count_powers("aabca", 3, circular=True) == 1
    assert parikh.check("abca", circular=True).blocks("abca") == ["a", "a"]
    assert list(parikh.find("abcd", "ad", circular=True)) == [(3, 5)]
    assert list(parikh.avoid_list("abc", 3, circular=True)) == ["abc", "acb"]
    with pytest.raises(ValueError, match="circular"):
        parikh.avoid_longest("abc", circular=True)
    with pytest.raises(TypeError, match="circular"):
        parikh.count_periods("aa", circular=True)


def test_a_circular_record_points_to_the_keyword():
    (record,) = parikh.read(io.StringIO("LOCUS p 4 bp DNA circular\nORIGIN\n1 acga\n//\n"))
    with pytest.warns(UserWarning, match="circular=True"):
        assert parikh.count_squares(record) == 0
    assert parikh.count_squares(record, circular=True) == 1


def test_regions(tmp_path):
    bed = tmp_path / "genes.bed"
    bed.write_text("s 2 5 gene\n")
    (region,) = parikh.read(io.StringIO(">s\nACGTTA\n"), regions=bed)
    region = pickle.loads(pickle.dumps(region))
    assert (*region, region.start, region.end, region.label) == ("s", "GTT", 2, 5, "gene")
    with pytest.raises(ValueError, match="line 1"):
        list(parikh.read(io.StringIO(">t\nACGTTA\n"), regions=bed))


def test_regions_from_tuples_tables_and_features(tmp_path):
    import pandas

    plasmid = tmp_path / "p.gb"
    features = 'FEATURES\n     CDS             join(7..8,1..3)\n                     /gene="g"\n'
    plasmid.write_text(f"LOCUS p 8 bp DNA circular\n{features}ORIGIN\n1 aacgttca\n//\n")
    gff = tmp_path / "p.gff"
    gff.write_text("p\t.\tgene\t1\t2\t.\t+\t.\tID=x\np\t.\tCDS\t7\t11\t.\t+\t0\tName=g\n")
    table = pandas.DataFrame({"Name": ["g"], "End": [3], "Chromosome": ["p"], "Start": [6.0]})
    for keywords in [
        {"feature": "CDS"},
        {"feature": "CDS", "regions": gff, "circular": True},
        {"regions": [("p", 6, 11, "g")], "circular": True},
        {"regions": table, "circular": True},
        {"regions": pandas.DataFrame([("p", 6, 3, "g")]), "circular": True},
    ]:
        (region,) = parikh.read(plasmid, **keywords)
        assert (region.word, region.start, region.end, region.label) == ("CAAAC", 6, 11, "g")
        closed = parikh.count_squares("CAAAC", circular="circular" not in keywords)
        assert parikh.count_squares(region, circular=True) == closed
    assert next(parikh.read(plasmid, region="p:2-4")).word == "ACG"
    for keywords, cause in [
        ({"regions": [("p", 6, 11)]}, "circular=True"),
        ({"regions": [("p", -1, 2)]}, "row 1"),
        ({"regions": [("p", 0, 1.5)]}, "row 1"),
        ({"regions": ("p", 0, 1)}, "row 1"),
        ({"regions": [("p", 0, 1)], "feature": "CDS"}, "no types"),
        ({"regions": gff, "region": "0-1"}, "cannot be used"),
        ({"feature": "tRNA"}, "but has CDS"),
    ]:
        with pytest.raises(ValueError, match=cause):
            list(parikh.read(plasmid, **keywords))


def test_a_region_is_closed_unless_it_is_part_of_a_circle():
    for is_part, squares in [(False, 1), (True, 0)]:
        (region,) = parikh.read(io.StringIO(">p\nTACGAT\n"), region="1-5", circular=is_part)
        assert parikh.count_squares(region, circular=True) == squares
        assert parikh.count_squares(region) == 0


def test_runs_and_figures_of_a_circle():
    assert list(parikh.runs("abcda", circular=True)) == [(4, 6, 1, {"a": 1})]
    assert "1 run, circular" in parikh.plot("runs", "abcda", circular=True).svg
    with pytest.raises(ValueError, match="circular"):
        parikh.plot("periods", "abcda", circular=True)


def test_a_window_keeps_its_letters():
    control = parikh.shuffle("aabb" * 5 + "ccdd" * 5, 1, window=20)
    assert sorted(control[:20]) == sorted("aabb" * 5) and control[:20] != "aabb" * 5


def test_a_walk_as_pdf(tmp_path):
    parikh.plot("walk", "abcacb").save(tmp_path / "walk.pdf")
    assert (tmp_path / "walk.pdf").read_bytes().startswith(b"%PDF")
