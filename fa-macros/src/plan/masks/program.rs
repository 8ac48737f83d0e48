//! A pattern as operations on sets of positions, which take every path through it at once.

use fa_automata::stages::{ByteSet, Look, Node, Repeat, Tree, UnitSet};

use crate::plan::masks::classes::{ClassTest, Leads, Neighbour, neighbours};
use crate::plan::numbering::index_in;
use crate::plan::ranges::{CONTINUATIONS, HIGH};

/// What classifying the haystack once more costs, in operations on one mask.
const CLASS_COST: usize = 3;
/// What a loop costs, whose end is hard to predict.
const ROUNDS_COST: usize = 50;
/// More steps than this fit into no set of positions.
const MOST_POSITIONS: u32 = 256;

pub struct Program {
    /// The first has the bytes with which the program cannot be trusted.
    pub classes: Vec<ClassTest>,
    /// Whether the last class has the continuation bytes, which take no position.
    pub reads_characters: bool,
    /// The steps of each pattern, from every position.
    pub patterns: Vec<Vec<Step>>,
    /// About how many operations it takes.
    pub cost: usize,
}

/// What becomes of a set of positions. Classes are given by their index.
#[derive(Clone)]
pub enum Step {
    /// Exactly so many members.
    Times(usize, u32),
    /// From none to so many members.
    UpTo(usize, u32),
    /// Any number of members.
    Star(usize),
    /// Keeps the positions that have one of these pairs before and after them.
    Between(Vec<[Side; 2]>),
    Choice(Vec<Vec<Step>>),
    /// Any number of rounds.
    Rounds(Vec<Step>),
}

/// A [`Neighbour`], with its bytes as a class.
#[derive(Clone, Copy)]
pub struct Side {
    pub class: Option<usize>,
    pub edge: bool,
    pub negated: bool,
}

/// What a position of a program stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// A byte. Any that starts a longer member of a set is doubtful.
    Byte,
    /// A character of valid text.
    Character,
}

impl Program {
    /// `None` if it would cost more than `limit`, or be of no use on ASCII text.
    pub fn new(trees: &[Tree], unit: Unit, limit: usize) -> Option<Self> {
        let (classes, doubtful) = (Vec::new(), ByteSet::default());
        let mut builder = Builder { unit, classes, doubtful, room: limit, in_rounds: false };
        let patterns = trees.iter().map(|tree| builder.steps(tree)).collect::<Option<_>>()?;
        // Otherwise the bytes of a character are just more positions that nothing matches.
        let reads_characters = unit == Unit::Character
            && (builder.classes.iter().any(|class| class.1 != 0)
                || trees.iter().any(|tree| tree.facts().empty != Look::NEVER));
        let classes = [builder.doubtful].into_iter().chain(builder.classes);
        let classes = classes.chain(reads_characters.then_some(CONTINUATIONS)).map(ClassTest::of);
        let cost = limit - builder.room;
        Some(Self { classes: classes.collect::<Option<_>>()?, reads_characters, patterns, cost })
    }

    /// Whether there are bytes with which it cannot be trusted.
    pub fn has_doubts(&self) -> bool {
        !matches!(self.classes[0], ClassTest::Nothing)
    }
}

struct Builder {
    unit: Unit,
    /// All but the first.
    classes: Vec<ByteSet>,
    doubtful: ByteSet,
    room: usize,
    in_rounds: bool,
}

impl Builder {
    fn tree(&mut self, tree: &Tree, steps: &mut Vec<Step>) -> Option<()> {
        match tree.node() {
            Node::Chars(_) | Node::Bytes(_) => {
                let class = self.set(tree)?;
                self.spend(2)?;
                match steps.last_mut() {
                    Some(Step::Times(same, count)) if *same == class => *count += 1,
                    _ => steps.push(Step::Times(class, 1)),
                }
            }
            Node::Look(look) => {
                if look.is_unicode() && self.unit == Unit::Byte {
                    self.doubtful = HIGH;
                }
                let pair =
                    |[before, after]: [Neighbour; 2]| Some([self.side(before)?, self.side(after)?]);
                steps.push(Step::Between(
                    neighbours(*look).into_iter().map(pair).collect::<Option<_>>()?,
                ));
            }
            Node::Concat(parts) => parts.iter().try_for_each(|part| self.tree(part, steps))?,
            Node::Union(branches) => {
                self.spend(branches.len())?;
                let branches = branches.iter().map(|branch| self.steps(branch));
                steps.push(Step::Choice(branches.collect::<Option<_>>()?));
            }
            Node::Repeat(repeat) => match repeat.body.sequence()[..] {
                [set] if matches!(set.node(), Node::Chars(_) | Node::Bytes(_)) => {
                    self.repeated_set(set, repeat, steps)?;
                }
                _ => self.repeated(repeat, steps)?,
            },
            Node::Group(_, body) => self.tree(body, steps)?,
            Node::Graph(_) | Node::Around(_) => return None,
        }
        Some(())
    }

