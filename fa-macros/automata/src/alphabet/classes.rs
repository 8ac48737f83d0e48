//! Splits the units of input into the classes that the patterns can tell apart.

use std::ops::Range;

use crate::alphabet::common::{KINDS, common_stretches};
use crate::alphabet::encoding::{Encoding, STRAY};
use crate::alphabet::look::{self, Context, Look, PerContext};
use crate::alphabet::units::UnitSet;
use crate::collect::IntoVec;
use crate::error::Error;
use crate::ids::{ClassId, SetId};
use crate::intern::Interner;
use crate::limits;
use crate::sorted::{SortedMap, sort};

/// The letters of the automata. Classes are numbered in the order of their first units.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What the units are.
    pub encoding: Encoding,
    /// Whether some pattern has a Unicode word boundary.
    pub unicode_words: bool,
    /// The first unit and the class of each stretch of units, in order. One starts at 128. With
    /// `is_common`, the units after ASCII are the common kinds and then the strays.
    stretches: Vec<(u32, ClassId)>,
    is_common: bool,
    /// The contexts that the classes give when they stand before a position.
    pub before: Side,
    /// The contexts that the classes give when they stand after a position.
    pub after: Side,
    sets: Vec<Vec<ClassId>>,
    /// The addresses of the written sets, and the number of each. The sets are kept so that no
    /// address is reused.
    addresses: Interner,
    written: Vec<(SetId, UnitSet)>,
}

/// The contexts on one side of a position. Those that no assertion tells apart are one.
#[derive(Clone, Debug)]
pub struct Side {
    /// The context of each class.
    pub of_class: Vec<Context>,
    /// The context of the haystack's edge.
    pub edge: Context,
}

impl Side {
    /// The contexts that occur, each once.
    pub fn distinct(&self) -> Vec<Context> {
        let occurs = |context: &Context| *context == self.edge || self.of_class.contains(context);
        Context::ALL.into_iter().filter(occurs).into_vec()
    }
}

impl Alphabet {
    /// The alphabet that tells `written` apart, and on which `looks` can be decided. The sets are
    /// already over the units of `encoding`.
    pub fn new(written: &[&UnitSet], looks: &[Look], encoding: Encoding) -> Result<Self, Error> {
        let is_common =
            encoding == Encoding::Chars && written.iter().all(|set| set.kinds().is_some());
        let units = |set: &UnitSet| if is_common { over_kinds(set) } else { encoding.units(set) };
        let (mut sets, mut addresses, mut contents, mut known) =
            (Vec::new(), Interner::default(), Interner::default(), Vec::new());
        for &set in written {
            if addresses.intern(&address(set)) == known.len() {
                let members = units(set);
                let id = contents.intern(&members.bounds());
                if id == sets.len() {
                    sets.push(members);
                }
                known.push((SetId::new(id), set.clone()));
            }
        }

        let unicode_words = looks.iter().any(|look| look.is_unicode());
        let mirrored: Vec<Look> = looks.iter().map(|look| look.mirrored()).into_vec();
        let (before, after) = (look::representatives(looks), look::representatives(&mirrored));
        let mut context_sets = SortedMap::default();
        for (set, as_before, as_after) in
            if looks.is_empty() { Vec::new() } else { encoding.contexts(unicode_words) }
        {
            let pair = (before[as_before as usize], after[as_after as usize]);
            if pair != (Context::Other, Context::Other) {
                let all = context_sets.entry(pair, UnitSet::new([]));
                *all = all.union(&if is_common { over_kinds(&set) } else { set });
            }
        }
        let pattern_sets = sets.len();
        sets.extend(context_sets.0.iter().map(|(_, set)| set.clone()));

        let (strays, end) = if is_common {
            (COMMON_STRAY, COMMON_STRAY + 3)
        } else {
            (STRAY, encoding.unit_count())
        };
        let Partition { stretches, mut members, classes } = partition(&sets, strays.min(end), end)?;
        let side = |of: PerContext<Context>| Side {
            of_class: vec![Context::Other; classes],
            edge: of[Context::Edge as usize],
        };
        let (mut before, mut after) = (side(before), side(after));
        for ((pair, _), classes) in context_sets.0.iter().zip(members.drain(pattern_sets..)) {
            for class in classes {
                (before.of_class[class.index()], after.of_class[class.index()]) = *pair;
            }
        }
        Ok(Self {
            encoding,
            unicode_words,
            stretches,
            is_common,
            before,
            after,
            sets: members,
            addresses,
            written: known,
        })
    }

