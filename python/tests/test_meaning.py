"""An answer is about the word that the user meant."""

import json
import subprocess
import sys

import pytest

import parikh

(GENOME,) = parikh.read("examples/lambda.fa.gz")


def test_rules_are_read_as_the_command_reads_them(tmp_path):
    assert parikh.prove("dekking-3", k=5, then="0->0; 1->1; 2->0")[:4] == (False, 10, 15, 1)
    assert parikh.generate("morphism", 4, rules="0->0[10],[10]->0") == [0, 10, 0, 0]
    assert parikh.generate("morphism", 2, rules={0: [0, 10], 10: [0]}, then="0->a,[10]->b") == "ab"
    (tmp_path / "rules").write_text("h(a) = ab\nh(b) = a\n")
    assert parikh.generate("morphism", 3, rules=tmp_path / "rules") == "aba"
    assert parikh.generate("fibonacci", 2, then={0: ["ε"], 1: ";"}) == "ε;"


@pytest.mark.parametrize("then", ["0->-1,1->1", {0: "-1", 1: "1"}])
def test_a_doubt_warns_or_refuses(then):
    with pytest.warns(UserWarning, match=r"\[-1\].*letters='chars'"):
        assert parikh.generate("fibonacci", 3, then=then) == "-11"
    with pytest.raises(ValueError, match=r"\[-1\]"):
        parikh.prove("fibonacci", then=then)
    assert parikh.prove("fibonacci", then=then, letters="chars").free is False


def test_alphabets():
    assert parikh.avoid_count("a-d", 1) == {1: 4}
    assert parikh.avoid_count(["a", "-", "d"], 1) == {1: 3}
    assert list(parikh.avoid_list("-1,12", 2)) == [[-1, 12], [12, -1]]
    with pytest.warns(UserWarning, match="0123"):
        parikh.avoid_count("4", 1)


def test_verify(tmp_path):
    path = tmp_path / "proof.json"
    assert parikh.prove("dekking-3", k=3, certificate=path)
    assert "has no abelian 3-power" in parikh.verify(path)
    command = [sys.executable, "-m", "parikh", "verify", path]
    assert subprocess.run(command, env={"PATH": ""}, capture_output=True).returncode == 0
    path.write_text(json.dumps(json.loads(path.read_text()) | {"templates": []}))
    with pytest.raises(ValueError, match="not verified"):
        parikh.verify(path)


def test_a_slice_of_a_record_is_refused():
    with pytest.raises(TypeError, match=r"record\.word\[:2000\]"):
        GENOME[:2000]
    assert GENOME[:2] == (GENOME.name, GENOME.word)
    assert parikh.count_squares(GENOME.word[:2000]) == 1508


@pytest.mark.parametrize("word", [["ab\n", "ab\n"], ["abab", "aa"], "examples/lambda.fa.gz"])
def test_words_and_paths_are_not_letters(word):
    with pytest.warns(UserWarning, match="parikh.read") as caught:
        parikh.check(word)
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_names_of_letters_get_no_warning():
    assert parikh.check(["Met", "Lys", "Met"]) and parikh.check(["10", "2"]) and parikh.check("a.b")


def test_a_listing_is_true_if_it_has_a_row():
    rows = parikh.squares("abb")
    assert not parikh.squares("abc") and rows and list(rows) == [(1, 3, 1)] and not rows


def test_a_file_keeps_its_name_in_a_message(tmp_path):
    (tmp_path / "a --b-c.txt").write_bytes(b"a\0b")
    with pytest.raises(ValueError, match=r"a --b-c\.txt.*letters='bytes'"):
        list(parikh.read(tmp_path / "a --b-c.txt"))


def test_records_by_accession_and_by_another_column(tmp_path):
    (path := tmp_path / "in").write_text(
        "LOCUS Z 8 bp\nCONTIG join(Y:1..8)\n//\nLOCUS X 2 bp\nVERSION X1.2\nORIGIN\n1 ac\n//\n"
    )
    assert list(parikh.read(path, record="X1.2")) == [("X", "AC")]
    path.write_text(",id,seq\n0,s1,AC\n")
    assert list(parikh.read(path, column="seq", name_column="id")) == [("s1", "AC")]


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
def test_too_little_memory_for_distinct_squares_is_an_exception():
    script = """
import parikh, resource
word = parikh.generate("random", 2_000_000, alphabet="a-z")
parikh.check(word, threads=1)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
for megabytes in range(8, 200, 2):
    resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), -1))
    try:
        print(megabytes, parikh.count_squares(word, distinct=True, max_period=1, threads=1))
        break
    except MemoryError:
        pass
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0 and done.stdout.split()[1] == "26", done.stderr
