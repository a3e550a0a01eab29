//! From the text of one record to its word, and the doubts about it.

pub(super) mod doubt;
pub(super) mod draft;
pub(super) mod letter;
pub(super) mod odd;
pub(super) mod reading;
