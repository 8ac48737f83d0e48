//! A list that needs no allocation while it is short.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// The spans of group 0 and 16 others.
pub(super) type Spans = Small<[usize; 2], 17>;
/// A bit for each of 1,024 patterns.
pub(super) type Bits = Small<u64, 16>;

#[derive(Clone, Debug)]
pub(super) enum Small<T, const N: usize> {
    Inline([T; N], usize),
    #[cfg(feature = "alloc")]
    Boxed(Box<[T]>),
}

impl<T: Copy + Default, const N: usize> Small<T, N> {
    /// Whether `count` items can be held.
    pub(super) const fn can_hold(count: usize) -> bool {
        count <= N || cfg!(feature = "alloc")
    }

    /// `count` zeros.
    #[inline(always)]
    pub(super) fn new(count: usize) -> Self {
        #[cfg(feature = "alloc")]
        if count > N {
            return Self::Boxed(alloc::vec![T::default(); count].into());
        }
        Self::Inline([T::default(); N], count)
    }
}

impl<T, const N: usize> Deref for Small<T, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Inline(items, count) => &items[..N.min(*count)],
            #[cfg(feature = "alloc")]
            Self::Boxed(items) => items,
        }
    }
}

impl<T, const N: usize> DerefMut for Small<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Inline(items, count) => &mut items[..N.min(*count)],
            #[cfg(feature = "alloc")]
            Self::Boxed(items) => items,
        }
    }
}

impl AsRef<[u64]> for Bits {
    #[inline]
    fn as_ref(&self) -> &[u64] {
        self
    }
}
