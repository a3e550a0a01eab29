//! From a stream to plain bytes.

pub(super) mod decompress;
pub(super) mod prefetch;
