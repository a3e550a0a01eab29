//! Decimal numbers by fixed-size stores. A listing is little else, and the copy of
//! varying length that `itoa` needs for each number would double its time.

/// The digits of 0..10,000 as values, the first in the lowest byte.
static QUADS: [u32; 10_000] = {
    let (mut quads, mut n) = ([0; 10_000], 0);
    while n < 10_000 {
        quads[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    quads
};

/// Writes `number` at the start of `out`, which has 24 bytes, and returns its length.
/// The bytes after it may be overwritten.
#[inline(always)]
pub(super) fn write(number: usize, out: &mut [u8]) -> usize {
    if number >= 100_000_000 {
        return write_long(number, out);
    }
    let digits = eight(number as u32);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    out[..8].copy_from_slice(&ascii(digits >> (8 * zeros)));
    8 - zeros as usize
}

#[inline(never)]
fn write_long(number: usize, out: &mut [u8]) -> usize {
    let len = write(number / 100_000_000, out);
    out[len..len + 8].copy_from_slice(&ascii(eight((number % 100_000_000) as u32)));
    len + 8
}

#[inline(always)]
fn eight(number: u32) -> u64 {
    u64::from(QUADS[(number / 10_000) as usize])
        | u64::from(QUADS[(number % 10_000) as usize]) << 32
}

#[inline(always)]
fn ascii(digits: u64) -> [u8; 8] {
    (digits | 0x3030_3030_3030_3030).to_le_bytes()
}

#[test]
fn agrees_with_display() {
    let edges = (0..usize::MAX.ilog10())
        .flat_map(|power| [0, 1, 2].map(|step| 10usize.pow(power) + step - 1));
    for number in edges.chain((0..3_000_000_000).step_by(99_991)).chain([usize::MAX]) {
        let mut out = [0; 24];
        let len = write(number, &mut out);
        assert_eq!(&out[..len], number.to_string().as_bytes());
    }
}
