//! Replacement templates: `$1`, `$name`, `${name}` and `$$`.

use core::fmt;

use crate::Captures;
use crate::haystack::Input;

/// Hands each piece of the expansion of `template` to `put`.
pub(crate) fn expand<'h, C: Captures<'h>>(
    captures: &C,
    template: &C::Haystack,
    put: &mut dyn FnMut(&C::Haystack),
) {
    let (bytes, mut at) = (template.raw(), 0);
    while let Some(offset) = bytes[at..].iter().position(|&byte| byte == b'$') {
        let after = at + offset + 1;
        let Some((name, length)) = reference(&bytes[after..]) else {
            put(template.piece(at..after));
            at = after + usize::from(bytes.get(after) == Some(&b'$'));
            continue;
        };
        put(template.piece(at..after - 1));
        let group = name.parse().map_or_else(|_| captures.name(name), |index| captures.get(index));
        group.iter().for_each(|group| put(group.piece()));
        at = after + length;
    }
    put(template.piece(at..bytes.len()));
}

/// The name or number that follows a `$`, and how many bytes it takes.
fn reference(bytes: &[u8]) -> Option<(&str, usize)> {
    if let [b'{', inside @ ..] = bytes {
        let length = inside.iter().position(|&byte| byte == b'}')?;
        return Some((str::from_utf8(&inside[..length]).ok()?, length + 2));
    }
    let length =
        bytes.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    str::from_utf8(&bytes[..length]).ok().filter(|name| !name.is_empty()).zip(Some(length))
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
