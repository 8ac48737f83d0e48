//! Checks UTF-8 a block at a time, so that a stream of text can use a driver that trusts its input.

use crate::vector::{self, Masked};

/// The length of the longest start of `bytes` that is valid.
pub(super) fn valid_start(bytes: &[u8]) -> usize {
    const BEYOND_ASCII: Masked = Masked { offset: 0, ignored: 0x7F, value: 0xFF };
    let mut at = 0;
    while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty()) {
        let (continuations, high) = vector::classify(rest, &[(0x80, 0x3F)]);
        if high == 0 {
            at = vector::scan(&BEYOND_ASCII, bytes, at).first_from(at).unwrap_or(bytes.len());
            continue;
        }
        // After these leads, any continuation bytes will do.
        let (twos, _) = vector::classify(rest, &[(0xC2, 0x1D)]);
        let (threes, _) = vector::classify(rest, &[(0xE1, 0x0B), (0xEE, 1)]);
        let is_simple = rest.len() >= 64 && high == twos | threes | continuations;
        let length = if is_simple && continuations == (twos | threes) << 1 | threes << 2 {
            64 - ((twos | threes) >> 63) as usize - 2 * (threes >> 62 & 1) as usize
        } else {
            str::from_utf8(&rest[..rest.len().min(64)])
                .map_or_else(|error| error.valid_up_to(), str::len)
        };
        if length == 0 {
            break;
        }
        at += length;
    }
    at
}

#[test]
fn agrees_with_the_standard_library() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let letters = &["a", "я", "字", " ", "न", "한", "😀"][..rng.usize(1..=7)];
        let text: std::string::String =
            (0..rng.usize(..200)).map(|_| letters[rng.usize(..letters.len())]).collect();
        let mut bytes = text.into_bytes();
        if let Some(at) = rng.choice(0..bytes.len()).filter(|_| rng.bool()) {
            bytes[at] = rng.u8(0x70..);
        }
        let expected = str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
        assert_eq!(valid_start(&bytes), expected, "{}", bytes.escape_ascii());
    }
}
