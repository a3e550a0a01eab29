//! From bytes to their ranks among the bytes that occur.

/// Up to this many letters, such as those of DNA with `N`, are recoded by comparisons. Those
/// vectorise, which a table does not.
const FEW: usize = 5;
const CHUNK: usize = 32;

/// Returns the bytes that occur, in order, and their number.
pub(super) fn in_place(bytes: &mut [u8]) -> ([u8; 256], usize) {
    let mut present = [0; 256];
    let Some((letters, sigma)) = few_letters(bytes) else {
        let mut codes = [0u8; 256];
        bytes.iter().for_each(|&byte| codes[usize::from(byte)] = 1);
        let mut sigma = 0;
        for (group, flags) in codes.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let mut flagged = u64::from_le_bytes(*flags);
            while flagged != 0 {
                let offset = flagged.trailing_zeros() as usize / 8;
                (flags[offset], present[sigma]) = (sigma as u8, (8 * group + offset) as u8);
                sigma += 1;
                flagged &= flagged - 1;
            }
        }
        bytes.iter_mut().for_each(|byte| *byte = codes[usize::from(*byte)]);
        return (present, sigma);
    };
    present[..FEW].copy_from_slice(&letters);
    for byte in bytes {
        *byte = letters[..FEW - 1].iter().map(|&letter| u8::from(*byte > letter)).sum();
    }
    (present, sigma)
}

/// Recodes `bytes` if they are the four bases `ACGT`, each at least once, and fill a vector.
#[cfg(feature = "io")]
pub(super) fn bases_in_place(bytes: &mut [u8]) -> bool {
    use fearless_simd::{Level, dispatch, prelude::*, u8x32};
    let Some(&last) = bytes.last_chunk::<CHUNK>() else { return false };
    dispatch!(Level::new(), simd => {
        // The last vector overlaps the others, so that no letter is left over.
        let load = |vector: &[u8; CHUNK]| u8x32::load_array_ref(simd, vector);
        let none = load(&last).simd_eq(0) & load(&last).simd_eq(1);
        let (mut seen, mut has_other) = ([none; 4], none);
        for vector in bytes.as_chunks().0.iter().chain([&last]) {
            let (vector, mut is_base) = (load(vector), none);
            for (seen, base) in seen.iter_mut().zip(*b"ACGT") {
                *seen |= vector.simd_eq(base);
                is_base |= vector.simd_eq(base);
            }
            has_other |= !is_base;
        }
        if has_other.any_true() || seen.iter().any(|seen| seen.all_false()) {
            return false;
        }
        // The second and third bits of A, C, G and T spell 0, 1, 3 and 2.
        let rank = |vector: &[u8; CHUNK]| ((load(vector) >> 1) & 3) ^ ((load(vector) >> 2) & 1);
        bytes.as_chunks_mut().0.iter_mut().for_each(|vector| rank(vector).store_array(vector));
        bytes.last_chunk_mut().map(|vector| rank(&last).store_array(vector)).is_some()
    })
}

/// The letters in order, with the last repeated to fill the array, and their number.
fn few_letters(bytes: &[u8]) -> Option<([u8; FEW], usize)> {
    let (mut letters, mut sigma) = ([*bytes.first()?; FEW], 1);
    for chunk in bytes.chunks(4 * CHUNK) {
        let is_known = |letters: &[u8; FEW], byte: u8| {
            letters.iter().fold(false, |any, &it| any | (it == byte))
        };
        if chunk.iter().fold(true, |all, &byte| all & is_known(&letters, byte)) {
            continue;
        }
        for &byte in chunk {
            if !is_known(&letters, byte) {
                *letters.get_mut(sigma)? = byte;
                sigma += 1;
            }
        }
    }
    letters[..sigma].sort_unstable();
    let last = letters[sigma - 1];
    letters[sigma..].fill(last);
    Some((letters, sigma))
}

#[test]
fn codes_are_ranks() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let pool = &b"TGCAN\0\xffa"[..rng.usize(1..9)];
        let bytes: Vec<u8> = (0..rng.usize(..400))
            .map(|at| pool[rng.usize(..pool.len().min(4 + at / 70))])
            .collect();
        let (mut codes, sorted) =
            (bytes.clone(), std::collections::BTreeSet::from_iter(bytes.clone()));
        let (present, sigma) = in_place(&mut codes);
        assert!(sorted.iter().eq(&present[..sigma]));
        assert!(codes.iter().map(|&code| present[usize::from(code)]).eq(bytes.clone()));
        #[cfg(feature = "io")]
        {
            let (mut read, is_read) =
                (bytes.clone(), sorted.iter().eq(b"ACGT") && bytes.len() >= CHUNK);
            assert_eq!(bases_in_place(&mut read), is_read);
            assert_eq!(read, if is_read { codes } else { bytes });
        }
    }
}
