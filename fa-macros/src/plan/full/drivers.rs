//! Chooses the drivers of a full-match DFA.

use fa_automata::Mode;
use fa_automata::stages::{Dfa, Encoding, Goal, Shape, StateId, Uncounted};

use crate::layout::{ByteRange, VERDICT_CELLS, shift_field};
use crate::plan::Compiler;
use crate::plan::full::columns::{BeyondAscii, Columns};
use crate::plan::full::middle::Middle;
use crate::plan::ranges::{self, HIGH};

const LONGEST_FIXED: usize = 256;
const FIXED_RANGES: usize = 5;
/// States, with the dead one, that fit the widest word of a shift table.
const SHIFT_STATES: usize = (u64::BITS / shift_field(8)) as usize;
/// 4 KiB.
const MOST_PAIR_CELLS: usize = 2048;
const MOST_LOOPS: usize = 6;
const LOOP_RANGES: usize = 6;

pub struct FullPlan {
    /// `None` where the NFA is simulated.
    pub dfa: Option<Dfa>,
    pub drivers: Option<Drivers>,
    /// What `is_full_match` runs in place of the DFA.
    pub counted: Option<Counted>,
    /// The least length of a match in bytes.
    pub min_length: usize,
    pub max_length: Option<usize>,
}

/// A smaller DFA that does not count, and bounds on the length in units.
pub struct Counted {
    pub dfa: Dfa,
    pub drivers: Drivers,
    pub min: usize,
    pub max: Option<usize>,
}

/// Faster ways to run the DFA. A table takes whatever the others leave undecided.
pub struct Drivers {
    /// The ranges of each position, if every match has the same number of characters.
    pub fixed: Option<Vec<Vec<ByteRange>>>,
    pub bytewise: Option<Bytewise>,
}

/// The DFA as it reads bytes.
pub struct Bytewise {
    pub stepper: Stepper,
    pub beyond_ascii: BeyondAscii,
    /// Whether it has edges for the padding and the stand-ins.
    pub pads: bool,
    /// As in [`Columns`].
    pub stand_ins: bool,
    /// States, each with bytes on which it stays.
    pub loops: Vec<(StateId, Vec<ByteRange>)>,
    pub middle: Option<Middle>,
}

pub enum Stepper {
    Shift(Columns),
    Pairs(Columns),
    /// The rows of the table of classes, with the class of each byte.
    Singles(Vec<u8>),
}

impl FullPlan {
    pub fn new(compiler: &Compiler, dfa: Option<Dfa>) -> Self {
        let dfa = dfa.filter(|dfa| compiler.may_emit(dfa));
        if !compiler.accelerates() {
            return Self { dfa, drivers: None, counted: None, min_length: 0, max_length: None };
        }
        let shape =
            Shape::any_of(compiler.patterns.iter().map(|pattern| Shape::of(pattern.tree())));
        let drivers = dfa.as_ref().map(|dfa| Drivers {
            fixed: fixed(compiler, dfa),
            bytewise: Bytewise::new(compiler, dfa, shape.max.is_none()),
        });
        let is_fast = dfa.as_ref().is_some_and(|dfa| dfa.outputs.len() <= SHIFT_STATES);
        let mut plan =
            Self { dfa, drivers, counted: None, min_length: shape.min, max_length: shape.max };
        if !plan.is_fixed() && !plan.has_middle() {
            plan.counted = Counted::new(compiler)
                .filter(|counted| !is_fast || counted.drivers.middle().is_some());
        }
        plan
    }

    /// Those that `is_full_match` runs.
    fn drivers_in_use(&self) -> Option<&Drivers> {
        self.counted.as_ref().map(|counted| &counted.drivers).or(self.drivers.as_ref())
    }

    /// Whether most of a field is only tested for one class.
    fn has_middle(&self) -> bool {
        self.drivers_in_use().and_then(Drivers::middle).is_some()
    }

    /// Whether all positions are tested at once.
    pub fn is_fixed(&self) -> bool {
        self.drivers.as_ref().is_some_and(|drivers| drivers.fixed.is_some())
    }

    /// Whether it runs a short text without a branch for each byte.
    pub fn is_quick(&self) -> bool {
        let bytewise = self.drivers_in_use().and_then(|drivers| drivers.bytewise.as_ref());
        bytewise.is_some_and(|driver| driver.pads)
    }

    /// Whether nothing is better outside a `const fn` either.
    pub fn suits_run_time(&self, compiler: &Compiler) -> bool {
        !compiler.caches() || self.is_small(compiler)
    }

