//! Replacement templates: `$1`, `$name`, `${name}` and `$$`.

use core::fmt;

use crate::haystack::Haystack;
use crate::{Captures, Match};

/// Hands each piece of the expansion of `template` to `put`.
pub(crate) fn expand<'h, C: Captures<'h>>(
    captures: &C,
    template: &C::Haystack,
    put: &mut dyn FnMut(&C::Haystack),
) {
    expand_by(template, |index| captures.get(index), |name| captures.name(name), put);
}

/// The template, if it refers to no group.
#[inline]
pub(crate) fn as_fixed<H: Haystack + ?Sized>(template: &H) -> Option<&H> {
    (until_dollar(template.raw(), 0) == template.raw().len()).then_some(template)
}

/// The first `$` from `at` on, or else the end.
#[inline(always)]
fn until_dollar(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at] != b'$' {
        at += 1;
    }
    at
}

/// As [`expand`], given the groups by number and by name.
pub(crate) fn expand_by<'h, H: Haystack + ?Sized>(
    template: &H,
    numbered: impl Fn(usize) -> Option<Match<'h, H>>,
    named: impl Fn(&str) -> Option<Match<'h, H>>,
    put: &mut (impl FnMut(&H) + ?Sized),
) {
    let (bytes, mut at) = (template.raw(), 0);
    loop {
        let after = until_dollar(bytes, at) + 1;
        if after > bytes.len() {
            break;
        }
        let Some((name, length)) = reference(&bytes[after..]) else {
            put(template.piece(at..after));
            at = after + usize::from(bytes.get(after) == Some(&b'$'));
            continue;
        };
        put(template.piece(at..after - 1));
        let group = match *name {
            [digit @ b'0'..=b'9'] => numbered((digit - b'0').into()),
            _ => core::str::from_utf8(name)
                .ok()
                .and_then(|name| name.parse().map_or_else(|_| named(name), &numbered)),
        };
        if let Some(group) = group {
            put(group.piece());
        }
        at = after + length;
    }
    put(template.piece(at..bytes.len()));
}

/// The name or number that follows a `$`, and how many bytes it takes.
#[inline]
fn reference(bytes: &[u8]) -> Option<(&[u8], usize)> {
    if let [b'{', inside @ ..] = bytes {
        let length = inside.iter().position(|&byte| byte == b'}')?;
        return Some((core::str::from_utf8(&inside[..length]).ok()?.as_bytes(), length + 2));
    }
    let length =
        bytes.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    (length > 0).then(|| (&bytes[..length], length))
}

/// Writes the pieces that `produce` hands over, up to the first error.
pub(crate) fn write_pieces(
    output: &mut dyn fmt::Write,
    produce: impl FnOnce(&mut dyn FnMut(&str)),
) -> fmt::Result {
    let mut result = Ok(());
    produce(&mut |piece| result = result.and_then(|()| output.write_str(piece)));
    result
}
