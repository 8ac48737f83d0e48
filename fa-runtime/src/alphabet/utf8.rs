//! UTF-8, read from bytes that may not be valid.

use crate::layout::STRAY_MARK;
use crate::polyfill::{byte_at, bytes_from};

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The bytes in a character beyond ASCII that starts with `lead`.
#[inline(always)]
pub(crate) const fn length_by_lead(lead: u8) -> usize {
    // A branch is predicted where arithmetic would make the next read wait for this one.
    if lead < 0xE0 {
        2
    } else if lead < 0xF0 {
        3
    } else {
        crate::polyfill::cold_path();
        4
    }
}

/// The code point that starts at `at` and its length, if the bytes there are valid.
#[inline(always)]
pub(crate) const fn decode(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    const fn bits(byte: u8) -> u32 {
        byte as u32 & 0x3F
    }
    // Callers have quicker ways for the shorter forms, so this one comes first.
    if let Some(code) = triple_at(bytes, at) {
        return Some((code, 3));
    }
    match *bytes_from(bytes, at) {
        [a @ ..=0x7F, ..] => Some((a as u32, 1)),
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => Some((bits(a) << 6 | bits(b), 2)),
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            match bits(a & 0x07) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d) {
                code @ 0x1_0000..0x11_0000 => Some((code, 4)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The code point of three bytes that starts at `at`, if one does.
#[inline(always)]
pub(super) const fn triple_at(bytes: &[u8], at: usize) -> Option<u32> {
    /// A bit for each 2,048 code points: those that have a shorter form, and the surrogates.
    const FORBIDDEN: u32 = 1 | 1 << (0xD800 >> 11);
    let [a, b, c, ..] = *bytes_from(bytes, at) else { return None };
    let bytes = u32::from_le_bytes([a, b, c, 0]);
    let code = (bytes & 0x0F) << 12 | (bytes >> 8 & 0x3F) << 6 | bytes >> 16 & 0x3F;
    if bytes & 0xC0_C0F0 == 0x80_80E0 && FORBIDDEN >> (code >> 11) & 1 == 0 {
        Some(code)
    } else {
        None
    }
}

/// Where the last character before `end` starts, if it is valid. `end` is not 0.
#[inline]
pub(crate) const fn last_start(bytes: &[u8], end: usize) -> usize {
    let mut start = end - 1;
    while start > 0 && end - start < 4 && is_continuation(byte_at(bytes, start)) {
        start -= 1;
    }
    start
}

/// The first position from `at` on that is not inside a character.
#[inline]
pub(crate) const fn next_start(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_continuation(bytes[at]) {
        at += 1;
    }
    at
}

/// The first and last code points whose longer forms start with `prefix`, if any do.
pub(crate) fn completions(prefix: &[u8]) -> Option<(u32, u32)> {
    if prefix.is_empty() || prefix.len() > 3 {
        return None;
    }
    // Only the second byte has a narrower range than a continuation's, and only after four leads.
    let (lowest, highest) = match prefix[0] {
        0xE0 => (0xA0, 0xBF),
        0xED => (0x80, 0x9F),
        0xF0 => (0x90, 0xBF),
        0xF4 => (0x80, 0x8F),
        _ => (0x80, 0xBF),
    };
    let complete = |mut bytes: [u8; 4]| {
        bytes[..prefix.len()].copy_from_slice(prefix);
        decode(&bytes, 0).filter(|&(_, length)| length > prefix.len()).map(|(code, _)| code)
    };
    complete([0, lowest, 0x80, 0x80]).zip(complete([0, highest, 0xBF, 0xBF]))
}

/// Where an unfinished character at the end of `bytes` starts; the end, if there is none.
pub(crate) fn settled_end(bytes: &[u8]) -> usize {
    if bytes.last().is_none_or(u8::is_ascii) {
        return bytes.len();
    }
    let start = last_start(bytes, bytes.len());
    if completions(&bytes[start..]).is_some() { start } else { bytes.len() }
}

/// The end of `bytes`, but before a [`STRAY_MARK`] there.
#[inline(always)]
pub(crate) const fn marked_end(bytes: &[u8]) -> usize {
    bytes.len() - matches!(bytes, [.., STRAY_MARK]) as usize
}
