//! Checks UTF-8 a block at a time, so that a stream of text can use an engine that trusts its
//! input.

use crate::alphabet::utf8;
use crate::vector::{Bytes, Scan, Suspect};

/// The length of the longest start of `bytes` that is valid.
pub(crate) fn valid_start(bytes: &[u8]) -> usize {
    let mut at = Bytes::BEYOND_ASCII.first(bytes, 0).unwrap_or(bytes.len());
    loop {
        let stretch = &bytes[at..bytes.len().min(at + 32)];
        let valid =
            core::str::from_utf8(stretch).map_or_else(|error| error.valid_up_to(), str::len);
        // With room for any character after it, what stopped it is a fault.
        if valid + 4 <= stretch.len() || at + stretch.len() == bytes.len() {
            return at + valid;
        }
        let from = at + valid - Suspect::OFFSET;
        let suspect = Suspect.first(bytes, from);
        at = utf8::settled_end(&bytes[..suspect.map_or(bytes.len(), |at| at + Suspect::OFFSET)]);
    }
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
        let expected =
            core::str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
        assert_eq!(valid_start(&bytes), expected, "{}", bytes.escape_ascii());
    }
}
