//! Scans with no vector instructions, for processors that lack them and for unoptimised builds.
//!
//! These loops call nothing, not even the small helpers of `core`, which only an optimiser inlines.

use super::instructions::Nibbles;
use super::probes::Probe;
use super::scan::Block;
use crate::polyfill::bytes_from;

/// The first position from `at` on that passes `probe`, as a block of its own.
#[inline(never)]
pub(super) fn scan(probe: &impl Probe, haystack: &[u8], mut at: usize, block: &mut Block) {
    let positions = haystack.len().saturating_sub(probe.last_offset() as usize);
    while at < positions {
        at = probe.next_hopeful(haystack, at);
        if at < positions && probe.passes(haystack, at) {
            return *block = Block { base: at, end: at + 1, mask: 1 };
        }
        at += 1;
    }
    *block = Block::none(haystack);
}

/// The first position from `from` on at which `byte` holds, or else one past the last.
#[inline(never)]
pub(super) fn next_with(byte: &[u8; 3], haystack: &[u8], from: usize) -> usize {
    let &[offset, ignored, value] = byte;
    let bytes = bytes_from(haystack, from + offset as usize);
    let mut rest = bytes;
    while let [a, b, c, d, later @ ..] = rest {
        if *a | ignored == value
            || *b | ignored == value
            || *c | ignored == value
            || *d | ignored == value
        {
            break;
        }
        rest = later;
    }
    let mut at = bytes.len() - rest.len();
    while at < bytes.len() && bytes[at] | ignored != value {
        at += 1;
    }
    from + at
}

/// The first position from `at` on, or else the end, whose byte passes `class`.
#[inline(never)]
pub(super) fn next_member([low, high]: &Nibbles, bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && low[bytes[at] as usize & 15] & high[bytes[at] as usize >> 4] == 0 {
        at += 1;
    }
    at
}

/// A bit for each of up to 64 `bytes` that passes `class`. The bytes that they lack are zeros.
#[inline(never)]
pub(super) fn members([low, high]: &Nibbles, mut bytes: &[u8]) -> u64 {
    let mut members = if low[0] & high[0] != 0 { u64::MAX } else { 0 };
    while let [earlier @ .., byte] = bytes {
        members = members << 1 | (low[*byte as usize & 15] & high[*byte as usize >> 4] != 0) as u64;
        bytes = earlier;
    }
    members
}

pub(super) fn is_ascii(mut bytes: &[u8]) -> bool {
    while let [..0x80, ..0x80, ..0x80, ..0x80, later @ ..] = bytes {
        bytes = later;
    }
    while let [..0x80, later @ ..] = bytes {
        bytes = later;
    }
    bytes.is_empty()
}
