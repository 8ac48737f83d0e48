//! Chooses the drivers of a full-match DFA.

use fa_automata::stages::{ByteSet, ClassId, Dfa, Encoding, Shape, StateId};

use super::Compiler;
use super::ranges::{self, ByteRange, HIGH};

const LONGEST_FIXED: usize = 256;
const FIXED_RANGES: usize = 5;
/// States, with the dead one, that fit a word of 64 bits at six bits each.
const SHIFT_STATES: usize = 10;
const MOST_LOOPS: usize = 6;
const LOOP_RANGES: usize = 6;

pub struct FullPlan {
    /// `None` where the NFA is simulated.
    pub dfa: Option<Dfa>,
    pub drivers: Option<Drivers>,
    /// The least and the greatest length in bytes.
    pub bounds: (usize, Option<usize>),
}

/// Faster ways to run the DFA. A table takes whatever the others leave undecided.
pub struct Drivers {
    /// The ranges of each position, if every match has the same number of characters.
    pub fixed: Option<Vec<Vec<ByteRange>>>,
    pub shift: Option<BeyondAscii>,
    pub loops: Vec<Loop>,
}

/// As in the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeyondAscii {
    Exact,
    ValidText,
    Undecided,
}

pub struct Loop {
    pub state: StateId,
    /// The single bytes that stay.
    pub bytes: ByteSet,
    /// Whether every longer character stays too, in a haystack that is valid UTF-8.
    pub wide: bool,
}

impl Loop {
    /// Its ranges, and whether they include longer characters.
    pub fn ranges(&self, valid_text: bool) -> (Vec<ByteRange>, bool) {
        let wide = self.wide && valid_text;
        (ranges::inside(if wide { self.bytes | HIGH } else { self.bytes }, LOOP_RANGES), wide)
    }
}

impl FullPlan {
    pub fn new(compiler: &Compiler, dfa: Option<Dfa>) -> Self {
        let dfa = dfa.filter(|dfa| compiler.may_emit(dfa));
        if !compiler.is_tuned() {
            return Self { dfa, drivers: None, bounds: (0, None) };
        }
        let shape =
            Shape::any_of(compiler.patterns.iter().map(|pattern| Shape::of(pattern.tree())));
        let drivers = dfa.as_ref().map(|dfa| Drivers {
            fixed: fixed(compiler, dfa),
            shift: (dfa.outputs.len() <= SHIFT_STATES).then(|| beyond_ascii(compiler, dfa)),
            loops: if shape.max.is_none() { loops(compiler, dfa) } else { Vec::new() },
        });
        Self { dfa, drivers, bounds: (shape.min, shape.max) }
    }

    /// A phrase for the generated docs.
    pub fn describe(&self) -> &'static str {
        match (&self.dfa, &self.drivers) {
            (None, _) => "NFA simulation",
            (_, None) => "a bare DFA",
            (_, Some(Drivers { fixed: Some(_), .. })) => "all positions tested at once",
            (_, Some(Drivers { shift: Some(_), .. })) => "a shift table",
            _ => "a table of classes",
        }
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

fn loops(compiler: &Compiler, dfa: &Dfa) -> Vec<Loop> {
    let of = |state: StateId| {
        let stays = |class: ClassId| dfa.next(state, class) == state;
        let bytes = compiler
            .symbols
            .single_bytes(compiler.pipeline.alphabet.classes().filter(|&c| stays(c)));
        Loop { state, bytes, wide: compiler.symbols.all_wide_text(stays) }
    };
    let looping = dfa.states().skip(1).filter(|&state| dfa.row(state).contains(&state));
    looping.map(of).filter(|found| found.bytes.count() > 1).take(MOST_LOOPS).collect()
}
