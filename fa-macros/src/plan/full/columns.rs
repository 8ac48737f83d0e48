//! A DFA over characters, as one that reads bytes.

use fa_automata::Mode;
use fa_automata::stages::{ClassId, Dfa, Encoding, StateId};

use crate::layout::{FIRST_WIDE, PADDING, STAND_INS};
use crate::plan::Compiler;
use crate::plan::numbering::index_in;

/// The runtime's enum, whose variants are emitted by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeyondAscii {
    Exact,
    ValidText,
    Undecided,
}

impl BeyondAscii {
    pub fn of(compiler: &Compiler, dfa: &Dfa) -> Self {
        let (symbols, wide) = (&compiler.symbols, compiler.symbols.wide_classes());
        let alike = |a: ClassId, b: ClassId| {
            dfa.states().all(|state| dfa.next(state, a) == dfa.next(state, b))
        };
        if wide
            .iter()
            .all(|&class| dfa.states().all(|state| dfa.next(state, class) == StateId::DEAD))
        {
            Self::Exact
        } else if symbols.all_wide_text(|class| alike(class, wide[0])) {
            Self::ValidText
        } else {
            Self::Undecided
        }
    }
}

/// The distinct things that a byte can do.
pub struct Columns {
    /// For each, the target of each state.
    pub targets: Vec<Vec<StateId>>,
    /// Which of them each byte does.
    pub of_byte: Vec<u8>,
    /// Whether each class of characters beyond ASCII has a byte that stands in for it.
    pub stand_ins: bool,
}

impl Columns {
    pub fn new(compiler: &Compiler, dfa: &Dfa, beyond_ascii: BeyondAscii) -> Self {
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
