//! The feature table of a GenBank or EMBL record.
//!
//! A feature has a type, a *location* such as `complement(join(90..100,1..20))`, and qualifiers such as
//! `/gene="repA"`. Both may go on over several lines, which are indented further than the type.

use crate::input::{Interval, invalid};
use crate::support::Result;
use std::collections::BTreeSet;
use std::ops::Range;

/// The qualifiers that can name a feature, the best first.
const NAMES: [&str; 5] = ["gene", "locus_tag", "label", "standard_name", "product"];
/// A type stands 5 columns in, and all else 21.
const LEAST_CONTINUATION: usize = 12;
const MOST_NESTING: usize = 16;

/// What a record's table has of the wanted type.
#[derive(Clone, Debug, Default)]
pub(in crate::input) struct Features {
    pub intervals: Vec<Interval>,
    /// The line of the first that is in parts which do not touch.
    pub first_split: Option<usize>,
    /// All the types that it has.
    pub kinds: BTreeSet<String>,
}

struct Feature {
    line: usize,
    location: String,
    qualifiers: Vec<String>,
}

/// Takes in the annotation of one record, line by line.
pub(super) struct Table<'a> {
    wanted: &'a str,
    is_inside: bool,
    /// Whether the last of `features` is still being read.
    is_open: bool,
    features: Vec<Feature>,
    kinds: BTreeSet<String>,
}

impl<'a> Table<'a> {
    pub fn new(wanted: &'a str) -> Self {
        Self {
            wanted,
            is_inside: false,
            is_open: false,
            features: Vec::new(),
            kinds: BTreeSet::new(),
        }
    }

    pub fn push(&mut self, line: usize, text: &str) {
        let body = text.strip_prefix("FT").filter(|it| it.starts_with(char::is_whitespace));
        if !text.starts_with(char::is_whitespace) && !text.is_empty() {
            self.is_inside = body.is_some() || text.starts_with("FEATURES");
        }
        let body = body.unwrap_or(text);
        let content = body.trim();
        if !self.is_inside || content.is_empty() || !body.starts_with(char::is_whitespace) {
            return;
        }
        let indent: usize = body
            .chars()
            .take_while(|it| it.is_whitespace())
            .map(|it| if it == '\t' { 8 } else { 1 })
            .sum();
        if indent < LEAST_CONTINUATION && !content.starts_with('/') {
            let (kind, location) = content.split_once(char::is_whitespace).unwrap_or((content, ""));
            self.kinds.insert(kind.into());
            self.is_open = kind.eq_ignore_ascii_case(self.wanted);
            self.features.extend(self.is_open.then(|| Feature {
                line,
                location: location.into(),
                qualifiers: Vec::new(),
            }));
        } else if let Some(feature) = self.features.last_mut().filter(|_| self.is_open) {
            let is_quoted =
                feature.qualifiers.last().is_some_and(|it| it.matches('"').count() % 2 == 1);
            match (content.strip_prefix('/').filter(|_| !is_quoted), feature.qualifiers.last_mut())
            {
                (Some(qualifier), _) => feature.qualifiers.push(qualifier.into()),
                (None, Some(qualifier)) => qualifier.extend([" ", content]),
                (None, None) => feature.location += content,
            }
        }
    }

    /// For a record of `len` letters.
    pub fn finish(self, len: usize, is_circular: bool) -> Result<Features> {
        let mut all = Features { kinds: self.kinds, ..Features::default() };
        for Feature { line, mut location, qualifiers } in self.features {
            location.retain(|it| !it.is_whitespace());
            let parts = parts(&location, 0).ok_or_else(|| {
                let shown: String = location.chars().take(60).collect();
                invalid(format!("line {line}: the location {shown:?} is malformed"))
            })?;
            let own = Vec::from_iter(parts.iter().flatten().cloned());
            let crosses = |pair: &[Range<usize>]| pair[0].end == len && pair[1].start == 0;
            if own.len() < parts.len()
                || own.windows(2).any(|it| it[0].end != it[1].start && !crosses(it))
            {
                all.first_split.get_or_insert(line);
            }
            let (Some(first), Some(last)) = (own.first(), own.last()) else { continue };
            let descents = own.windows(2).filter(|it| it[1].start < it[0].start).count();
            let goes_round = descents == 1
                && last.end <= first.start
                && (is_circular || own.windows(2).any(crosses));
            let (start, end) = match &own[..] {
                [only] if only.start > only.end && is_circular => (only.start, only.end + len),
                [only] => (only.start, only.end),
                _ if goes_round => (first.start, last.end + len),
                _ => own.iter().fold((usize::MAX, 0), |(start, end), it| {
                    (start.min(it.start), end.max(it.end))
                }),
            };
            if let Some(past) = own.iter().map(|it| it.end).max().filter(|&it| it > len) {
                return Err(invalid(format!(
                    "line {line}: the feature reaches {past}, but the record has {len} letters"
                )));
            }
            let value = |name: &&str| {
                qualifiers.iter().find_map(|it| it.strip_prefix(name)?.strip_prefix('='))
            };
            let label = NAMES.iter().find_map(value).map(|it| {
                it.strip_prefix('"')
                    .and_then(|it| it.strip_suffix('"'))
                    .unwrap_or(it)
                    .replace("\"\"", "\"")
            });
            all.intervals.push(Interval::new(start, end, label, line));
        }
        Ok(all)
    }
}

/// The parts of a location, as they follow each other on the forward strand. One that lies in another
/// record is `None`.
fn parts(location: &str, depth: usize) -> Option<Vec<Option<Range<usize>>>> {
    let Some((operator, inner)) = location.strip_suffix(')').and_then(|it| it.split_once('('))
    else {
        return Some(vec![if location.contains(':') { None } else { Some(range(location)?) }]);
    };
    (depth < MOST_NESTING && ["complement", "join", "order", "bond"].contains(&operator))
        .then_some(())?;
    let mut open = 0i32;
    let ends_one = |letter: char| {
        open += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && open == 0
    };
    let mut items = Vec::from_iter(inner.split(ends_one));
    // join(complement(B),complement(A)) is complement(join(A,B)).
    if items.iter().all(|it| it.starts_with("complement(")) {
        items.reverse();
    }
    Some(items.into_iter().map(|it| parts(it, depth + 1)).collect::<Option<Vec<_>>>()?.concat())
}

/// `340..565`, `<345..>500`, `467`, `102.110`, or `123^124`, which lies between two letters.
fn range(text: &str) -> Option<Range<usize>> {
    let number =
        |text: &str| text.trim_matches(['<', '>']).parse::<usize>().ok().filter(|&it| it > 0);
    if let Some((before, after)) = text.split_once('^') {
        return number(after).and(number(before)).map(|it| it..it);
    }
    let (start, end) = text.split_once("..").or(text.split_once('.')).unwrap_or((text, text));
    Some(number(start)? - 1..number(end)?)
}
