//! What a match can be replaced with.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

use super::template;
use crate::Captures;
use crate::haystack::Haystack;

/// What a match is replaced with, given its captures `C`.
///
/// Strings are templates, in which `$1`, `$name` and `${name}` stand for groups and `$$` for `$`.
/// A closure gets the captures, and its result is used as it is. So is a [`NoExpand`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace the matches of this pattern",
    label = "not a template, a `NoExpand`, or a closure that takes `&{C}`",
    note = "for a closure whose parameter has no written type, call `replace_all_with` or \
     `replace_with`",
    note = "for `|caps: &Captures|` as in `regex`, make the pattern with \
            `fa_runtime::compat::regex!`"
)]
pub trait Replacer<C, H: ?Sized = str> {
    /// Hands the replacement to `put`, in any number of pieces.
    fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&H));

    /// The replacement, if it is the same for every match. Groups are then not computed.
    fn fixed(&self) -> Option<&H> {
        None
    }
}

/// A replacement in which `$` has no meaning.
#[derive(Clone, Copy, Debug)]
pub struct NoExpand<T>(pub T);

impl<C, H: Haystack + ?Sized, T: AsRef<H>> Replacer<C, H> for NoExpand<T> {
    fn replace(&mut self, _: &C, put: &mut dyn FnMut(&H)) {
        put(self.0.as_ref());
    }

    fn fixed(&self) -> Option<&H> {
        Some(self.0.as_ref())
    }
}

impl<C, H: Haystack + ?Sized, T: AsRef<H>, F: FnMut(&C) -> T> Replacer<C, H> for F {
    fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&H)) {
        put(self(captures).as_ref());
    }
}

macro_rules! templates {
    ($haystack:ty: $([$($generics:tt)*] $template:ty),*) => {$(
        impl<'h, C: Captures<'h, Haystack = $haystack>, $($generics)*> Replacer<C, $haystack> for $template {
            fn replace(&mut self, captures: &C, put: &mut dyn FnMut(&$haystack)) {
                template::expand(captures, &self[..], put);
            }

            fn fixed(&self) -> Option<&$haystack> {
                template::as_fixed(&self[..])
            }
        }
    )*};
}

templates!(str: [] &str);
templates!([u8]: [] &[u8], [const N: usize] [u8; N], [const N: usize] &[u8; N]);
#[cfg(feature = "alloc")]
templates!(str: [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>);
#[cfg(feature = "alloc")]
templates!([u8]: [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>);
