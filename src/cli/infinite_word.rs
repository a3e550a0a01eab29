//! `--infinite`: an infinite word in place of a file.

use crate::Monitor;
use crate::cli::args::{Common, Input};
use crate::cli::morphic::{MORPHISM, Morphic, STURMIAN};
use crate::cli::output::{Sink, Table};
use crate::cli::parsers::word_name;
use crate::cli::progress;
use crate::generate::{Alphabet, Factors};
use crate::input::Letters;
use crate::query::{Query, Question};
use crate::unstable;
use anyhow::{Context, Result, ensure};
use clap::ArgGroup;

#[derive(clap::Args)]
#[command(
    next_help_heading = "An infinite word",
    group = ArgGroup::new("infinite").args(["name", "rules", "cyclic", "slope"]).multiple(true).conflicts_with_all(
        ["files", "word", "input_format", "encoding", "column", "join", "ignore_case", "records", "region", "regions", "feature", "window", "shuffle"]
    ),
)]
pub struct InfiniteWord {
    /// Answer for a whole infinite word, such as fibonacci
    ///
    /// It takes the place of a file, and is not cut to a prefix. 'parikh generate --help' lists the
    /// names. @FILE is the word of a certificate, or of a row of 'avoid infinite'.
    #[arg(
        long = "infinite",
        value_name = "NAME",
        value_parser = word_name(&[MORPHISM, STURMIAN]),
        hide_possible_values = true,
        num_args = 0..=1,
        default_missing_value = MORPHISM,
    )]
    name: Option<String>,
    #[command(flatten)]
    morphic: Morphic,
    /// With --cyclic: the letters, such as abcd or 0-3
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true, requires = "cyclic")]
    alphabet: Option<Alphabet>,
    /// The Sturmian word with this slope: a continued fraction whose part in brackets repeats, as
    /// '0,2,(1)'
    #[arg(
        long,
        value_name = "TERMS",
        allow_hyphen_values = true,
        required_if_eq("name", STURMIAN)
    )]
    slope: Option<String>,
}

/// What a command asks of the factors of an infinite word.
pub struct Asked<'a> {
    pub query: &'a Query,
    pub question: Question,
    /// The columns of the rows, after `record`.
    pub columns: &'a [&'a str],
}

impl InfiniteWord {
    pub fn is_set(&self) -> Result<bool> {
        let is_set = self.name.is_some() || self.morphic.has_rules() || self.slope.is_some();
        ensure!(is_set || !self.morphic.is_set(), "--start and --then need --infinite or --rules");
        ensure!(
            !is_set || self.name() != MORPHISM || self.morphic.has_rules(),
            "--infinite needs --rules, or the name of a word such as fibonacci"
        );
        Ok(is_set)
    }

    fn name(&self) -> &str {
        match self.name.as_deref() {
            None | Some(MORPHISM) if self.slope.is_some() => STURMIAN,
            name => name.unwrap_or(MORPHISM),
        }
    }

    /// What rows and figures call the word.
    pub fn label(&self) -> &str {
        self.name().strip_prefix('@').unwrap_or(self.name())
    }

    /// The word, if `query` can be asked of an infinite one.
    pub fn word(&self, input: &Input, query: &Query) -> Result<unstable::InfiniteWord> {
        input.selection.check()?;
        input.selection.controls.refuse_statistics()?;
        input.selection.controls.check()?;
        let circular = input.selection.circular;
        Query { circular, ..query.clone() }.check_for_infinite_word()?;
        if let Some(slope) = &self.slope {
            ensure!(self.name() == STURMIAN, "--slope is for the word 'sturmian'");
            self.morphic.refuse_for("a Sturmian word")?;
            return Ok(unstable::InfiniteWord::Sturmian(slope.parse().context("--slope")?));
        }
        let chars = input.letters == Some(Letters::Chars);
        let word = self.morphic.word(self.name(), self.alphabet.as_ref(), chars)?;
        Ok(unstable::InfiniteWord::Morphic(Box::new(word)))
    }

    /// Calls `work` on the factors that hold the answer. They are located if the rows have a `start`.
    pub fn run(
        &self,
        common: &Common,
        Asked { query, question, columns }: Asked,
        work: impl FnOnce(&Factors, &mut Table, &Monitor) -> Result<()>,
    ) -> Result<()> {
        progress::start(common.target.quiet);
        let name = self.label();
        let length = query.longest_factor(question)?;
        let word = self.word(&common.input, query)?;
        let mut sink = Sink::open(common.target.output.as_deref(), &[])?;
        let mut table = Table::new(&common.layout, &[&["record"], columns].concat(), &mut sink)?;
        table.set_record(name);
        let monitor = progress::monitor(name);
        crate::cli::pace::watch(Some(&monitor));
        if common.limit.is_some() {
            crate::cli::pace::expect_limit();
        }
        let factors = word.factors(length, columns.contains(&"start"), &monitor)?;
        let work = || work(&factors, &mut table, &monitor);
        progress::explained(common.input.explain, &monitor, name, 0, work)?;
        table.finish(true)?;
        sink.commit()
    }
}
