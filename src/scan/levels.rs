//! The vector levels that tests run on.

use fearless_simd::Level;

/// Each vector level that this machine has, and on request the portable one.
pub(crate) fn levels() -> Vec<Level> {
    #[allow(unused_mut, reason = "only x86 has further levels")]
    let mut levels = vec![Level::new()];
    #[cfg(feature = "test-fallback")]
    levels.push(Level::fallback());
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(Level::new().as_sse2().map(Level::Sse2));
        levels.extend(Level::new().as_sse4_2().map(Level::Sse4_2));
        levels.extend(Level::new().as_avx2().map(Level::Avx2));
    }
    levels
}
