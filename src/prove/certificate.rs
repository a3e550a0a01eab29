//! The stored form of a proof. `docs/prove.md` describes each field.

use super::bound::{Bound, SCALE};
use super::fitting;
use super::templates::Templates;
use super::triples::Triples;
use crate::generate::Definition;
use crate::support::Result;
use crate::word::{Equivalence, numeral};
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::fmt;

const VERSION: u32 = 1;

/// What a referee needs to check a proof. It prints as JSON, which the
/// [`VERIFIER`](super::VERIFIER) checks. Every later release reads what an earlier one wrote.
///
/// ```
/// use parikh::prove::{Prove, Verdict};
/// let verdict = Prove::new(parikh::generate::named("dekking-2")?).k(4).run()?;
/// let Verdict::Free(certificate) = verdict else { panic!() };
/// assert!(certificate.to_string().contains(r#""rules": "0->011,1->0001""#));
/// # Ok::<(), parikh::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Certificate {
    text: String,
    renamed: Vec<(char, char)>,
}

impl Certificate {
    pub(super) fn new(
        triples: &Triples,
        templates: &Templates,
        equivalence: &Equivalence,
    ) -> Result<Self> {
        let (model, word) = (triples.model, &triples.model.word);
        let renamed = stand_ins(word);
        let shown =
            |letter: &char| renamed.iter().find(|it| it.0 == *letter).map_or(*letter, |it| it.1);
        let spell = |letters: &[usize]| {
            letters.iter().map(|&letter| shown(&word.letters[letter])).collect::<String>()
        };
        let rules = |image: &dyn Fn(usize) -> String| {
            let rule = |letter: usize| format!("{}->{}", spell(&[letter]), image(letter));
            (0..word.letters.len()).map(rule).collect::<Vec<_>>().join(",")
        };
        let is_mapped =
            word.letters.iter().zip(&word.spellings).any(|(letter, text)| text != &[*letter]);
        let weights: Option<Map<_, _>> = (word.outputs().iter())
            .map(|letter| {
                Some((shown(letter).to_string(), equivalence.weight(letter)?.ok()?.into()))
            })
            .collect();
        let vectors = word
            .letters
            .iter()
            .zip(&model.vectors)
            .map(|(letter, vector)| Ok((shown(letter).to_string(), numbers(vector)?)));
        let fields = [
            ("version", json!(VERSION)),
            ("rules", json!(rules(&|letter| spell(&word.images[letter])))),
            ("start", json!(spell(&[word.start]))),
            (
                "then",
                json!(is_mapped.then(|| rules(&|letter| {
                    word.spellings[letter].iter().map(shown).collect()
                }))),
            ),
            ("weights", json!(weights)),
            ("k", json!(templates.k)),
            ("min_period", json!(templates.min_period)),
            ("depth", json!(model.depth)),
            ("vectors", Value::Object(vectors.collect::<Result<_>>()?)),
            ("bound", triples.bound.as_ref().map_or(Ok(Value::Null), bound)?),
        ];
        let mut text = String::from("{\n");
        fields.iter().for_each(|(name, value)| text += &format!("\"{name}\": {value},\n"));

        // A row at a time, since a tree of values would take many times the room of its text.
        let add_row = |text: &mut String, chain: &[u32]| {
            let mut letters = triples.letters(chain[0])[..2].to_vec();
            letters.extend(chain.iter().map(|&triple| triples.letters(triple)[2]));
            let differences = chain.iter().map(|&triple| json!(triples.difference(triple)));
            let row: Value = [json!(spell(&letters))].into_iter().chain(differences).collect();
            let comma = if text.ends_with('[') { "" } else { "," };
            *text += &format!("{comma}\n{row}");
        };
        text += "\"impossible\": [";
        triples.impossible().for_each(|triple| add_row(&mut text, &[triple]));
        text += "],\n\"templates\": [";
        (1..templates.store.len() as u32)
            .for_each(|template| add_row(&mut text, templates.store.row(template)));
        Ok(Self { text: text + "]\n}\n", renamed })
    }

    /// The letters that the file writes as others, as in `[10] as A`. A stored letter is one
    /// visible character, which an integer such as 10 is not. Linear in their number.
    pub fn renamings(&self) -> Vec<String> {
        self.renamed
            .iter()
            .map(|&(own, other)| format!("{} as {other}", numeral::quoted(own)))
            .collect()
    }
}

/// Each letter that a file cannot hold, and one that the word does not have.
fn stand_ins(word: &Definition) -> Vec<(char, char)> {
    let letters: BTreeSet<char> = word.letters.iter().copied().chain(word.outputs()).collect();
    let spare = ('A'..='Z').chain('a'..='z').chain('一'..).filter(|it| !letters.contains(it));
    letters.iter().copied().filter(|&it| it == ',' || !numeral::is_visible(it)).zip(spare).collect()
}

fn numbers(vector: &[i128]) -> Result<Value> {
    vector.iter().map(|&entry| fitting(i64::try_from(entry).ok())).collect()
}

fn bound(bound: &Bound) -> Result<Value> {
    let form: Value =
        bound.form.as_slice().chunks(bound.form.nrows()).map(numbers).collect::<Result<_>>()?;
    let radius = fitting(i64::try_from(bound.radius).ok())?;
    Ok(
        json!({"form": form, "radius": radius, "levels": bound.levels, "ratio": [bound.ratio, SCALE]}),
    )
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate").finish_non_exhaustive()
    }
}
