//! Lists as OEIS, Python, NumPy and SageMath print them.

use crate::input::invalid;
use crate::support::{Result, Setting, message};

pub(in crate::input) fn is_integer(item: &str) -> bool {
    let digits = item.strip_prefix(['-', '+', '−']).unwrap_or(item);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

#[derive(Clone, Copy)]
struct Item<'a> {
    text: &'a str,
    quoted: bool,
    /// The commas between this item and the one before.
    commas: usize,
    starts_line: bool,
}

impl Item<'_> {
    fn is_ellipsis(&self) -> bool {
        !self.quoted && ["...", "…"].contains(&self.text)
    }

    /// Whether nobody would take it for several letters.
    fn is_plain(&self) -> bool {
        let is_number = self.text.ends_with(|last: char| last.is_ascii_digit())
            && self.text.parse::<f64>().is_ok();
        self.quoted
            || self.is_ellipsis()
            || is_number
            || is_integer(self.text)
            || self.text.chars().count() == 1
    }
}

/// What lies between the brackets of `text`, if it has one pair around it.
fn inside_brackets(text: &str) -> Option<&str> {
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    inside('[', ']')
        .or_else(|| inside('(', ')').or(inside('{', '}')).filter(|inside| inside.contains(',')))
}

/// The items between commas and white space. An ellipsis at the end is not one.
fn split(text: &str) -> impl Iterator<Item = Item<'_>> {
    // Semicolons stand for commas, unless one is an item by itself.
    let has_semicolons = !text.contains(',')
        && text.contains(';')
        && !text.split_whitespace().any(|item| item == ";");
    let is_separator = move |letter: char| {
        letter == ',' || letter.is_whitespace() || (has_semicolons && letter == ';')
    };
    let mut rest = inside_brackets(text).unwrap_or(text).trim_end();
    rest = rest.strip_suffix("...").or(rest.strip_suffix('…')).unwrap_or(rest);
    std::iter::from_fn(move || {
        let (gap, from) = rest.split_at(rest.find(|letter| !is_separator(letter))?);
        let quotes = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
        let quoted = quotes.into_iter().find_map(|(open, close)| {
            let (text, after) = from.strip_prefix(open)?.split_once(close)?;
            after.chars().next().is_none_or(is_separator).then_some((text, after))
        });
        let text;
        (text, rest) =
            quoted.unwrap_or_else(|| from.split_at(from.find(is_separator).unwrap_or(from.len())));
        let (commas, starts_line) = (gap.matches(',').count(), gap.contains('\n'));
        Some(Item { text, quoted: quoted.is_some(), commas, starts_line })
    })
}

/// The items of a list; an error where one is missing.
pub(in crate::input) fn items(text: &str) -> impl Iterator<Item = Result<&str>> {
    (1..).zip(split(text)).map(|(number, item)| match item.commas > usize::from(number > 1) {
        true => Err(invalid(message![format!("item {number} of the list is empty; "), Setting::to("letters", "chars"), " reads commas as letters"])),
        false if item.is_ellipsis() => Err(invalid(
            "this is a printout with its middle left out; print the whole list, as with array.tolist()",
        )),
        false => Ok(item.text),
    })
}

/// Whether `text` is clearly a list, rather than characters with punctuation among them.
pub(in crate::input) fn is_list(text: &str) -> bool {
    if inside_brackets(text).is_some() {
        let is_flat = |item: Item| item.quoted || !item.text.contains(['[', ']', '(', ')']);
        return split(text).all(is_flat)
            && (text.contains(',') || !text.contains(';'))
            && (split(text).all(|item| item.is_plain()) || text.contains(','));
    }
    let is_separated = |item: Item| item.commas > 0 || item.starts_line;
    text.contains(',')
        && split(text).next().is_some()
        && split(text).all(|item| item.is_plain())
        && split(text).skip(1).all(is_separated)
}

/// Whether `text`, though not clearly a list, may have been meant as one.
pub(in crate::input) fn may_be_list(text: &str) -> bool {
    let is_long_number = |item: &str| item.len() > 1 && is_integer(item);
    let has_numbers = |line: &str| line.trim().contains(' ') && line.split(' ').any(is_long_number);
    let has_items = text.trim_end_matches([',', ';']).contains([',', ';'])
        && text.contains(char::is_alphanumeric);
    let is_bare =
        |item: Item| item.quoted || !item.text.contains(['[', ']', '(', ')', '{', '}', '=', ':']);
    let are_numbers = || split(text).all(|item| item.text.parse::<f64>().is_ok());
    text.lines().any(has_numbers) && !text.contains(char::is_alphabetic)
        || ((has_items || (text.contains('.') && are_numbers()))
            && split(text).nth(1).is_some()
            && split(text).all(is_bare))
}

/// Whether spaces cut a line into items that are not one word in groups: names such as `Met Lys`
/// or `a0 b1`, or numbers such as `40 38`.
pub(in crate::input) fn has_spaced_items(line: &str) -> bool {
    let items = || line.split_whitespace();
    let is_number = |item: &str| item.len() < 5 && crate::word::numeral::parse(item).is_some();
    let is_name = |item: &str| {
        let (first, rest) = item.split_at(item.chars().next().map_or(0, char::len_utf8));
        let is_capitalised =
            first.chars().all(char::is_uppercase) && rest.chars().all(char::is_lowercase);
        let is_indexed =
            first.chars().all(char::is_alphabetic) && is_integer(rest.trim_start_matches('_'));
        is_indexed || (is_capitalised && item.len() < 10)
    };
    items().nth(1).is_some()
        && items().any(|item| item.chars().count() > 1)
        && (items().all(is_number) || items().all(is_name))
}

/// Whether spaces cut a line into parts of unequal length, unlike one word in groups.
pub(in crate::input) fn has_spaced_words(text: &str) -> bool {
    text.lines().any(|line| {
        let mut lengths = line.split(' ').map(|part| part.chars().count()).peekable();
        let first = lengths.next().unwrap_or(0);
        while let Some(length) = lengths.next() {
            if length > first || (length < first && lengths.peek().is_some()) {
                return true;
            }
        }
        false
    })
}

/// The index and the value on a line of a b-file.
pub(in crate::input) fn term(line: &str) -> Option<(i64, &str)> {
    let mut fields = line.split('#').next()?.split_whitespace();
    let (index, value) = (fields.next()?.parse().ok()?, fields.next()?);
    (is_integer(value) && fields.next().is_none()).then_some((index, value))
}
