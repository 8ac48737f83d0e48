//! What a match can be replaced with.

use alloc::borrow::Cow;

use super::{Captures, Owned, Slice, append};

/// What a match is replaced with.
///
/// Strings are templates, as in [`Captures::expand`]. A closure gets the captures, and its result
/// is used as it is. So is a [`NoExpand`].
#[diagnostic::on_unimplemented(
    note = "a closure needs a type on its parameter: `|caps: &Captures|`, with the `Captures` of \
     `fa_runtime::compat`"
)]
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned);

    /// The replacement, if it is the same for every match. Groups are then not computed.
    fn no_expansion(&mut self) -> Option<Cow<'_, Slice>> {
        None
    }

    /// A replacer that borrows this one, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A [`Replacer`] behind a pointer, so that a program has the loop around it only once.
pub(super) trait Replace {
    fn append(&mut self, caps: &Captures<'_>, dst: &mut Owned);
    fn fixed(&mut self) -> Option<Cow<'_, Slice>>;
}

impl<R: Replacer> Replace for R {
    fn append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.replace_append(caps, dst);
    }

    fn fixed(&mut self) -> Option<Cow<'_, Slice>> {
        self.no_expansion()
    }
}

/// A borrowed replacer. Made by [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Slice>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` has no meaning.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Slice);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Owned) {
        append(dst, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Slice>> {
        Some(Cow::Borrowed(self.0))
    }
}

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Slice>> Replacer for F {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        append(dst, self(caps).as_ref());
    }
}

macro_rules! templates {
    ($([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Slice>> {
                crate::replace::template::as_fixed(&self[..]).map(alloc::borrow::Cow::Borrowed)
            }
        }
    )*};
}

#[allow(unused_imports, reason = "only bytes have more kinds of template")]
pub(super) use templates;

templates!([] &Slice, [] Owned, [] &Owned, [] Cow<'_, Slice>, [] &Cow<'_, Slice>);
