//! Sets of characters or bytes.

use std::rc::Rc;
use std::sync::OnceLock;

use regex_syntax::hir::{Class, HirKind};

use crate::alphabet::byte_set::ByteSet;
use crate::alphabet::common::{Kinds, kinds_of};
use crate::alphabet::spellings::spellings;
use crate::intern::Interner;
use crate::sorted::sort_wide;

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
#[derive(Clone, Debug)]
pub struct UnitSet(Rc<Members>);

/// The ranges, and what is worked out from them only once.
#[derive(Debug)]
struct Members {
    ranges: Vec<(u32, u32)>,
    kinds: OnceLock<Option<Kinds>>,
    spellings: OnceLock<Vec<Vec<ByteSet>>>,
}

impl PartialEq for UnitSet {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address() || self.ranges() == other.ranges()
    }
}

impl Eq for UnitSet {}

impl UnitSet {
    /// The union of `ranges`, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut packed = Vec::new();
        for (low, high) in ranges {
            packed.push(u64::from(low) << 32 | u64::from(high));
        }
        Self::of_packed(packed)
    }

    /// Each range has its first unit in its high half.
    fn of_packed(mut ranges: Vec<u64>) -> Self {
        sort_wide(&mut ranges);
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for range in ranges {
            let (low, high) = ((range >> 32) as u32, range as u32);
            let high = if high == 0xD7FF { 0xDFFF } else { high };
            match merged.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(Rc::new(Members {
            ranges: merged,
            kinds: OnceLock::new(),
            spellings: OnceLock::new(),
        }))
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
    #[inline(always)]
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0.ranges
    }

    /// The common kinds that make up its members beyond ASCII, if whole ones do.
    pub(crate) fn kinds(&self) -> Option<Kinds> {
        *self.0.kinds.get_or_init(|| kinds_of(self.ranges()))
    }

    /// For each length that the UTF-8 forms of its characters have, what each of their bytes can
    /// be.
    pub fn spellings(&self) -> &[Vec<ByteSet>] {
        self.0.spellings.get_or_init(|| spellings(self))
    }

    /// The first and the last unit of each range, as a key for an interner.
    pub fn bounds(&self) -> Vec<u32> {
        let mut bounds = Vec::with_capacity(2 * self.ranges().len());
        self.ranges().iter().for_each(|&(low, high)| bounds.extend_from_slice(&[low, high]));
        bounds
    }

    /// Whether every member is below 128.
    pub fn is_ascii(&self) -> bool {
        self.ranges().last().is_none_or(|range| range.1 < 0x80)
    }

    /// Whether `unit` is a member.
    pub fn contains(&self, unit: u32) -> bool {
        let at = self.ranges().partition_point(|range| range.1 < unit);
        self.ranges().get(at).is_some_and(|range| range.0 <= unit)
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
        self.ranges().iter().all(|&(low, high)| {
            let at = other.ranges().partition_point(|range| range.1 < low);
            other.ranges().get(at).is_some_and(|range| range.0 <= low && high <= range.1)
        })
    }

    /// The units up to `last` that are not members.
    pub fn complement(&self, last: u32) -> Self {
        let starts = [0].into_iter().chain(self.ranges().iter().map(|range| range.1 + 1));
        let ends = self.ranges().iter().map(|range| range.0.min(last + 1)).chain([last + 1]);
        Self::new(starts.zip(ends).filter(|(start, end)| start < end).map(|(s, e)| (s, e - 1)))
    }

    /// The characters of this set that `other` lacks.
    pub fn minus(&self, other: &Self) -> Self {
        self.complement(LAST_CHAR).union(other).complement(LAST_CHAR)
    }

    /// Equal for clones of one set, and far cheaper to compare than the ranges.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

/// A value for each distinct set.
pub struct BySet<V> {
    sets: Interner,
    values: Vec<V>,
}

impl<V> Default for BySet<V> {
    fn default() -> Self {
        Self { sets: Interner::default(), values: Vec::new() }
    }
}

impl<V> BySet<V> {
    /// The value of `set`. If it has none yet, `make` gives it one.
    pub fn get(&mut self, set: &UnitSet, make: impl FnOnce() -> V) -> &V {
        let number = self.sets.intern(&set.bounds());
        if number == self.values.len() {
            self.values.push(make());
        }
        &self.values[number]
    }
}
