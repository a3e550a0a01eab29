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
        parikh.count_runs("aa", circular=True)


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


def test_a_window_keeps_its_letters():
    control = parikh.shuffle("aabb" * 5 + "ccdd" * 5, 1, window=20)
    assert sorted(control[:20]) == sorted("aabb" * 5) and control[:20] != "aabb" * 5


def test_a_walk_as_pdf(tmp_path):
    parikh.plot("walk", "abcacb").save(tmp_path / "walk.pdf")
    assert (tmp_path / "walk.pdf").read_bytes().startswith(b"%PDF")
