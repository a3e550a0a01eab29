//! From bytes to lines, and what can be told from their look.

pub(super) mod decode;
pub(super) mod lines;
pub(super) mod list;
pub(super) mod signature;
