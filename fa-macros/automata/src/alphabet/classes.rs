//! Splits the units of input into the classes that the patterns can tell apart.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use crate::alphabet::encoding::{Encoding, STRAY};
use crate::alphabet::look::{self, Context, Look, PerContext};
use crate::alphabet::units::UnitSet;
use crate::error::Error;
use crate::ids::{ClassId, SetId};
use crate::limits;

/// The letters of the automata. Classes are numbered in the order of their first units.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What the units are.
    pub encoding: Encoding,
    /// Whether some pattern has a Unicode word boundary.
    pub unicode_words: bool,
    /// The first unit and the class of each stretch of units, in order. One starts at 128.
    pub stretches: Vec<(u32, ClassId)>,
    /// The contexts that the classes give when they stand before a position.
    pub before: Side,
    /// The contexts that the classes give when they stand after a position.
    pub after: Side,
    sets: Vec<Vec<ClassId>>,
    /// Keyed by address. The sets are kept so that no address is reused.
    set_ids: HashMap<usize, (SetId, UnitSet)>,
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
        Context::ALL.into_iter().filter(occurs).collect()
    }
}

impl Alphabet {
    /// The alphabet that tells `written` apart, and on which `looks` can be decided. The sets are
    /// already over the units of `encoding`.
    pub fn new(written: &[&UnitSet], looks: &[Look], encoding: Encoding) -> Result<Self, Error> {
        let (mut sets, mut set_ids, mut by_content) = (Vec::new(), HashMap::new(), BTreeMap::new());
        for &set in written {
            set_ids.entry(set.address()).or_insert_with(|| {
                let id = by_content.entry(set.clone()).or_insert_with(|| {
                    sets.push(encoding.units(set));
                    SetId::new(sets.len() - 1)
                });
                (*id, set.clone())
            });
        }

        let unicode_words = looks.iter().any(|look| look.is_unicode());
        let mirrored: Vec<Look> = looks.iter().map(|look| look.mirrored()).collect();
        let (before, after) = (look::representatives(looks), look::representatives(&mirrored));
        let mut context_sets: BTreeMap<(Context, Context), UnitSet> = BTreeMap::new();
        for (set, as_before, as_after) in encoding.contexts(unicode_words) {
            let pair = (before[as_before as usize], after[as_after as usize]);
            if pair != (Context::Other, Context::Other) {
                context_sets.entry(pair).and_modify(|all| *all = all.union(&set)).or_insert(set);
            }
        }
        let pattern_sets = sets.len();
        sets.extend(context_sets.values().cloned());

        let Partition { stretches, mut members, classes } = partition(&sets, encoding)?;
        let side = |of: PerContext<Context>| Side {
            of_class: vec![Context::Other; classes],
            edge: of[Context::Edge as usize],
        };
        let (mut before, mut after) = (side(before), side(after));
        for (pair, classes) in context_sets.keys().zip(members.drain(pattern_sets..)) {
            for class in classes {
                (before.of_class[class.index()], after.of_class[class.index()]) = *pair;
            }
        }
        Ok(Self { encoding, unicode_words, stretches, before, after, sets: members, set_ids })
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
        self.stretches[self.stretches.partition_point(|stretch| stretch.0 <= unit) - 1].1
    }

    /// The number of one of the written sets.
    pub fn set_id(&self, set: &UnitSet) -> SetId {
        self.set_ids[&set.address()].0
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
        let ends = self.stretches[1..].iter().map(|s| s.0).chain([self.encoding.unit_count()]);
        for (&(start, class), end) in self.stretches.iter().zip(ends) {
            if start < STRAY {
                ranges[class.index()].push((start, end - 1));
            }
        }
        ranges.into_iter().map(UnitSet::new).collect()
    }
}

struct Partition {
    stretches: Vec<(u32, ClassId)>,
    /// The classes that make up each set.
    members: Vec<Vec<ClassId>>,
    classes: usize,
}

/// The coarsest partition of the units in which each of `sets` is a union of classes.
fn partition(sets: &[UnitSet], encoding: Encoding) -> Result<Partition, Error> {
    let mut cuts = vec![0, 0x80, STRAY.min(encoding.unit_count()), encoding.unit_count()];
    for &(low, high) in sets.iter().flat_map(UnitSet::ranges) {
        cuts.push(low);
        cuts.push(high + 1);
    }
    cuts.sort();
    cuts.dedup();
    let covered: Vec<_> = sets.iter().map(|set| covered_stretches(set, &cuts)).collect();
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
    let stretches: Vec<_> = cuts.iter().zip(block_of).map(|(&cut, b)| (cut, number(b))).collect();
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
    set.ranges().iter().map(|&(low, high)| seek(low)..seek(high + 1)).collect()
}
