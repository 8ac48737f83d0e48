//! Chooses whether a mask program answers `is_match`, or a set's `matches`, for fields and lines.

use fa_automata::Mode;
use fa_automata::stages::{Shape, Tree, essence};

use crate::plan::Compiler;
use crate::plan::masks::program::{Program, Unit};

/// A DFA at an end of the haystack decides a pattern of up to this length as fast, on a long line.
const SHORT_MATCH: usize = 16;
/// The answer is a bit for each.
const MOST_PATTERNS: usize = u64::BITS as usize;

/// What would answer without the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rival {
    /// A scanner that seldom stops.
    Scanner,
    /// A full-match driver that has no branches.
    Driver,
    /// A DFA that starts at an end of the haystack.
    AnchoredDfa,
    Dfa,
}

impl Rival {
    /// The most operations with which a program is faster.
    fn cost(self) -> usize {
        match self {
            Self::Scanner => 24,
            Self::Driver => 75,
            Self::AnchoredDfa | Self::Dfa => 220,
        }
    }
}

pub struct LinesPlan {
    pub program: Program,
    /// Whether it also takes lines of 64 to 255 bytes.
    pub long_lines: bool,
}

impl LinesPlan {
    pub fn new(compiler: &Compiler, rival: Rival) -> Option<Self> {
        if !compiler.accelerates() || !(1..=MOST_PATTERNS).contains(&compiler.patterns.len()) {
            return None;
        }
        let trees: Vec<Tree> = compiler.patterns.iter().map(|one| essence(one.tree())).collect();
        let unit = if compiler.options.mode == Mode::Text { Unit::Character } else { Unit::Byte };
        let program = Program::new(&trees, unit, rival.cost())?;
        let is_short = |tree: &Tree| Shape::of(tree).max.is_some_and(|max| max <= SHORT_MATCH);
        let long_lines = match rival {
            Rival::Scanner => false,
            Rival::Driver | Rival::AnchoredDfa => !trees.iter().all(is_short),
            Rival::Dfa => true,
        };
        Some(Self { program, long_lines })
    }
}
