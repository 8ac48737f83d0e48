//! Sets of characters or bytes.

use std::rc::Rc;

use regex_syntax::hir::{Class, HirKind};

/// The last Unicode code point.
pub const LAST_CHAR: u32 = char::MAX as u32;

/// A set of units of input: sorted inclusive ranges that neither overlap nor touch.
///
/// No haystack holds a surrogate, so the surrogates go wherever U+D7FF goes. That gives each set
/// of characters one form.
///
/// The classes of `regex-syntax` cannot hold the units for stray bytes, which are no `char`s.
/// Unoptimised, as macros run, they also take twice as long to join `\w` and `\pL` (0.31 against
/// 0.15 ms), and nine times as long to clone `\w`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnitSet(Rc<[(u32, u32)]>);

impl UnitSet {
    /// The union of `ranges`, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort();
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            let high = if high == 0xD7FF { 0xDFFF } else { high };
            match merged.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(merged.into())
    }

    pub(crate) fn from_class(class: &Class) -> Self {
        match class {
            Class::Unicode(class) => {
                Self::new(class.ranges().iter().map(|r| (r.start() as u32, r.end() as u32)))
            }
            Class::Bytes(class) => {
                Self::new(class.ranges().iter().map(|r| (r.start() as u32, r.end() as u32)))
            }
        }
    }

    /// The set that the regex `class` stands for, such as `\w`; empty if it is no class.
    pub fn named(class: &str) -> Self {
        match regex_syntax::parse(class).as_ref().map(|hir| hir.kind()) {
            Ok(HirKind::Class(class)) => Self::from_class(class),
            _ => Self::new([]),
        }
    }

    /// The set of `\w`.
    pub fn word() -> Self {
        thread_local!(static WORD: UnitSet = UnitSet::named(r"\w"));
        WORD.with(Self::clone)
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Whether every member is below 128.
    pub fn is_ascii(&self) -> bool {
        self.0.last().is_none_or(|range| range.1 < 0x80)
    }

    /// Whether `unit` is a member.
    pub fn contains(&self, unit: u32) -> bool {
        let at = self.0.partition_point(|range| range.1 < unit);
        self.0.get(at).is_some_and(|range| range.0 <= unit)
    }

    /// The members of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::union_of([self, other])
    }

    /// The members of any of `sets`.
    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::new(sets.into_iter().flat_map(Self::ranges).copied())
    }

    /// Whether `other` has every member.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().all(|&(low, high)| {
            let at = other.0.partition_point(|range| range.1 < low);
            other.0.get(at).is_some_and(|range| range.0 <= low && high <= range.1)
        })
    }

    /// The units up to `last` that are not members.
    pub fn complement(&self, last: u32) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|range| range.1 + 1));
        let ends = self.0.iter().map(|range| range.0.min(last + 1)).chain([last + 1]);
        Self::new(starts.zip(ends).filter(|(start, end)| start < end).map(|(s, e)| (s, e - 1)))
    }

    /// The characters of this set that `other` lacks.
    pub fn minus(&self, other: &Self) -> Self {
        self.complement(LAST_CHAR).union(other).complement(LAST_CHAR)
    }

    /// Equal for clones of one set, and far cheaper to compare than the ranges.
    pub fn address(&self) -> usize {
        self.0.as_ptr() as usize
    }
}
