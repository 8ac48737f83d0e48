//! A list that needs no allocation while it is short.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::Deref;

#[derive(Clone)]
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

    #[inline(always)]
    pub(super) fn new(items: impl ExactSizeIterator<Item = T>) -> Self {
        #[cfg(feature = "alloc")]
        if items.len() > N {
            return Self::Boxed(items.collect());
        }
        let (count, mut inline) = (items.len().min(N), [T::default(); N]);
        inline.iter_mut().zip(items).for_each(|(place, item)| *place = item);
        Self::Inline(inline, count)
    }
}

impl<T, const N: usize> Deref for Small<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Inline(items, count) => &items[..N.min(*count)],
            #[cfg(feature = "alloc")]
            Self::Boxed(items) => items,
        }
    }
}
