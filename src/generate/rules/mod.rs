//! From the text of rules to letters and images. `docs/rules.md` gives the grammar.
//!
//! There are two readings. The plain one takes every character of an image for a letter, and
//! stands if nothing in it looks like notation. Otherwise the text is read as notation. If that is
//! not certain either, the plain reading comes back with its doubt.

mod cursor;
mod doubt;
mod file;
mod image;
mod latex;
mod notation;
mod plain;

pub(super) use cursor::Cursor;
pub(super) use file::resolve;

use crate::support::{Error, Message, Note, NoteKind, Result, Setting, message};
use crate::word::numeral;

/// A letter, and where the user wrote it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub letter: char,
    /// A byte offset.
    at: usize,
    /// Whether quotes or brackets show that it is a letter.
    is_marked: bool,
    /// Whether a space parts it from the letter before it, on one line. For the head of a rule:
    /// whether only white space parts it from the rule before.
    is_spaced: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub head: Token,
    pub image: Vec<Token>,
}

/// What is wrong at a byte offset.
#[derive(Debug)]
pub(super) struct Fault {
    at: usize,
    why: Message,
}

fn fault<T>(at: usize, why: impl Into<Message>) -> Result<T, Fault> {
    Err(Fault { at, why: why.into() })
}

/// The rules in `text`, and any doubt about them. With `chars`, only the plain reading is tried.
pub(super) fn read(text: &str, chars: bool) -> Result<(Vec<Rule>, Option<Note>)> {
    let malformed = |Fault { at, why }| {
        Error::argument(message![format!("malformed rules {}: ", place(text, at)), why])
    };
    let (rules, doubt) = match plain::read(text) {
        Ok(rules) if chars => (rules, None),
        Err(fault) if chars => return Err(malformed(fault)),
        Ok(rules) => match doubt::find(&rules) {
            None => (rules, None),
            doubt => notation::read(text).map_or((rules, doubt), |rules| (rules, None)),
        },
        Err(_) => (notation::read(text).map_err(malformed)?, None),
    };
    let mut heads = hashbrown::HashSet::new();
    if let Some(Rule { head, .. }) = rules.iter().find(|rule| !heads.insert(rule.head.letter)) {
        let (letter, place) = (numeral::quoted(head.letter), place(text, head.at));
        return Err(Error::argument(format!(
            "the morphism has two rules for {letter}: see {place}"
        )));
    }
    let note = doubt.map(|doubt::Doubt { at, fact, way }| {
        let advice = message![way, ", or confirm it with ", Setting::to("letters", "chars")];
        Note::new(NoteKind::Letters, format!("{}, {fact}", place(text, at)), advice)
    });
    Ok((rules, note))
}

/// A place in the user's text: its number, and what stands there.
fn place(text: &str, at: usize) -> String {
    let (before, rest) = text.split_at(at.min(text.len()));
    let column = before.rsplit('\n').next().unwrap_or("").chars().count() + 1;
    let line = match text.trim_end().contains('\n') {
        true => format!("line {}, ", before.matches('\n').count() + 1),
        false => String::new(),
    };
    let shown: String = rest.lines().next().unwrap_or("").chars().take(30).collect();
    match shown.is_empty() {
        true => format!("at {line}character {column} (the end)"),
        false => format!("at {line}character {column} (\"{shown}\")"),
    }
}
