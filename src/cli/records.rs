//! Runs a command over records: a long one on all threads, short ones side by side.

use crate::cli::args::Common;
use crate::cli::circle::{self, Frame};
use crate::cli::counts::{COMPARISON_COLUMNS, Counter};
use crate::cli::notes::{self, Gaps};
use crate::cli::output::{BEDGRAPH_COLUMNS, Format, Sink, Table, Value};
use crate::cli::pace;
use crate::cli::progress;
use crate::cli::source::{self, Source};
use crate::cli::strand;
use crate::input::Record;
use crate::query::controls::{ALL, CountsByPeriod};
use crate::{Monitor, Rows};
use anyhow::{Context, Result, anyhow, ensure};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use std::sync::OnceLock;

/// Short records are taken in batches whose rows need about this many bytes at most.
const BATCH_BYTES: usize = 1 << 25;
const BATCH_RECORDS: usize = 2048;
/// A longer record may take long enough to need a progress bar.
const SHORT_LETTERS: usize = 1 << 15;

/// What a command writes.
#[derive(Clone, Copy)]
pub struct Shape<'a> {
    /// After `record`.
    pub columns: &'a [&'a str],
    /// A record of n letters gives up to n to this power of output.
    pub degree: u32,
    pub gaps: Gaps<'a>,
}

/// The columns of `--count`, and those of `--count --by-period`.
const COUNT_COLUMNS: &[&str] = &["letters", "count"];
pub const PERIOD_COUNT_COLUMNS: &[&str] = &["period", "count"];

impl Shape<'_> {
    pub fn counted(self, count: bool) -> Self {
        if count { Self { columns: COUNT_COLUMNS, degree: 0, ..self } } else { self }
    }

    /// Whether each record gives one count.
    fn is_count(&self) -> bool {
        self.columns == COUNT_COLUMNS && self.degree == 0
    }

    fn is_count_by_period(&self) -> bool {
        self.columns == PERIOD_COUNT_COLUMNS
    }
}

/// One record on its way to rows.
pub struct Job<'a, 'b> {
    pub record: &'a Record,
    pub table: &'a mut Table<'b>,
    pub threads: usize,
    pub monitor: &'a Monitor,
    pub limit: Option<usize>,
    pub frame: Frame<'a>,
    /// If it is set, the counts go here, and no rows are written.
    counts: Option<CountsByPeriod>,
}

impl Job<'_, '_> {
    /// For work whose answer on the minus strand would differ.
    pub fn warn_if_minus_strand(&self) {
        strand::warn_if_minus(self.record);
    }

    /// Writes rows up to the limit.
    pub fn list<T>(
        &mut self,
        mut rows: Rows<T>,
        mut write: impl FnMut(&mut Table, T) -> Result<()>,
    ) -> Result<()> {
        for _ in 0..self.limit.unwrap_or(usize::MAX) {
            if rows.size_hint() == (0, None) {
                self.table.flush_if_stale()?;
            }
            let Some(row) = rows.next() else { break };
            write(self.table, row?)?;
        }
        Ok(())
    }

    /// Writes the row of `--count`: `all()`, or under a limit the rows up to it.
    pub fn count<T>(
        &mut self,
        all: impl FnOnce() -> crate::Result<u64>,
        rows: impl FnOnce() -> Rows<T>,
    ) -> Result<()> {
        let count = match self.limit {
            None => all()?,
            Some(limit) => total(rows().take(limit))?,
        };
        self.write_count(ALL, count)
    }

    /// Writes the `count` of one `period`, or that of [`ALL`] after the record's length.
    pub fn write_count(&mut self, period: usize, count: u64) -> Result<()> {
        if let Some(counts) = &mut self.counts {
            counts.insert(period, count);
            return Ok(());
        }
        let first = if period == ALL { self.record.word.len() } else { period };
        match usize::try_from(count) {
            Ok(count) => self.table.numbers([first, count]),
            Err(_) => self.table.row(&[first.into(), Value::Number(count.into())]),
        }
    }

    /// Lists `rows`, or with `count` their number.
    pub fn list_or_count<T>(
        &mut self,
        count: bool,
        rows: impl Fn() -> Rows<T>,
        write: impl FnMut(&mut Table, T) -> Result<()>,
    ) -> Result<()> {
        if count { self.count(|| total(rows()), &rows) } else { self.list(rows(), write) }
    }
}

fn total<T>(mut rows: impl Iterator<Item = crate::Result<T>>) -> crate::Result<u64> {
    rows.try_fold(0, |count, row| row.map(|_| count + 1))
}

enum Batch {
    Short(Vec<Record>),
    Long(Box<Record>),
}

/// Calls `work` on every record, and writes the rows in the order of the records.
///
/// One thread reads ahead. A long record gets all the threads and the progress bar, and its
/// rows stream. Short records come in batches, and each gets one thread.
pub fn run(
    common: &Common,
    shape: Shape,
    work: impl Fn(&mut Job) -> Result<()> + Sync,
) -> Result<()> {
    circle::refuse(&common.input.selection)?;
    run_on_circles(common, shape, work)
}

