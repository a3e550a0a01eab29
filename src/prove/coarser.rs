//! Proofs for L-abelian blocks by way of a smaller L.
//!
//! Blocks that are equivalent for L are so for any smaller one. So Keränen's word, which has no abelian
//! square, has no 2-abelian one. The smaller L often has far fewer templates.

use super::{FIRST_BUDGET_DIVISOR, Prove, SHORT_PREFIX, Verdict};
use crate::support::{ErrorKind, Monitor, Progress, Result};
use crate::word::{Comparison, Equivalence};

/// The greatest L that is tried in place of a greater one.
const MOST_SMALLER: usize = 6;
/// Up to this L, a proof for L itself is cheap enough to try first. Older verifiers read it.
const MOST_DIRECT: usize = 3;

impl Prove {
    pub(super) fn by_any_equivalence(
        &self,
        comparison: &Comparison,
        monitor: &Monitor,
    ) -> Result<Verdict> {
        let progress = Progress(Some(monitor.clone()));
        let length = match comparison {
            Comparison::Factors(length) => *length,
            Comparison::Abelian | Comparison::Sums(_) => 1,
        };
        let mut hopeful = Vec::new();
        for smaller in 1..length.min(MOST_SMALLER + 1) {
            let question = self.clone().equivalence(&Equivalence::k_abelian(smaller)?);
            hopeful.extend(
                question.in_prefix(SHORT_PREFIX / 4, monitor)?.is_none().then_some(question),
            );
        }
        // A limit leaves the question open.
        let decided = |result: Result<Verdict>| match result {
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            result => result.map(Some),
        };
        if !hopeful.is_empty() && length <= MOST_DIRECT {
            let brief =
                self.clone().budget_divisor(self.budget_divisor.max(FIRST_BUDGET_DIVISOR.pow(2)));
            if let Some(verdict) = decided(brief.by_templates(comparison, &progress))? {
                return Ok(verdict);
            }
        }
        for question in hopeful {
            if let Some(Verdict::Free(proof)) =
                decided(question.by_templates(&question.comparison()?, &progress))?
            {
                return Ok(Verdict::Free(proof.for_k_abelian(length)));
            }
        }
        self.by_templates(comparison, &progress)
    }
}
