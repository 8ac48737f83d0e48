//! The groups of a match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Index;

use crate::engine::UNSET;
use crate::polyfill::{piece_of_bytes, piece_of_text};
use crate::program::GroupFinder;
use crate::replace::template;
use crate::{Haystack, Match};

/// The `N` groups of one match, by number or by name. Group 0 is the whole match.
///
/// The struct that is made for each pattern dereferences to this.
pub struct Groups<'h, H: ?Sized, const N: usize> {
    haystack: &'h H,
    spans: [[usize; 2]; N],
    names: &'static [Option<&'static str>],
}

impl<'h, H: Haystack + ?Sized, const N: usize> Groups<'h, H, N> {
    /// The groups whose slots `fill` gives, if it finds a match.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __new(
        haystack: &'h H,
        names: &'static [Option<&'static str>],
        fill: impl FnOnce(&mut [usize]) -> Option<()>,
    ) -> Option<Self> {
        let mut spans = [[UNSET; 2]; N];
        fill(spans.as_flattened_mut())?;
        Some(Self { haystack, spans, names })
    }

    /// The groups of an arm of `regex_match!` or of a rule, which is known to match at `span`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __of_match(
        haystack: &'h H,
        span: core::ops::Range<usize>,
        finder: &GroupFinder,
    ) -> Self {
        let mut spans = [[UNSET; 2]; N];
        finder.fill(haystack.raw(), span.start, span.end, spans.as_flattened_mut());
        Self { haystack, spans, names: &[] }
    }

    /// The groups with these `slots`.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __of_slots(
        haystack: &'h H,
        names: &'static [Option<&'static str>],
        slots: &[usize],
    ) -> Self {
        let (mut spans, mut index) = ([[UNSET; 2]; N], 0);
        while index < N {
            spans[index] = [slots[2 * index], slots[2 * index + 1]];
            index += 1;
        }
        Self { haystack, spans, names }
    }

    /// The group with this number, if it exists and took part in the match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let &[start, end] = self.spans.get(index)?;
        (start != UNSET).then_some(Match::new(self.haystack, start, end))
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.spans[0][0], self.spans[0][1])
    }

    /// The group with this name, if it exists and took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(self.names.iter().position(|&known| known == Some(name))?)
    }

    /// The whole match, and the `COUNT` other groups that took part in it.
    ///
    /// # Panics
    ///
    /// If more or fewer took part.
    #[track_caller]
    pub fn extract<const COUNT: usize>(&self) -> (&'h H, [&'h H; COUNT]) {
        self.iter().extract()
    }

    /// How many groups the pattern has, with group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub const fn len(&self) -> usize {
        N
    }

    /// Every group in order, with `None` for those that took no part.
    #[inline]
    pub fn iter(&self) -> GroupIter<'_, 'h, H> {
        GroupIter::new(self.haystack, &self.spans)
    }
}

/// A `const fn` cannot call a trait's methods, so these are written for each kind of haystack.
macro_rules! const_accessors {
    ($haystack:ty, $piece:ident $(, $as_bytes:ident)?) => {
        #[doc(hidden)]
        impl<'h, const N: usize> Groups<'h, $haystack, N> {
            /// The field of a group that takes part in every match.
            #[inline(always)]
            pub const fn __field(&self, index: usize) -> &'h $haystack {
                $piece(self.haystack, self.spans[index][0], self.spans[index][1])
            }

            /// The field of any other group.
            #[inline(always)]
            pub const fn __optional_field(&self, index: usize) -> Option<&'h $haystack> {
                if self.spans[index][0] == UNSET { None } else { Some(self.__field(index)) }
            }

            #[inline]
            pub const fn __get(&self, index: usize) -> Option<Match<'h, $haystack>> {
                if index >= N || self.spans[index][0] == UNSET {
                    return None;
                }
                Some(Match::__new(self.haystack, self.haystack$(.$as_bytes())?, self.spans[index]))
            }

            #[inline]
            pub const fn __name(&self, name: &str) -> Option<Match<'h, $haystack>> {
                self.__get(index_of(self.names, name))
            }
        }
    };
}

const_accessors!(str, piece_of_text, as_bytes);
const_accessors!([u8], piece_of_bytes);

