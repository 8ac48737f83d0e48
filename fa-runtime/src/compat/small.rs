//! A list that needs no allocation while it is short.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// The spans of group 0 and 16 others.
pub(super) type Spans = Small<[usize; 2], 5, 17>;
/// A bit for each of 1,024 patterns.
pub(super) type Bits = Small<u64, 2, 16>;

/// Each array comes with the number of its items that are in use.
#[derive(Clone, Debug)]
pub(super) enum Small<T, const FEW: usize, const N: usize> {
    /// Most lists are this short. Clearing and copying `N` items would take as long as a search.
    Few([T; FEW], usize),
    Many([T; N], usize),
    #[cfg(feature = "alloc")]
    Boxed(Box<[T]>),
}

impl<T: Copy + Default, const FEW: usize, const N: usize> Small<T, FEW, N> {
    /// Whether `count` items can be held.
    pub(super) const fn can_hold(count: usize) -> bool {
        count <= N || cfg!(feature = "alloc")
    }

    /// `count` zeros.
    #[inline(always)]
    pub(super) fn new(count: usize) -> Self {
        match count {
            _ if count <= FEW => Self::Few([T::default(); FEW], count),
            #[cfg(feature = "alloc")]
            _ if count > N => Self::Boxed(alloc::vec![T::default(); count].into()),
            _ => Self::Many([T::default(); N], count),
        }
    }

    /// What `wrap` makes of `count` items, if `fill` gives them.
    #[inline(always)]
    pub(super) fn filled<R>(
        count: usize,
        mut fill: impl FnMut(&mut [T]) -> Option<()>,
        wrap: impl FnOnce(Self) -> R,
    ) -> Option<R> {
        if count <= FEW {
            let mut items = [T::default(); FEW];
            fill(&mut items[..count])?;
            return Some(wrap(Self::Few(items, count)));
        }
        let mut list = Self::new(count);
        fill(&mut list)?;
        Some(wrap(list))
    }
}

impl<T, const FEW: usize, const N: usize> Deref for Small<T, FEW, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Few(items, count) => &items[..FEW.min(*count)],
            Self::Many(items, count) => &items[..N.min(*count)],
            #[cfg(feature = "alloc")]
            Self::Boxed(items) => items,
        }
    }
}

impl<T, const FEW: usize, const N: usize> DerefMut for Small<T, FEW, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Few(items, count) => &mut items[..FEW.min(*count)],
            Self::Many(items, count) => &mut items[..N.min(*count)],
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