    /// Whether it runs a DFA that is no bigger than those of searches may be.
    pub fn is_small(&self, compiler: &Compiler) -> bool {
        let dfa = self.counted.as_ref().map(|counted| &counted.dfa).or(self.dfa.as_ref());
        dfa.is_some_and(|dfa| dfa.live_states() <= compiler.budget().max_states)
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> &'static str {
        match (&self.dfa, &self.drivers) {
            _ if self.counted.is_some() => "a test of the length, and a DFA that does not count",
            _ if self.has_middle() => "a test of one class, and a DFA for the bytes around it",
            (None, _) => "NFA simulation",
            (_, None) => "a bare DFA",
            (_, Some(Drivers { fixed: Some(_), .. })) => "all positions tested at once",
            (_, Some(Drivers { bytewise, .. })) => {
                match bytewise.as_ref().map(|driver| &driver.stepper) {
                    Some(Stepper::Shift(_)) => "a shift table",
                    Some(Stepper::Pairs(_)) => "a table that takes two bytes a step",
                    _ => "a table of classes",
                }
            }
        }
    }
}

impl Drivers {
    fn middle(&self) -> Option<&Middle> {
        self.bytewise.as_ref()?.middle.as_ref()
    }
}

impl Counted {
    fn new(compiler: &Compiler) -> Option<Self> {
        let [tree] = compiler.pipeline.trees() else { return None };
        let Uncounted { tree, min, max } = Uncounted::of(tree)?;
        let dfa = compiler.dfa(&compiler.pipeline.nfa_of_trees([(0, &tree)]), Goal::Full)?;
        let drivers = Drivers { fixed: None, bytewise: Bytewise::new(compiler, &dfa, true) };
        Some(Self { dfa, drivers, min, max })
    }
}

/// An input of as many bytes as the chain has steps can only match a byte at a time.
fn fixed(compiler: &Compiler, dfa: &Dfa) -> Option<Vec<Vec<ByteRange>>> {
    let marks_bytes = compiler.symbols.encoding == Encoding::BytesInWords;
    if compiler.patterns.len() > 1
        || marks_bytes
        || !(2..=LONGEST_FIXED + 1).contains(&dfa.live_states())
    {
        return None;
    }
    let (mut state, mut positions) = (dfa.start, Vec::new());
    while !dfa.accepts(state) {
        let [(next, classes)] = &dfa.edges(state)[..] else { return None };
        let ranges = ranges::exact(compiler.symbols.single_bytes(classes.iter().copied()));
        positions.push(Some(ranges).filter(|ranges| (1..=FIXED_RANGES).contains(&ranges.len()))?);
        state = *next;
    }
    dfa.edges(state).is_empty().then_some(positions)
}

impl Bytewise {
    fn new(compiler: &Compiler, dfa: &Dfa, may_loop: bool) -> Option<Self> {
        let mut beyond_ascii = BeyondAscii::of(compiler, dfa);
        let states = dfa.outputs.len();
        let columns =
            (states <= MOST_PAIR_CELLS / 8).then(|| Columns::new(compiler, dfa, beyond_ascii));
        let cells = |columns: &Columns| {
            states * (columns.targets.len() * (columns.targets.len() + 1) + VERDICT_CELLS)
        };
        let stepper = match columns {
            Some(columns) if states <= SHIFT_STATES => Stepper::Shift(columns),
            Some(columns) if cells(&columns) <= MOST_PAIR_CELLS => Stepper::Pairs(columns),
            _ => {
                // These rows have no column that stays.
                if beyond_ascii == BeyondAscii::ValidText {
                    beyond_ascii = BeyondAscii::Undecided;
                }
                Stepper::Singles(compiler.symbols.byte_classes()?)
            }
        };
        let stays = |state: StateId| {
            let mut bytes = compiler.symbols.staying(dfa, state);
            if beyond_ascii == BeyondAscii::Undecided {
                bytes = bytes & !HIGH;
            }
            ((bytes & !HIGH).count() > 1).then(|| (state, ranges::inside(bytes, LOOP_RANGES)))
        };
        let columns = match &stepper {
            Stepper::Shift(columns) | Stepper::Pairs(columns) => Some(columns),
            Stepper::Singles(_) => None,
        };
        let mode = compiler.options.mode;
        let looping =
            dfa.states().skip(1).filter(|&state| may_loop && dfa.row(state).contains(&state));
        Some(Self {
            beyond_ascii,
            pads: columns.is_some() && mode == Mode::Text,
            stand_ins: columns.is_some_and(|columns| columns.stand_ins),
            loops: looping.filter_map(stays).take(MOST_LOOPS).collect(),
            middle: columns.and_then(|columns| Middle::new(columns, dfa.start, mode)),
            stepper,
        })
    }
}
