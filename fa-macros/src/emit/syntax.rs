//! Small pieces of syntax.

use fa_automata::stages::ByteSet;

use crate::layout::ByteRange;
use crate::plan::bytes::nibbles::Nibbles;

/// A longer byte string has its control characters as they are. No one reads it, and the compiler
/// gets through it in half the time.
const LARGEST_READABLE: usize = 4096;

/// A `usize` that is not the size of a table. On a target of 16 bits, a plain literal above 65,535
/// would be cut to its low bits without a word, so such a number saturates.
pub fn length(value: usize) -> String {
    if value <= u16::MAX.into() { value.to_string() } else { format!("saturated({value})") }
}

/// A length, where `None` is no bound.
pub fn bound(value: Option<usize>) -> String {
    match value {
        Some(value) => length(value),
        None => "usize::MAX".into(),
    }
}

/// A length that saturates as a `u16`, where `None` is no bound.
pub fn capped(length: Option<usize>) -> String {
    length
        .and_then(|length| u16::try_from(length).ok())
        .map_or("u16::MAX".into(), |length| length.to_string())
}

pub fn optional(value: Option<String>) -> String {
    match value {
        Some(value) => format!("Some({value})"),
        None => "None".into(),
    }
}

/// What `print` gives for each of `items`, with commas between.
pub fn list<T>(items: &[T], print: &dyn Fn(&T) -> String) -> String {
    let mut text = String::new();
    for item in items {
        text += if text.is_empty() { "" } else { ", " };
        text += &print(item);
    }
    text
}

/// A byte string, which is one token however long it is.
pub fn bytes(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let (mut text, is_large) = (vec![0; 4 * bytes.len()], bytes.len() > LARGEST_READABLE);
    let (room, mut rest, mut at) = (text.as_mut_slice(), bytes, 0);
    while let &[byte, ref later @ ..] = rest {
        if byte < 0x7F && (byte >= b' ' || is_large) && !matches!(byte, b'"' | b'\\' | b'\r') {
            (room[at], at) = (byte, at + 1);
        } else {
            (room[at], room[at + 1]) = (b'\\', b'x');
            (room[at + 2], room[at + 3]) = (DIGITS[byte as usize >> 4], DIGITS[byte as usize & 15]);
            at += 4;
        }
        rest = later;
    }
    format!("b\"{}\"", std::str::from_utf8(&text[..at]).expect("it is ASCII"))
}

/// A byte string of little-endian numbers, `width` bytes each.
pub fn packed(values: &[u32], width: usize) -> String {
    let mut packed = vec![0; values.len() * width];
    let (all, mut at) = (packed.as_mut_slice(), 0);
    while at < all.len() {
        all[at] = (values[at / width] >> (8 * (at % width))) as u8;
        at += 1;
    }
    bytes(&packed)
}

/// The runtime's `Cells`, of `width` bytes each.
pub fn cells(values: &[u32], width: usize) -> String {
    format!("Cells({})", packed(values, width))
}

/// The runtime's `Table`, whose cells are as narrow as they can be.
pub fn table(values: &[u32]) -> String {
    let (mut any, mut rest) = (0, values);
    while let [value, later @ ..] = rest {
        (any, rest) = (any | *value, later);
    }
    match any {
        _ if values.is_empty() => "Table::EMPTY".into(),
        ..256 => format!("Table::narrow({})", packed(values, 1)),
        _ => format!("Table::wide(&{})", cells(values, 2)),
    }
}

/// A byte string of little-endian words.
pub fn words(values: &[u64]) -> String {
    let mut packed = Vec::with_capacity(8 * values.len());
    for value in values {
        packed.extend_from_slice(&value.to_le_bytes());
    }
    bytes(&packed)
}

/// A byte string with a bit for each of `flags`.
pub fn bits(flags: &[bool]) -> String {
    let mut packed = vec![0; flags.len().div_ceil(8)];
    (0..flags.len()).for_each(|index| packed[index / 8] |= u8::from(flags[index]) << (index % 8));
    bytes(&packed)
}

/// A byte string with a bit for each byte of each set.
pub fn byte_sets(sets: &[ByteSet]) -> String {
    let mut packed = Vec::new();
    for set in sets {
        packed.extend_from_slice(&set.0.to_le_bytes());
        packed.extend_from_slice(&set.1.to_le_bytes());
    }
    bytes(&packed)
}

pub fn nibbles([lows, highs]: &Nibbles) -> String {
    format!("[*{}, *{}]", bytes(lows), bytes(highs))
}

pub fn byte(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

pub fn byte_ranges(ranges: &[ByteRange]) -> String {
    list(ranges, &|range| {
        format!("ByteRange {{ first: {}, width: {} }}", byte(range.first), range.width)
    })
}
