//! Chooses the drivers of a full-match DFA.

use fa_automata::Mode;
use fa_automata::stages::{ClassId, Dfa, Encoding, Goal, Shape, StateId, Uncounted};

use crate::layout::{ByteRange, FIRST_WIDE, PADDING, STAND_INS, VERDICT_CELLS, shift_field};
use crate::plan::Compiler;
use crate::plan::numbering::index_in;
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
    /// Whether each class of characters beyond ASCII has a byte that stands in for it.
    pub stand_ins: bool,
    /// States, each with bytes on which it stays.
    pub loops: Vec<(StateId, Vec<ByteRange>)>,
}

pub enum Stepper {
    Shift(Columns),
    Pairs(Columns),
    /// The rows of the table of classes, with the class of each byte.
    Singles(Vec<u8>),
}

/// The distinct things that a byte can do.
pub struct Columns {
    /// For each, the target of each state.
    pub targets: Vec<Vec<StateId>>,
    /// Which of them each byte does.
    pub of_byte: Vec<u8>,
    /// As in [`Bytewise`].
    stand_ins: bool,
}

/// The runtime's enum, whose variants are emitted by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeyondAscii {
    Exact,
    ValidText,
    Undecided,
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
        if !is_fast && !plan.is_fixed() {
            plan.counted = Counted::new(compiler);
        }
        plan
    }

    /// Whether all positions are tested at once.
    pub fn is_fixed(&self) -> bool {
        self.drivers.as_ref().is_some_and(|drivers| drivers.fixed.is_some())
    }

    /// Whether it runs a short text without a branch for each byte.
    pub fn is_quick(&self) -> bool {
        let drivers =
            self.counted.as_ref().map(|counted| &counted.drivers).or(self.drivers.as_ref());
        let bytewise = drivers.and_then(|drivers| drivers.bytewise.as_ref());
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

fn beyond_ascii(compiler: &Compiler, dfa: &Dfa) -> BeyondAscii {
    let (symbols, wide) = (&compiler.symbols, compiler.symbols.wide_classes());
    let alike =
        |a: ClassId, b: ClassId| dfa.states().all(|state| dfa.next(state, a) == dfa.next(state, b));
    if wide.iter().all(|&class| dfa.states().all(|state| dfa.next(state, class) == StateId::DEAD)) {
        BeyondAscii::Exact
    } else if symbols.all_wide_text(|class| alike(class, wide[0])) {
        BeyondAscii::ValidText
    } else {
        BeyondAscii::Undecided
    }
}

impl Bytewise {
    fn new(compiler: &Compiler, dfa: &Dfa, may_loop: bool) -> Option<Self> {
        let mut beyond_ascii = beyond_ascii(compiler, dfa);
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
        let (pads, stand_ins) = match &stepper {
            Stepper::Shift(columns) | Stepper::Pairs(columns) => {
                (compiler.options.mode == Mode::Text, columns.stand_ins)
            }
            Stepper::Singles(_) => (false, false),
        };
        let looping =
            dfa.states().skip(1).filter(|&state| may_loop && dfa.row(state).contains(&state));
        Some(Self {
            stepper,
            beyond_ascii,
            pads,
            stand_ins,
            loops: looping.filter_map(stays).take(MOST_LOOPS).collect(),
        })
    }
}

impl Columns {
    fn new(compiler: &Compiler, dfa: &Dfa, beyond_ascii: BeyondAscii) -> Self {
        let (symbols, mut targets) = (&compiler.symbols, Vec::new());
        let mut add = |target: &dyn Fn(StateId) -> StateId| {
            index_in(&mut targets, &dfa.states().map(target).collect()) as u8
        };
        let direct = if symbols.encoding == Encoding::Bytes { 256 } else { FIRST_WIDE };
        let mut of_byte = Vec::new();
        for alike in symbols.classes[..direct].chunk_by(|a, b| a == b) {
            of_byte.resize(of_byte.len() + alike.len(), add(&|state| dfa.next(state, alike[0])));
        }
        if beyond_ascii == BeyondAscii::ValidText {
            of_byte.resize(0xC0, add(&|state| state));
            of_byte.resize(256, add(&|state| dfa.next(state, symbols.classes[FIRST_WIDE])));
        } else if direct == FIRST_WIDE {
            of_byte.resize(256, add(&|_| StateId::DEAD));
        }
        let wide = symbols.wide_classes();
        let stand_ins = symbols.mode == Mode::Text
            && beyond_ascii == BeyondAscii::Undecided
            && wide.len() <= STAND_INS.len();
        for (byte, &class) in STAND_INS.zip(wide).filter(|_| stand_ins) {
            of_byte[usize::from(byte)] = add(&|state| dfa.next(state, class));
        }
        if symbols.mode == Mode::Text {
            of_byte[usize::from(PADDING)] = add(&|state| state);
        }
        Self { targets, of_byte, stand_ins }
    }
}
