//! Sets of positions, and how a part of a pattern moves all of them at once.

use core::array::from_fn;
use core::ops::{BitAnd, BitOr, Not};

use crate::vector::first_bits;

/// A bit for each of the first `64 * W` positions. A class marks the position before each member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Marks<const W: usize>(pub(super) [u64; W]);

impl<const W: usize> Marks<W> {
    /// No position.
    pub const NONE: Self = Self([0; W]);

    /// The positions before `end`.
    #[inline(always)]
    pub(super) fn before(end: usize) -> Self {
        Self(from_fn(|word| first_bits(end.saturating_sub(64 * word))))
    }

    /// One position.
    #[inline(always)]
    pub(super) fn at(position: usize) -> Self {
        Self(from_fn(|word| u64::from(position / 64 == word) << (position % 64)))
    }

    #[inline(always)]
    pub(super) fn any(self) -> bool {
        self.0.into_iter().fold(0, BitOr::bitor) != 0
    }

    /// Each mark, `distance` positions later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn later(self, distance: usize) -> Self {
        let (words, bits) = (distance / 64, distance as u32 % 64);
        let word = |index: usize| self.0.get(index.wrapping_sub(words)).copied().unwrap_or(0);
        Self(from_fn(|at| word(at) << bits | word(at.wrapping_sub(1)) >> 1 >> (63 - bits)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earlier(self, distance: usize) -> Self {
        let (words, bits) = (distance / 64, distance as u32 % 64);
        let word = |index: usize| self.0.get(index + words).copied().unwrap_or(0);
        Self(from_fn(|at| word(at) >> bits | word(at + 1) << 1 << (63 - bits)))
    }

    /// Where one member of `class` leads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(self, class: Self) -> Self {
        (self & class).later(1)
    }

    /// Those that are also in `allowed`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn only(self, allowed: Self) -> Self {
        self & allowed
    }

    /// Where exactly `COUNT` members of `class` lead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times<const COUNT: usize>(self, class: Self) -> Self {
        (self & class.runs(COUNT)).later(COUNT)
    }

    /// Where from none to `COUNT` members of `class` lead: 1, 2, 4 and so on are each taken or not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn up_to<const COUNT: usize>(mut self, class: Self) -> Self {
        if COUNT >= 64 * W - 1 {
            return self.star(class);
        }
        let (mut runs, doublings) = (class, (COUNT + 1).ilog2());
        for doubling in 0..doublings {
            self = self | (self & runs).later(1 << doubling);
            runs = runs & runs.earlier(1 << doubling);
        }
        let rest = COUNT + 1 - (1 << doublings);
        if rest == 0 { self } else { self | (self & class.runs(rest)).later(rest) }
    }

    /// For a class: the positions at which `count` members in a row start. `count` is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn runs(mut self, count: usize) -> Self {
        for doubling in 0..count.ilog2() {
            self = self & self.earlier(1 << doubling);
        }
        self & self.earlier(count - (1 << count.ilog2()))
    }

    /// Where any number of members of `class` lead. Adding a mark to a run of members carries it to
    /// the run's end, and flips each bit on the way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn star(self, class: Self) -> Self {
        let (mut reached, mut carry) = (self, false);
        for (reached, class) in reached.0.iter_mut().zip(class.0) {
            let wide = u128::from(*reached & class) + u128::from(class) + u128::from(carry);
            let sum = wide as u64;
            carry = wide >> 64 != 0;
            *reached |= sum ^ class;
        }
        reached
    }

    /// Where any number of `round`s lead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rounds(mut self, round: impl Fn(Self) -> Self) -> Self {
        let mut new = self;
        while new.any() {
            new = round(new) & !self;
            self = self | new;
        }
        self
    }
}

impl<const W: usize> BitAnd for Marks<W> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const W: usize> BitOr for Marks<W> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const W: usize> Not for Marks<W> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn not(self) -> Self {
        Self(self.0.map(Not::not))
    }
}