/// The same, for work that has a meaning on circles.
pub fn run_on_circles(
    common: &Common,
    shape: Shape,
    work: impl Fn(&mut Job) -> Result<()> + Sync,
) -> Result<()> {
    let controls = &common.input.selection.controls;
    let is_track = common.layout.format == Format::Bedgraph && shape.is_count() && !controls.total;
    if !shape.is_count() && !shape.is_count_by_period() {
        controls.refuse_statistics()?;
    }
    // A limit would cut the counts of the word and of each control at different places.
    ensure!(
        !controls.has_statistics() || common.limit.is_none(),
        "--controls and --total take no --limit"
    );
    let counter = (controls.has_statistics() || is_track)
        .then(|| Counter::new(&common.input, shape.gaps.letters()));
    Runner { common, shape, work: &work, counter, is_track, pool: OnceLock::new() }.run()
}

struct Runner<'a> {
    common: &'a Common,
    shape: Shape<'a>,
    work: &'a (dyn Fn(&mut Job) -> Result<()> + Sync),
    /// Set if the counts are not simply written as they come.
    counter: Option<Counter<'a>>,
    is_track: bool,
    /// Started by the first batch of short records.
    pool: OnceLock<Result<ThreadPool, ThreadPoolBuildError>>,
}

impl Runner<'_> {
    fn run(&self) -> Result<()> {
        let Common { input, layout, target, .. } = self.common;
        progress::start(target.quiet);
        if self.common.limit.is_some() {
            pace::expect_limit();
        }
        let source = source::open(
            input,
            self.shape.gaps,
            !layout.format.is_for_browsers(),
            self.common.threads.threads,
        )?;
        let mut sink = Sink::open(target.output.as_deref(), &input.protected())?;
        let mut table = Table::new(layout, &self.columns(), &mut sink)?;
        let selection = &input.selection;
        if selection.has_intervals() && !selection.controls.total {
            table.add_interval_columns();
        }
        selection.controls.note_default();
        if self.is_track && selection.step.is_some_and(|step| Some(step) < selection.window) {
            progress::note(
                "these windows overlap, which bedtools allows but genome browsers do not",
            );
        }
        let result = self.all(source, &mut table).and_then(|()| self.write_total(&mut table));
        // Rows of the whole records before an error still reach a pipe.
        let flushed = table.finish(result.is_ok());
        result.and(flushed)?;
        sink.commit()
    }

    fn columns(&self) -> Vec<&str> {
        if self.is_track {
            return BEDGRAPH_COLUMNS.to_vec();
        }
        let has_controls = self.common.input.selection.controls.number.is_some();
        let comparison: &[&str] = if has_controls { &COMPARISON_COLUMNS } else { &[] };
        [&["record"], self.shape.columns, comparison].concat()
    }

    fn write_total(&self, table: &mut Table) -> Result<()> {
        let total =
            self.counter.as_ref().and_then(|it| it.take_total(self.shape.is_count_by_period()));
        let Some((letters, counts)) = total else { return Ok(()) };
        table.set_record("total");
        counts.write(table, letters)
    }

    fn all(&self, source: Source, table: &mut Table) -> Result<()> {
        let threads = self.common.threads.threads;
        if threads == 1 || self.common.input.word.is_some() || self.common.input.explain {
            return self.in_turn(source, table);
        }
        for batch in ahead(batches(source, self.shape.degree))? {
            match batch? {
                Batch::Long(record) => self.long(&record, table)?,
                Batch::Short(records) => {
                    for record in &records {
                        notes::show(record, &self.common.input, self.shape.gaps)?;
                    }
                    self.side_by_side(&records, table)?;
                }
            }
            table.flush_if_stale()?;
        }
        Ok(())
    }

    /// With no batches, each short record reuses the memory of the last, which is still in cache.
    fn in_turn(&self, source: Source, table: &mut Table) -> Result<()> {
        let monitor = Monitor::new();
        for (number, record) in source.enumerate() {
            let record = record?;
            if is_short(&record, self.shape.degree) && number > 0 {
                notes::show(&record, &self.common.input, self.shape.gaps)?;
                self.one(&record, table, 1, &monitor)?;
            } else {
                self.long(&record, table)?;
            }
            // Reading the clock would cost a tenth of a short read.
            if number % 64 == 0 || record.word.len() > 1000 {
                table.flush_if_stale()?;
            }
        }
        Ok(())
    }

    fn long(&self, record: &Record, table: &mut Table) -> Result<()> {
        notes::show(record, &self.common.input, self.shape.gaps)?;
        self.one(record, table, self.common.threads.threads, &progress::monitor_for(record))?;
        progress::follow(None);
        Ok(())
    }

    /// Each thread writes the rows of a chunk of records to memory, and the chunks are then
    /// copied out in order, up to the first error.
    fn side_by_side(&self, records: &[Record], table: &mut Table) -> Result<()> {
        let threads = self.common.threads.threads.min(1024);
        let pool = self.pool.get_or_init(|| ThreadPoolBuilder::new().num_threads(threads).build());
        let pool = pool.as_ref().map_err(|error| anyhow!("could not start threads: {error}"))?;
        let blank = table.blank();
        let fill = |chunk: &[Record]| {
            let (mut rows, monitor) = (blank(), Monitor::new());
            let result =
                chunk.iter().try_for_each(|record| self.one(record, &mut rows, 1, &monitor));
            (rows.into_bytes(), result)
        };
        let chunks = records.par_chunks(records.len().div_ceil(8 * pool.current_num_threads()));
        for (rows, result) in pool.install(|| chunks.map(fill).collect::<Vec<_>>()) {
            table.append(&rows)?;
            result?;
        }
        Ok(())
    }

    fn one(
        &self,
        record: &Record,
        table: &mut Table,
        threads: usize,
        monitor: &Monitor,
    ) -> Result<()> {
        table.set_record(&record.name);
        let selection = &self.common.input.selection;
        record
            .interval
            .iter()
            .filter(|_| selection.has_intervals() && !selection.controls.total)
            .for_each(|it| table.set_interval(it));
        let offset = selection.offset(record);
        let work = || match &self.counter {
            Some(counter) => self.count(counter, record, table, threads, monitor),
            None => (self.work)(&mut self.job(record, table, threads, monitor)),
        };
        match progress::explained(self.common.input.explain, monitor, &record.name, offset, work) {
            // An error of the library does not know its record.
            Err(error) if error.is::<crate::Error>() => {
                Err(error.context(format!("record {}", record.name)))
            }
            result => result,
        }
    }

    fn job<'a, 'b>(
        &self,
        record: &'a Record,
        table: &'a mut Table<'b>,
        threads: usize,
        monitor: &'a Monitor,
    ) -> Job<'a, 'b> {
        let frame = Frame::new(record, self.common.layout.format);
        Job { record, table, threads, monitor, limit: self.common.limit, frame, counts: None }
    }

    /// Has `counter` run the command's work on `record` and on its controls, and writes what it gives.
    fn count(
        &self,
        counter: &Counter,
        record: &Record,
        table: &mut Table,
        threads: usize,
        monitor: &Monitor,
    ) -> Result<()> {
        let count = |record: &Record, threads, monitor: &Monitor| {
            let mut unused = Table::unused();
            let mut job = Job {
                counts: Some(CountsByPeriod::new()),
                ..self.job(record, &mut unused, threads, monitor)
            };
            (self.work)(&mut job)?;
            Ok(job.counts.unwrap_or_default())
        };
        match counter.add(record, &count, threads, monitor)? {
            Some(counts) if self.is_track => counts.write_track(table, record),
            Some(counts) => counts.write(table, record.word.len() as u64),
            None => Ok(()),
        }
    }
}

