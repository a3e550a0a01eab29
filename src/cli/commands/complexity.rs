//! `parikh complexity`

use crate::cli::args::Common;
use crate::cli::equivalence;
use crate::cli::infinite_word::{Asked, InfiniteWord};
use crate::cli::notes::Gaps;
use crate::cli::output::{Table, Value};
use crate::cli::progress;
use crate::cli::records::{self, Shape};
use crate::input::Record;
use crate::query::{Complexity, Query, Question};
use crate::word::numeral;
use crate::{ParikhVector, Rows};
use anyhow::Result;
use std::sync::Once;

#[derive(clap::Args)]
pub struct Args {
    /// Stop at this length; on most words each length costs a pass [default: all]
    #[arg(long, value_name = "L")]
    max_length: Option<usize>,
    /// List the letter counts that occur, in place of their number
    #[arg(long)]
    vectors: bool,
    /// Add a column with the balance
    ///
    /// The balance is the greatest difference between the counts of one letter in two factors of
    /// that length.
    #[arg(long, conflicts_with = "vectors")]
    balance: bool,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    equivalence: equivalence::Flags,
    #[command(flatten)]
    infinite: InfiniteWord,
}

impl Args {
    fn query(&self, record: Option<&Record>) -> Result<Query> {
        // Each length gives a row at least, so a limit on rows is one on lengths.
        let max_length = self.max_length.into_iter().chain(self.common.limit).min();
        let mut query = Query { max_length, ..Query::default() };
        self.equivalence.fill(&mut query, record)?;
        Ok(query)
    }

    pub fn run(self) -> Result<()> {
        let query = self.query(None)?;
        let question = Question::Complexity;
        query.validate(question)?;
        let longest = query.max_length.unwrap_or(usize::MAX);
        // All lengths take quadratic time, so only very short records can wait for a batch.
        let degree = if longest > 1000 { 2 } else { 1 };
        let columns: &[&str] = match self {
            Self { vectors: true, .. } => &["length", "vector"],
            Self { balance: true, .. } => &["length", "complexity", "balance"],
            _ => &["length", "complexity"],
        };
        if self.infinite.is_set()? {
            let asked = Asked { query: &query, question, columns };
            return self.infinite.run(&self.common, asked, |factors, table, monitor| {
                let (word, gap) = factors.word();
                let complexity = query.complexity(word)?.gap([gap]);
                self.warn_if_slow(&complexity, word.len(), longest)?;
                let complexity = complexity.threads(self.common.threads.threads).monitor(monitor);
                let rows = self.rows(&complexity, |&letter| numeral::name(letter));
                for row in rows.take(self.common.limit.unwrap_or(usize::MAX)) {
                    row?.write(table)?;
                }
                Ok(())
            });
        }
        records::run(&self.common, Shape { columns, degree, gaps: Gaps::Harmless }, |job| {
            if self.vectors {
                job.warn_if_minus_strand();
            }
            let complexity = self.query(Some(job.record))?.complexity(&job.record.word)?;
            self.warn_if_slow(&complexity, job.record.word.len(), longest)?;
            let complexity = complexity.threads(job.threads).monitor(job.monitor);
            job.list(self.rows(&complexity, ToString::to_string), |table, row| row.write(table))
        })
    }

    /// Warns once if the lengths up to `longest` will take long on `n` letters.
    fn warn_if_slow<L>(&self, complexity: &Complexity<L>, n: usize, longest: usize) -> Result<()> {
        static WARNED: Once = Once::new();
        let lengths = n.min(longest);
        let is_long = (n as u64).saturating_mul(lengths as u64) > 100_000_000_000;
        if is_long && (self.vectors || self.balance || !complexity.is_correlated()?) {
            let fact = format_args!("{lengths} lengths take a pass over {n} letters each");
            WARNED.call_once(|| progress::warn(format_args!("{fact}; --max-length stops sooner")));
        }
        Ok(())
    }

    /// The rows that the flags ask for. `name` spells a letter.
    fn rows<L: Clone + Send + Sync + 'static>(
        &self,
        complexity: &Complexity<L>,
        name: fn(&L) -> String,
    ) -> Rows<Row> {
        if self.vectors {
            return complexity.vectors().convert(move |(length, vector), out| {
                let counts = vector.iter().map(|(letter, count)| (name(letter), count));
                out.push(Row::Vector(length, ParikhVector::from_counts(counts).to_string()));
                Ok(())
            });
        }
        if self.balance {
            return complexity.with_balance().convert(|row, out| {
                out.push(Row::Balance(row.into()));
                Ok(())
            });
        }
        complexity.iter().convert(|row, out| {
            out.push(Row::Complexity(row.into()));
            Ok(())
        })
    }
}

/// A length, and what is asked about it.
enum Row {
    Complexity([usize; 2]),
    Balance([usize; 3]),
    Vector(usize, String),
}

impl Row {
    fn write(self, table: &mut Table) -> Result<()> {
        match self {
            Self::Complexity(numbers) => table.numbers(numbers),
            Self::Balance(numbers) => table.numbers(numbers),
            Self::Vector(length, vector) => table.row(&[length.into(), Value::Text(&vector)]),
        }
    }
}
