//! A rough guess at how common each byte is in prose, code and logs. It steers only speed.

use fa_automata::stages::ByteSet;

/// Letters from the commonest in English to the rarest.
const LETTERS: &[u8; 26] = b"etaoinsrhldcumfpgwybvkxjqz";

/// The shares of the bytes below each index. Beyond ASCII, they are for text in that script.
const BELOW: [f64; 257] = {
    let mut shares = [0.0001; 256];
    let mut byte = 0;
    while byte < 256 {
        shares[byte] = match byte as u8 {
            b' ' => 0.15,
            b'\n' | b'.' => 0.02,
            b',' | b'0' | b'1' | b':' | b'(' | b')' | b'/' | b'"' => 0.01,
            b'2'..=b'9' | b'\'' | b'-' | b';' | b'=' | b'_' => 0.005,
            b'!' | b'?' | b'{' | b'}' | b'\t' | b'\r' | b'\0' => 0.003,
            b'[' | b']' => 0.002,
            b'!'..=b'~' => 0.001,
            // Capitals of the two-byte scripts tend to end in these.
            0x90..=0xAF => 0.004,
            0x80..=0xBF => 0.016,
            0xC3 | 0xCE..=0xD1 | 0xD7..=0xD9 | 0xE0 | 0xE3 => 0.2,
            0xC2..=0xF0 => 0.04,
            _ => shares[byte],
        };
        byte += 1;
    }
    let (mut rank, mut share) = (0, 0.08);
    while rank < LETTERS.len() {
        shares[LETTERS[rank] as usize] = share;
        shares[LETTERS[rank].to_ascii_uppercase() as usize] = 0.0005 + share / 20.0;
        share *= if rank < 20 { 0.88 } else { 0.6 };
        rank += 1;
    }
    let (mut below, mut byte) = ([0.0; 257], 0);
    while byte < 256 {
        below[byte + 1] = below[byte] + shares[byte];
        byte += 1;
    }
    below
};

/// How much of a haystack is likely to be in `set`.
pub fn share(set: ByteSet) -> f64 {
    // A class such as `\d` has members in many scripts, and no haystack has much of them.
    let other_scripts = if set.0 == 0 { 1.0 } else { 0.005 };
    (sum(set.0, 0) + other_scripts * sum(set.1, 128)).min(1.0)
}

fn sum(mut bits: u128, base: usize) -> f64 {
    let mut sum = 0.0;
    while bits != 0 {
        let start = bits.trailing_zeros();
        let end = start + (bits >> start).trailing_ones();
        sum += BELOW[base + end as usize] - BELOW[base + start as usize];
        bits = if end == 128 { 0 } else { bits >> end << end };
    }
    sum
}
