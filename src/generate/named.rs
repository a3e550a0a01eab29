//! The words that have a name. A name gives the same word in every release.

use super::{FixedPoint, Morphism};
use crate::support::{Error, Result};

/// The image of `a` in Keränen's morphism; the others follow by a→b→c→d→a.
const KERANEN: &str =
    "abcacdcbcdcadcdbdabacabadbabcbdbcbacbcdcacbabdabacadcbcdcacdbcbacbcdcacdcbdcdadbdcbca";
const CASSAIGNE: &str = "0->03,1->43,3->1,4->01";
const H6: &str = "a->ace,b->adf,c->bdf,d->bdc,e->afe,f->bce";
const TWO_BY_TWO: &str = "a->0,b->0,c->1,d->1";

/// A name, the inner rules, and the outer ones. `docs/results.md` states the theorems.
const WORDS: &[(&str, &str, &str)] = &[
    ("fibonacci", "0->01,1->0", ""),
    ("tribonacci", "0->01,1->02,2->0", ""),
    ("thue-morse", "0->01,1->10", ""),
    ("period-doubling", "0->01,1->00", ""),
    ("paperfolding", "a->ab,b->cb,c->ad,d->cd", TWO_BY_TWO),
    ("rudin-shapiro", "a->ab,b->ac,c->db,d->dc", TWO_BY_TWO),
    ("dekking-2", "0->011,1->0001", ""),
    ("dekking-3", "0->0012,1->112,2->022", ""),
    ("keranen", KERANEN, ""),
    ("cassaigne", CASSAIGNE, ""),
    ("h6", H6, ""),
    (
        "additive-0123",
        CASSAIGNE,
        "0->12311212013001,1->102001002003100100,3->13310321323323,4->321332331320332302",
    ),
    (
        "additive-025",
        CASSAIGNE,
        "0->505225050020050022,1->0220250020020050020025,3->0552205255055225502005525,4->5005005525525505255255",
    ),
    (
        "additive-014",
        CASSAIGNE,
        "0->011414110114114110114414404114114,1->404414044041004414104414414404,3->014101004114110110114110014,4->4144001004010014114001004010010",
    ),
    (
        "additive-013",
        CASSAIGNE,
        "0->3033133030310011330300,1->13313313033133133033133110,3->1001030113010033101,4->0113010010030100100131100",
    ),
    (
        "makela-4",
        H6,
        "a->cbaacccccccbcccccccacccccccb,b->cbaacccabbaabcbbbccaabbb,c->bbbbcabbaaacaacbbbbabbaabaaaa,d->bbbbacbccccbbcbbbbbbbabccb,e->cbaaaaaaaccbbaaaaaaacaaccc,f->bcbbbbabaabbbccbcccccccacccc",
    ),
    (
        "binary-2-abelian-6",
        H6,
        "a->10010101011010111100101110001110110,b->10000111111111011100000001101111000110,c->1010110000001111000000010111100010,d->10101000011100000001001010100000000000,e->10111111100111111111110111101011100,f->101101000000100101010110101001001110",
    ),
];

/// The names that [`named`] knows.
pub const NAMES: &[&str] = &{
    let (mut names, mut at) = ([""; WORDS.len()], 0);
    while at < WORDS.len() {
        names[at] = WORDS[at].0;
        at += 1;
    }
    names
};

/// The word with one of the [`NAMES`]. O(1) a letter. See the [module](super) for an example.
pub fn named(name: &str) -> Result<FixedPoint> {
    let Some(&(_, inner, outer)) = WORDS.iter().find(|word| word.0 == name) else {
        let names = NAMES.join(", ");
        return Err(Error::argument(format!("no word is named {name:?}; the names are {names}")));
    };
    let shifted = |letter: u8, by| char::from(b'a' + (letter - b'a' + by) % 4);
    let rule =
        |by| (shifted(b'a', by), KERANEN.bytes().map(|letter| shifted(letter, by)).collect());
    let inner =
        if inner == KERANEN { Morphism::new([0, 1, 2, 3].map(rule)) } else { inner.parse()? };
    let word = inner.fixed_point(None)?;
    if outer.is_empty() { Ok(word) } else { word.then(&outer.parse()?) }
}