    /// How many classes there are.
    pub fn class_count(&self) -> usize {
        self.before.of_class.len()
    }

    /// Every class, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count()).map(ClassId::new)
    }

    /// The class of `unit`.
    pub fn class_of(&self, unit: u32) -> ClassId {
        let look_up = |stretches: &[(u32, u32)]| {
            stretches[stretches.partition_point(|stretch| stretch.0 <= unit) - 1].1
        };
        self.class_in_stretches(match unit {
            STRAY.. if self.is_common => unit - STRAY + COMMON_STRAY,
            0x80.. if self.is_common => 0x80 + look_up(common_stretches()),
            _ => unit,
        })
    }

    fn class_in_stretches(&self, unit: u32) -> ClassId {
        self.stretches[self.stretches.partition_point(|stretch| stretch.0 <= unit) - 1].1
    }

    /// The class of each unit below `end`, which is at most 128 if the units are characters.
    pub fn first_classes(&self, end: usize) -> Vec<ClassId> {
        let mut classes = Vec::with_capacity(end);
        for (index, stretch) in self.stretches.iter().enumerate() {
            let next = self.stretches.get(index + 1).map_or(end, |next| end.min(next.0 as usize));
            classes.resize(next, stretch.1);
        }
        classes
    }

    /// The class of each common kind of character, if those are all that the patterns tell apart.
    pub fn classes_of_kinds(&self) -> Option<[ClassId; KINDS]> {
        self.is_common
            .then(|| std::array::from_fn(|kind| self.class_in_stretches(0x80 + kind as u32)))
    }

    /// The first unit and the class of each stretch of units, in order. One starts at 128.
    pub fn stretches(&self) -> Vec<(u32, ClassId)> {
        let Some(kinds) = self.classes_of_kinds() else { return self.stretches.clone() };
        let mut all = self.stretches.iter().copied().filter(|stretch| stretch.0 < 0x80).into_vec();
        for &(unit, kind) in common_stretches() {
            if unit == 0x80 || all.last().is_some_and(|last| last.1 != kinds[kind as usize]) {
                all.push((unit, kinds[kind as usize]));
            }
        }
        (STRAY..STRAY + 3).for_each(|unit| all.push((unit, self.class_of(unit))));
        all
    }

    /// The number of one of the written sets.
    pub fn set_id(&self, set: &UnitSet) -> SetId {
        self.written
            [self.addresses.find(&address(set)).expect("the set is one of the written ones")]
        .0
    }

    /// The classes of each set, in order.
    pub fn sets(&self) -> &[Vec<ClassId>] {
        &self.sets
    }

    /// Adds sets of classes that no pattern has written, with the next numbers.
    pub(crate) fn add_sets(&mut self, sets: impl IntoIterator<Item = Vec<ClassId>>) {
        self.sets.extend(sets);
    }

    /// The units of each class. Strays are left out: they are no part of any language.
    pub fn members(&self) -> Vec<UnitSet> {
        let mut ranges = vec![Vec::new(); self.class_count()];
        let stretches = self.stretches();
        let ends = stretches[1..].iter().map(|s| s.0).chain([self.encoding.unit_count()]);
        for (&(start, class), end) in stretches.iter().zip(ends) {
            if start < STRAY {
                ranges[class.index()].push((start, end - 1));
            }
        }
        ranges.into_iter().map(UnitSet::new).into_vec()
    }
}

