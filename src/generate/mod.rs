//! Infinite words, as iterators: take as many letters as you need.
//!
//! ```
//! let prefix: String = parikh::generate::named("fibonacci")?.take(8).collect();
//! assert_eq!(prefix, "01001010");
//! # Ok::<(), parikh::Error>(())
//! ```

mod alphabet;
mod fixed_point;
mod growth;
mod morphism;
mod rules;

pub use alphabet::Alphabet;
#[cfg(feature = "prove")]
pub(crate) use fixed_point::Definition;
pub use fixed_point::FixedPoint;
pub use morphism::Morphism;

use crate::support::{Error, Random, Result};

/// The image of `a` in Keränen's morphism; the others follow by a→b→c→d→a.
const KERANEN: &str =
    "abcacdcbcdcadcdbdabacabadbabcbdbcbacbcdcacbabdabacadcbcdcacdbcbacbcdcacdcbdcdadbdcbca";

/// The names that [`named`] knows.
pub const NAMES: &[&str] = &[
    "fibonacci",
    "tribonacci",
    "thue-morse",
    "period-doubling",
    "paperfolding",
    "rudin-shapiro",
    "dekking-2",
    "dekking-3",
    "keranen",
];

/// The word with one of the [`NAMES`]. `keranen` is over `abcd`; the others are spelt in
/// digits and start with 0. O(1) a letter. See the [module](self) for an example.
pub fn named(name: &str) -> Result<FixedPoint> {
    let fixed_point = |rules: &str| rules.parse::<Morphism>()?.fixed_point(None);
    let coded = |rules| fixed_point(rules)?.then(&"a->0,b->0,c->1,d->1".parse()?);
    match name {
        "fibonacci" => fixed_point("0->01,1->0"),
        "tribonacci" => fixed_point("0->01,1->02,2->0"),
        "thue-morse" => fixed_point("0->01,1->10"),
        "period-doubling" => fixed_point("0->01,1->00"),
        "paperfolding" => coded("a->ab,b->cb,c->ad,d->cd"),
        "rudin-shapiro" => coded("a->ab,b->ac,c->db,d->dc"),
        "dekking-2" => fixed_point("0->011,1->0001"),
        "dekking-3" => fixed_point("0->0012,1->112,2->022"),
        "keranen" => {
            let shifted = |letter: u8, by| char::from(b'a' + (letter - b'a' + by) % 4);
            let rules = [0, 1, 2, 3].map(|by| {
                let image: String = KERANEN.bytes().map(|letter| shifted(letter, by)).collect();
                format!("{}->{image}", shifted(b'a', by))
            });
            fixed_point(&rules.join(","))
        }
        _ => Err(Error::argument(format!(
            "no word is named {name:?}; the names are {}",
            NAMES.join(", ")
        ))),
    }
}

/// Independent, uniform letters from an [`Alphabet`], in O(1) each. A seed gives the same
/// word in every release: letter i is `alphabet[⌊x·σ / 2⁶⁴⌋]`, where x is output i of
/// SplitMix64.
///
/// ```
/// let dna: String = parikh::generate::random("ACGT", 0)?.take(3).collect();
/// assert_eq!(dna, "TCA");
/// # Ok::<(), parikh::Error>(())
/// ```
pub fn random(alphabet: &str, seed: u64) -> Result<impl Iterator<Item = char> + Send + use<>> {
    let (letters, mut random) = (alphabet.parse::<Alphabet>()?.letters().to_vec(), Random(seed));
    Ok(std::iter::repeat_with(move || letters[random.below(letters.len())]))
}

/// The one letter that `text` spells: `a`, `'a'`, `10` or `[-1]`. An integer other than a digit
/// is a private-use character, which [`Alphabet::spell`] prints and
/// [`Equivalence::additive`](crate::Equivalence::additive) weighs. O(1).
///
/// ```
/// use parikh::generate::{Morphism, letter};
/// let mut word = "0->0[10],[10]->0".parse::<Morphism>()?.fixed_point(None)?;
/// assert_eq!(word.nth(1), Some(letter("10")?));
/// # Ok::<(), parikh::Error>(())
/// ```
pub fn letter(text: &str) -> Result<char> {
    let token = rules::Cursor::whole(text, |cursor| cursor.item());
    token
        .map(|token| token.letter)
        .ok_or_else(|| Error::argument(format!("{text:?} is not one letter, such as a, 0 or [10]")))
}