/// The number of the group with `name`, or else that of none.
#[inline]
const fn index_of(names: &[Option<&str>], name: &str) -> usize {
    let mut index = 0;
    while index < names.len() {
        if let Some(known) = names[index] {
            let (mut known, mut name) = (known.as_bytes(), name.as_bytes());
            while let ([one, ..], [other, ..]) = (known, name) {
                if *one != *other {
                    break;
                }
                (known, name) = (known.split_at(1).1, name.split_at(1).1);
            }
            if known.is_empty() && name.is_empty() {
                break;
            }
        }
        index += 1;
    }
    index
}

impl<const N: usize> Groups<'_, str, N> {
    /// Appends `template` to `output`, such as a `String`, with `$1`, `$name` and `${name}`
    /// replaced by those groups and `$$` by `$`. A group that is absent gives nothing.
    pub fn expand(&self, template: &str, output: &mut impl for<'a> Extend<&'a str>) {
        template::expand(&self, template, &mut |piece| output.extend([piece]));
    }

    /// As [`Self::expand`], for anything that can be written to.
    pub fn expand_into(&self, template: &str, output: &mut impl fmt::Write) -> fmt::Result {
        template::write_pieces(output, |put| template::expand(&self, template, put))
    }
}

impl<const N: usize> Groups<'_, [u8], N> {
    /// Appends `template` to `output`, such as a `Vec<u8>`, with `$1`, `$name` and `${name}`
    /// replaced by those groups and `$$` by `$`. A group that is absent gives nothing.
    pub fn expand(&self, template: &[u8], output: &mut impl for<'a> Extend<&'a u8>) {
        template::expand(&self, template, &mut |piece| output.extend(piece));
    }
}

#[track_caller]
pub(crate) fn indexed<'h, H: Haystack + ?Sized>(
    group: Option<Match<'h, H>>,
    index: usize,
) -> &'h H {
    let Some(group) = group else { panic!("no group at index '{index}'") };
    group.piece()
}

#[track_caller]
pub(crate) fn named<'h, H: Haystack + ?Sized>(group: Option<Match<'h, H>>, name: &str) -> &'h H {
    let Some(group) = group else { panic!("no group named '{name}'") };
    group.piece()
}

/// Panics if the group does not exist or took no part, as in `regex`.
impl<H: Haystack + ?Sized, const N: usize> Index<usize> for Groups<'_, H, N> {
    type Output = H;

    #[track_caller]
    fn index(&self, index: usize) -> &H {
        indexed(self.get(index), index)
    }
}

/// Panics if the group does not exist or took no part, as in `regex`.
impl<H: Haystack + ?Sized, const N: usize> Index<&str> for Groups<'_, H, N> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        named(self.name(name), name)
    }
}

impl<H: ?Sized, const N: usize> Clone for Groups<'_, H, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, const N: usize> Copy for Groups<'_, H, N> {}

impl<H: Haystack + ?Sized, const N: usize> fmt::Debug for Groups<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (index, (name, group)) in self.names.iter().zip(self.iter()).enumerate() {
            map.key(name.as_ref().map_or(&index as &dyn fmt::Debug, |name| name));
            map.value(group.as_ref().map_or(&group as &dyn fmt::Debug, |group| group));
        }
        map.finish()
    }
}

/// The groups of one match, in order. Made by [`Groups::iter`].
#[derive(Debug)]
pub struct GroupIter<'c, 'h, H: ?Sized = str> {
    haystack: &'h H,
    spans: core::slice::Iter<'c, [usize; 2]>,
}

impl<'c, 'h, H: Haystack + ?Sized> GroupIter<'c, 'h, H> {
    #[inline]
    pub(crate) fn new(haystack: &'h H, spans: &'c [[usize; 2]]) -> Self {
        Self { haystack, spans: spans.iter() }
    }

    /// Group 0, and the others that are there.
    #[track_caller]
    pub(crate) fn extract<const N: usize>(self) -> (&'h H, [&'h H; N]) {
        let (nothing, count) = (self.haystack.piece(0..0), self.clone().flatten().count() - 1);
        assert_eq!(N, count, "asked for {N} groups, but must ask for {count}");
        let mut pieces = self.flatten().map(|group| group.piece());
        let mut next = || pieces.next().unwrap_or(nothing);
        (next(), core::array::from_fn(|_| next()))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for GroupIter<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let &[start, end] = self.spans.next()?;
        Some((start != UNSET).then_some(Match::new(self.haystack, start, end)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.spans.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for GroupIter<'_, '_, H> {}

impl<H: Haystack + ?Sized> FusedIterator for GroupIter<'_, '_, H> {}

impl<H: ?Sized> Clone for GroupIter<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { haystack: self.haystack, spans: self.spans.clone() }
    }
}