/// The first stray, where the units are ASCII and the common kinds.
const COMMON_STRAY: u32 = 0x80 + KINDS as u32;

fn address(set: &UnitSet) -> [u32; 2] {
    [set.address() as u32, (set.address() as u64 >> 32) as u32]
}

/// `set`, with one unit for each common kind of character.
fn over_kinds(set: &UnitSet) -> UnitSet {
    let mut ranges = Vec::new();
    match *set.ranges() {
        [(stray @ STRAY.., _)] => {
            ranges.push((stray - STRAY + COMMON_STRAY, stray - STRAY + COMMON_STRAY))
        }
        _ if set.is_ascii() => return set.clone(),
        _ => {
            ranges.extend(
                set.ranges()
                    .iter()
                    .take_while(|range| range.0 < 0x80)
                    .map(|range| (range.0, range.1.min(0x7F))),
            );
            let kinds = set.kinds().unwrap_or(0);
            ranges.extend(
                (0..KINDS as u32)
                    .filter(|kind| kinds >> kind & 1 == 1)
                    .map(|kind| (0x80 + kind, 0x80 + kind)),
            );
        }
    }
    UnitSet::new(ranges)
}

struct Partition {
    stretches: Vec<(u32, ClassId)>,
    /// The classes that make up each set.
    members: Vec<Vec<ClassId>>,
    classes: usize,
}

/// The coarsest partition of the units below `end` in which each of `sets` is a union of classes.
fn partition(sets: &[UnitSet], first_stray: u32, end: u32) -> Result<Partition, Error> {
    let mut cuts = vec![0, 0x80, first_stray, end];
    for &(low, high) in sets.iter().flat_map(UnitSet::ranges) {
        cuts.push(low);
        cuts.push(high + 1);
    }
    sort(&mut cuts);
    cuts.dedup();
    let covered = sets.iter().map(|set| covered_stretches(set, &cuts)).into_vec();
    let overlaps = covered.iter().flatten().map(|range| range.len() as u64).sum();
    let remedy = "use fewer different character classes, or split the pattern";
    limits::check(overlaps, limits::CLASS_OVERLAPS, "the overlap of the classes", remedy)?;

    // Each set moves its part of every block to a new block. `moves` remembers where, and for whom.
    let mut block_of = vec![0; cuts.len() - 1];
    let mut moves = vec![(usize::MAX, 0)];
    for (set, ranges) in covered.iter().enumerate() {
        for range in ranges {
            for block in &mut block_of[range.clone()] {
                if moves[*block].0 != set {
                    moves[*block] = (set, moves.len());
                    moves.push((usize::MAX, 0));
                }
                *block = moves[*block].1;
            }
        }
    }

    let (mut class_of_block, mut classes) = (vec![None; moves.len()], 0);
    let mut number = |block: usize| {
        *class_of_block[block].get_or_insert_with(|| {
            classes += 1;
            ClassId::new(classes - 1)
        })
    };
    let stretches = cuts.iter().zip(block_of).map(|(&cut, b)| (cut, number(b))).into_vec();
    limits::check(classes as u64, limits::CLASSES, "the number of distinct characters", remedy)?;

    let mut last_set = vec![usize::MAX; classes];
    let mut members = vec![Vec::new(); sets.len()];
    for (set, ranges) in covered.into_iter().enumerate() {
        for &(_, class) in ranges.into_iter().flat_map(|range| &stretches[range]) {
            if std::mem::replace(&mut last_set[class.index()], set) != set {
                members[set].push(class);
            }
        }
    }
    Ok(Partition { stretches, members, classes })
}

fn covered_stretches(set: &UnitSet, cuts: &[u32]) -> Vec<Range<usize>> {
    let first = set.ranges().first().map_or(0, |range| range.0);
    let mut at = cuts.partition_point(|&cut| cut < first);
    let mut seek = |unit| {
        while cuts[at] < unit {
            at += 1;
        }
        at
    };
    set.ranges().iter().map(|&(low, high)| seek(low)..seek(high + 1)).into_vec()
}