/// An estimate of a record's rows that also keeps the letters themselves within the budget.
fn bytes(record: &Record, degree: u32) -> usize {
    let n = record.word.len();
    (n.saturating_pow(degree) / 4).saturating_mul(record.name.len() + 24).max(32 * n)
}

fn is_short(record: &Record, degree: u32) -> bool {
    record.word.len() <= SHORT_LETTERS && bytes(record, degree) < BATCH_BYTES / 8
}

/// Groups neighbouring short records. An error comes after the records before it.
fn batches(source: Source, degree: u32) -> impl Iterator<Item = Result<Batch>> + Send {
    let mut source = source.peekable();
    std::iter::from_fn(move || {
        let (mut records, mut total) = (Vec::new(), 0);
        let is_short =
            |record: &Result<Box<Record>>| record.as_ref().is_ok_and(|it| is_short(it, degree));
        while total < BATCH_BYTES && records.len() < BATCH_RECORDS {
            let Some(Ok(record)) = source.next_if(is_short) else { break };
            total += bytes(&record, degree);
            records.push(*record);
        }
        match records.len() {
            0 => Some(source.next()?.map(Batch::Long)),
            1 => records.pop().map(|record| Ok(Batch::Long(Box::new(record)))),
            _ => Some(Ok(Batch::Short(records))),
        }
    })
}

/// Makes each item while the one before it is in use.
fn ahead<T: Send + 'static>(
    mut items: impl Iterator<Item = T> + Send + 'static,
) -> Result<impl Iterator<Item = T>> {
    let (sender, receiver) = std::sync::mpsc::sync_channel(0);
    let thread =
        std::thread::Builder::new().spawn(move || items.all(|item| sender.send(item).is_ok()));
    let mut thread = Some(thread.context("could not start a thread; try --threads 1")?);
    Ok(std::iter::from_fn(move || {
        // A reader that died must not pass for the end of the input.
        receiver.recv().ok().or_else(|| match thread.take()?.join() {
            Ok(_) => None,
            Err(panic) => std::panic::resume_unwind(panic),
        })
    }))
}
