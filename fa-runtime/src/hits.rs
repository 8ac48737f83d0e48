//! Which patterns of a set matched, as a bit for each. Typed sets and those of `compat` share it.

/// The indices of the bits that are set in the words of `W`, from either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Hits<W> {
    words: W,
    /// The indices that have yet to be looked at.
    first: usize,
    end: usize,
}

impl<W> Hits<W> {
    #[inline]
    pub(crate) const fn new(words: W, patterns: usize) -> Self {
        Self { words, first: 0, end: patterns }
    }

    /// How many patterns there are, before any index has been taken.
    #[inline]
    pub(crate) const fn patterns(&self) -> usize {
        self.end
    }
}

impl<W: AsRef<[u64]>> Hits<W> {
    #[inline]
    pub(crate) fn borrowed(&self) -> Hits<&[u64]> {
        Hits { words: self.words.as_ref(), first: self.first, end: self.end }
    }

    #[inline]
    pub(crate) fn has(&self, index: usize) -> bool {
        self.words.as_ref().get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    #[inline]
    pub(crate) fn has_any(&self) -> bool {
        self.words.as_ref().iter().any(|&word| word != 0)
    }

    #[inline]
    pub(crate) fn has_all(&self) -> bool {
        self.borrowed().count() == self.end
    }
}

impl<W: AsRef<[u64]>> Iterator for Hits<W> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.first < self.end {
            let ahead = self.words.as_ref().get(self.first / 64)? >> (self.first % 64);
            if ahead != 0 {
                self.first += ahead.trailing_zeros() as usize + 1;
                return (self.first <= self.end).then(|| self.first - 1);
            }
            self.first += 64 - self.first % 64;
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.borrowed().fold(0, |count, _| count + 1);
        (count, Some(count))
    }
}

impl<W: AsRef<[u64]>> DoubleEndedIterator for Hits<W> {
    fn next_back(&mut self) -> Option<usize> {
        self.end = (self.first..self.end).rfind(|&index| self.has(index))?;
        Some(self.end)
    }
}

/// The methods that every `SetMatches` has, for a struct whose one field is a [`Hits`].
macro_rules! matches_methods {
    () => {
        /// Whether the pattern at `index` exists and matched.
        #[inline]
        pub fn matched(&self, index: usize) -> bool {
            self.0.has(index)
        }

        /// Whether any pattern matched.
        #[inline]
        pub fn matched_any(&self) -> bool {
            self.0.has_any()
        }

        /// Whether every pattern matched.
        #[inline]
        pub fn matched_all(&self) -> bool {
            self.0.has_all()
        }

        /// How many patterns the set has, whether they matched or not, as in `regex`.
        #[inline]
        #[allow(clippy::len_without_is_empty)]
        pub const fn len(&self) -> usize {
            self.0.patterns()
        }
    };
}

/// Makes an iterator of a struct whose one field is a [`Hits`].
macro_rules! indices {
    ([$($generics:tt)*] $iterator:ty) => {
        impl<$($generics)*> Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.0.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.0.next_back()
            }
        }

        impl<$($generics)*> core::iter::FusedIterator for $iterator {}
    };
}

pub(crate) use {indices, matches_methods};