    fn steps(&mut self, tree: &Tree) -> Option<Vec<Step>> {
        let mut steps = Vec::new();
        self.tree(tree, &mut steps).map(|()| steps)
    }

    fn repeated_set(&mut self, set: &Tree, repeat: &Repeat, steps: &mut Vec<Step>) -> Option<()> {
        let class = self.set(set)?;
        let doublings = |count: u32| 1 + count.ilog2() as usize;
        if repeat.min > 0 {
            let count = repeat.min.min(MOST_POSITIONS);
            self.spend(2 * doublings(count))?;
            steps.push(Step::Times(class, count));
        }
        match repeat.max.map(|max| max - repeat.min) {
            Some(0) => {}
            Some(count @ ..MOST_POSITIONS) => {
                self.spend(5 * doublings(count))?;
                steps.push(Step::UpTo(class, count));
            }
            _ => {
                self.spend(4)?;
                steps.push(Step::Star(class));
            }
        }
        Some(())
    }

    fn repeated(&mut self, repeat: &Repeat, steps: &mut Vec<Step>) -> Option<()> {
        for _ in 0..repeat.min {
            self.spend(1)?;
            self.tree(&repeat.body, steps)?;
        }
        let Some(max) = repeat.max else {
            // Rounds inside rounds would multiply.
            if std::mem::replace(&mut self.in_rounds, true) {
                return None;
            }
            self.spend(ROUNDS_COST)?;
            steps.push(Step::Rounds(self.steps(&repeat.body)?));
            self.in_rounds = false;
            return Some(());
        };
        for _ in repeat.min..max {
            self.spend(1)?;
            steps.push(Step::Choice(vec![Vec::new(), self.steps(&repeat.body)?]));
        }
        Some(())
    }

    fn set(&mut self, tree: &Tree) -> Option<usize> {
        let bytes = match tree.node() {
            Node::Chars(set) => self.with_leads(ByteSet::of_ranges(set.ranges()) & !HIGH, set),
            Node::Bytes(set) => ByteSet::of_ranges(set.ranges()),
            _ => return None,
        };
        self.class(Some(bytes).filter(|bytes| bytes.0 != 0)?)
    }

    /// `ascii`, and the bytes that start only members of `set`. Those that start some are doubtful.
    fn with_leads(&mut self, ascii: ByteSet, set: &UnitSet) -> ByteSet {
        let Leads { of_all, of_some } = Leads::of(set);
        // The other bytes beyond ASCII take no position, so one range may as well have them.
        let bytes = ascii | if of_all == Leads::EVERY { HIGH } else { of_all };
        let is_testable = self.unit == Unit::Character && ClassTest::of(bytes).is_some();
        self.doubtful |= if is_testable { of_some } else { of_some | of_all };
        if is_testable { bytes } else { ascii }
    }

    fn side(
        &mut self,
        Neighbour { mut bytes, wide_words, edge, negated }: Neighbour,
    ) -> Option<Side> {
        if wide_words {
            bytes = self.with_leads(bytes, &UnitSet::word());
        }
        let class = if bytes == ByteSet::default() { None } else { Some(self.class(bytes)?) };
        self.spend(1)?;
        Some(Side { class, edge, negated })
    }

    fn class(&mut self, bytes: ByteSet) -> Option<usize> {
        if !self.classes.contains(&bytes) {
            self.spend(CLASS_COST)?;
        }
        Some(1 + index_in(&mut self.classes, &bytes))
    }

    fn spend(&mut self, cost: usize) -> Option<()> {
        self.room = self.room.checked_sub(cost)?;
        Some(())
    }
}
