//! The iterator that every listing returns.

use crate::support::Result;

/// A lazy listing. It owns what it needs, works in batches as rows are taken,
/// and does nothing more once dropped. An error is its last item.
///
/// ```
/// let word = parikh::Word::from_text("aaaa")?;
/// let first = word.squares().iter().next().unwrap()?;
/// assert_eq!((first.start, first.end), (0, 2));
/// let all: Vec<_> = word.squares().iter().collect::<Result<_, _>>()?;
/// assert_eq!(all.len(), 4);
/// # Ok::<(), parikh::Error>(())
/// ```
#[must_use = "rows are computed only as they are taken"]
pub struct Rows<T> {
    ready: std::vec::IntoIter<T>,
    source: Option<Source<T>>,
    /// The length of the last batch. The next gets that room at once, so that it need not move.
    room: usize,
}

type Source<T> = Box<dyn FnMut(&mut Vec<T>) -> Result<bool> + Send>;

/// About how many rows a source makes at a time.
pub(crate) const BATCH: usize = 1024;

impl<T: Send + 'static> Rows<T> {
    /// Rows from `fill`, which appends a batch and says whether more may follow.
    pub(crate) fn from_batches(
        fill: impl FnMut(&mut Vec<T>) -> Result<bool> + Send + 'static,
    ) -> Self {
        Self { ready: Vec::new().into_iter(), source: Some(Box::new(fill)), room: 0 }
    }

    pub(crate) fn from_iter(mut rows: impl Iterator<Item = T> + Send + 'static) -> Self {
        Self::from_batches(move |out| {
            out.extend(rows.by_ref().take(BATCH));
            Ok(out.len() == BATCH)
        })
    }

    /// Rows from set-up work that may have failed.
    pub(crate) fn flatten(rows: Result<Self>) -> Self {
        rows.unwrap_or_else(|error| Self::from_batches(move |_| Err(error.clone())))
    }

    /// Passes each batch through `convert`.
    pub(crate) fn convert<U: Send + 'static>(
        mut self,
        mut convert: impl FnMut(T, &mut Vec<U>) -> Result<()> + Send + 'static,
    ) -> Rows<U> {
        Rows::from_batches(move |out| {
            let more = self.refill()?;
            self.ready.try_for_each(|row| convert(row, out))?;
            Ok(more)
        })
    }

    /// The rows of `open(part)` for each part in turn.
    pub(crate) fn concat<P>(
        mut parts: impl Iterator<Item = P> + Send + 'static,
        mut open: impl FnMut(P) -> Result<Self> + Send + 'static,
    ) -> Self {
        let mut current: Option<Source<T>> = None;
        Self::from_batches(move |out| {
            match &mut current {
                Some(fill) => {
                    if !fill(out)? {
                        current = None;
                    }
                }
                None => match parts.next() {
                    Some(part) => current = open(part)?.source,
                    None => return Ok(false),
                },
            }
            Ok(true)
        })
    }

    pub(crate) fn total(mut self) -> Result<u64> {
        self.try_fold(0, |count, row| row.map(|_| count + 1))
    }
}

impl<T> Rows<T> {
    /// Replaces the ready rows with the next batch; false once the source is spent.
    #[inline(never)]
    fn refill(&mut self) -> Result<bool> {
        let Some(mut fill) = self.source.take() else {
            return Ok(false);
        };
        let mut batch = Vec::with_capacity(self.room);
        if fill(&mut batch)? {
            self.source = Some(fill);
        }
        (self.room, self.ready) = (batch.len().min(4 * BATCH), batch.into_iter());
        Ok(true)
    }
}

impl<T> Iterator for Rows<T> {
    type Item = Result<T>;

    #[inline(always)]
    fn next(&mut self) -> Option<Result<T>> {
        loop {
            if let Some(row) = self.ready.next() {
                return Some(Ok(row));
            }
            match self.refill() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }

    /// The lower bound counts the rows that can be had without further work.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let ready = self.ready.len();
        (ready, self.source.is_none().then_some(ready))
    }
}

impl<T> std::iter::FusedIterator for Rows<T> {}

impl<T> std::fmt::Debug for Rows<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Rows").finish_non_exhaustive()
    }
}
