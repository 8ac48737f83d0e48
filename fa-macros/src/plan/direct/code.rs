//! Direct code: a lexer or a tagged DFA as nested `match`es, with its state in the program counter.
//!
//! Every test and jump is decided here, so that the size is known before anything is printed.

use fa_automata::stages::{Encoding, IntoVec};

use crate::layout::{ByteRange, FIRST_WIDE};
use crate::plan::Compiler;
use crate::plan::bytes::ranges::{self, HIGH};
use crate::plan::direct::flow::{Action, Edge, Flow};
use crate::plan::numbering::index_in;
use crate::plan::symbols::SymbolRange;

/// Labels enclose one another, and the compiler recurses on them.
const MOST_LABELS: usize = 128;
/// Cases and assigned words in one function. Past this, `rustc` takes seconds to optimise it, and
/// a debug build, which gives each value its own place, needs tens of KiB of stack.
const LARGEST_SIZE: usize = 2500;
const SKIP_RANGES: usize = 4;
/// From this many ranges on, an edge is tested by a table.
const LOOKUP_RANGES: usize = 3;
const LOOKUP_SYMBOLS: usize = 256;
/// A state with more edges becomes a jump through a table.
const FEW_EDGES: usize = 5;

pub struct Direct {
    /// The states in which it can start.
    pub starts: Vec<usize>,
    /// The code of each state that has a label, in order.
    pub labels: Vec<(usize, Code)>,
    /// The states at which the outer loop can begin.
    pub entries: Vec<usize>,
}

/// The code of one state.
pub enum Code {
    /// Ends the run with this result, or else with the last one that was remembered.
    Stop(Option<usize>),
    Switch(Switch),
}

/// Reads a symbol, and takes the first case that fits.
pub struct Switch {
    pub state: usize,
    /// Whether a [`Jump::Repeat`] can lead to it.
    pub repeats: bool,
    pub reader: Reader,
    pub cases: Vec<(Condition, Outcome)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// One byte, where no character beyond ASCII has to be told from another.
    Byte,
    /// A character, with the decoding out of line.
    Character,
    /// A character, with that of two bytes decoded in line, for a state that loops on them.
    OftenWide,
}

pub enum Condition {
    /// A pattern of symbols, and perhaps the haystack's end.
    Symbols {
        ranges: Vec<SymbolRange>,
        or_end: bool,
    },
    /// A look-up in a table of these symbols.
    Lookup(Vec<SymbolRange>),
    Otherwise,
}

pub enum Outcome {
    /// As [`Code::Stop`].
    Stop(Option<usize>),
    Advance(Advance),
}

/// Passes the symbol, and goes on.
pub struct Advance {
    /// The result to come back to, should the run find no better one.
    pub remembers: Option<usize>,
    pub moves: Option<usize>,
    /// Whether the symbol can be longer than a byte.
    pub is_wide: bool,
    /// Further bytes to pass at once, since they would only take this case again.
    pub skips: Vec<ByteRange>,
    pub jump: Jump,
}

pub enum Jump {
    /// To the top of a state that encloses this code.
    Repeat(usize),
    /// To a later label.
    Forward(usize),
    /// To an earlier label, through the outer loop.
    Back(usize),
    /// The next state is written here.
    Inline(Code),
}

/// What the emitter adds to a [`Flow`].
pub struct Payload<'a> {
    /// The words in a result.
    pub result_size: usize,
    /// The assignments in each list of moves.
    pub move_sizes: &'a [usize],
    /// States that are so often next that a branch for them beats a jump through a table.
    pub likely: &'a [usize],
}

impl Direct {
    /// `None` if the code would be too big.
    pub fn new(compiler: &Compiler, flow: &Flow, payload: &Payload<'_>) -> Option<Self> {
        if flow.labels.len() > MOST_LABELS {
            return None;
        }
        let mut entries = Vec::new();
        flow.starts.iter().for_each(|start| _ = index_in(&mut entries, start));
        let mut builder =
            Builder { compiler, flow, payload, label: 0, entries, room: LARGEST_SIZE };
        let mut labels = Vec::new();
        for (label, &state) in flow.labels.iter().enumerate() {
            builder.label = label;
            labels.push((state, builder.code(state)?));
        }
        Some(Self { starts: flow.starts.clone(), labels, entries: builder.entries })
    }

    /// Whether the outer loop has to be told at which label to begin.
    pub fn dispatches(&self) -> bool {
        self.entries.iter().any(|&state| state != self.labels[0].0)
    }
}

struct Builder<'a> {
    compiler: &'a Compiler,
    flow: &'a Flow,
    payload: &'a Payload<'a>,
    /// The index of the label whose code is being made.
    label: usize,
    entries: Vec<usize>,
    /// What is left of [`LARGEST_SIZE`].
    room: usize,
}

/// An edge with the symbols that take it.
struct Choice<'a> {
    edge: &'a Edge,
    ranges: Vec<SymbolRange>,
}

impl Choice<'_> {
    fn has_wide(&self) -> bool {
        self.ranges.last().is_some_and(|&(_, last)| last >= FIRST_WIDE as u32)
    }
}

impl<'a> Builder<'a> {
    fn code(&mut self, state: usize) -> Option<Code> {
        let edges = &self.flow.states[state];
        if let [Edge { action: Action { target: None, result, .. }, .. }] = edges[..] {
            self.spend(result, None)?;
            return Some(Code::Stop(result));
        }
        let symbols = &self.compiler.symbols;
        let choice =
            |edge: &'a Edge| Choice { edge, ranges: symbols.ranges_of(&|class| edge.takes(class)) };
        let mut choices = edges.iter().map(choice).into_vec();
        let (reader, default) = self.reader_and_default(state, &choices);
        let default = choices.remove(default);

        let mut cases = Vec::new();
        let tests = self.tests_in_order(choices);
        for (condition, choice) in tests.into_iter().chain([(Condition::Otherwise, default)]) {
            let is_wide = reader != Reader::Byte && choice.has_wide();
            cases.push((condition, self.outcome(state, choice.edge, is_wide)?));
        }
        let repeats = self.flow.labels[self.label] == state
            || edges.iter().any(|edge| edge.action.target == Some(state));
        Some(Code::Switch(Switch { state, repeats, reader, cases }))
    }

    /// How `state` reads, and the index of the choice that needs no test of its own.
    fn reader_and_default(&self, state: usize, choices: &[Choice<'_>]) -> (Reader, usize) {
        let wide: Vec<usize> = (0..choices.len()).filter(|&at| choices[at].has_wide()).into_vec();
        let target = |index: usize| choices[index].edge.action.target;
        if wide.len() == 1 && target(wide[0]).is_none() {
            return (Reader::Byte, wide[0]);
        }
        let reader = if self.compiler.symbols.encoding == Encoding::Bytes {
            Reader::Byte
        } else if wide.iter().any(|&at| target(at) == Some(state)) {
            Reader::OftenWide
        } else {
            Reader::Character
        };
        let most_scattered = (0..choices.len()).max_by_key(|&at| choices[at].ranges.len());
        (reader, most_scattered.unwrap_or(0))
    }

    /// One choice may be tested by a table, which is one branch however many ranges it has. Among
    /// many choices it is the likely one, and goes first. Among few it is the most scattered one,
    /// such as `\w`, and goes last.
    fn tests_in_order(&self, mut choices: Vec<Choice<'a>>) -> Vec<(Condition, Choice<'a>)> {
        let is_likely = |choice: &Choice<'_>| {
            choice.edge.action.target.is_some_and(|to| self.payload.likely.contains(&to))
        };
        let is_scattered = |&index: &usize| {
            !choices[index].edge.at_end && choices[index].ranges.len() >= LOOKUP_RANGES
        };
        let mut by_table = None;
        if self.compiler.symbols.classes.len() <= LOOKUP_SYMBOLS {
            let scattered = (0..choices.len()).filter(is_scattered);
            if choices.len() >= FEW_EDGES {
                if let Some(index) = choices.iter().position(is_likely) {
                    choices[..=index].rotate_right(1);
                    by_table = Some(0);
                }
            } else if let Some(index) = scattered.max_by_key(|&at| choices[at].ranges.len()) {
                choices[index..].rotate_left(1);
                by_table = Some(choices.len() - 1);
            }
        }
        // A table may as well hold what earlier cases have taken. Many states then share it.
        let mut taken = Vec::new();
        let test = |(index, choice): (usize, Choice<'a>)| {
            taken.extend_from_slice(&choice.ranges);
            let condition = if by_table == Some(index) {
                Condition::Lookup(taken.clone())
            } else {
                Condition::Symbols { ranges: choice.ranges.clone(), or_end: choice.edge.at_end }
            };
            (condition, choice)
        };
        choices.into_iter().enumerate().map(test).into_vec()
    }

    fn outcome(&mut self, state: usize, edge: &Edge, is_wide: bool) -> Option<Outcome> {
        let Some(target) = edge.action.target else {
            self.spend(edge.action.result, None)?;
            return Some(Outcome::Stop(edge.action.result));
        };
        let remembers = edge.action.result.filter(|_| !self.flow.always_matches(target));
        let moves = edge.action.moves;
        self.spend(remembers, moves)?;
        let only_loops = target == state && remembers.is_none() && moves.is_none();
        let skips = if only_loops { self.skippable(edge) } else { Vec::new() };
        let jump = match self.flow.labels.iter().position(|&label| label == target) {
            _ if target == state => Jump::Repeat(target),
            Some(label) if label == self.label => Jump::Repeat(target),
            Some(label) if label > self.label => Jump::Forward(target),
            Some(_) => {
                index_in(&mut self.entries, &target);
                Jump::Back(target)
            }
            None => Jump::Inline(self.code(target)?),
        };
        Some(Outcome::Advance(Advance { remembers, moves, is_wide, skips, jump }))
    }

    fn skippable(&self, edge: &Edge) -> Vec<ByteRange> {
        let symbols = &self.compiler.symbols;
        let takes = |class| edge.takes(class);
        let (bytes, passable) = (symbols.single_bytes(&takes), symbols.passable(&takes));
        if bytes.count() <= 1 {
            return Vec::new();
        }
        // Ranges may be left out, so bytes beyond ASCII are passed only if they all are: they are
        // then in one range.
        ranges::inside(if passable & HIGH == HIGH { passable } else { bytes }, SKIP_RANGES)
    }

    /// Takes room for one case, with the result and the moves that it writes out.
    fn spend(&mut self, result: Option<usize>, moves: Option<usize>) -> Option<()> {
        let result = result.map_or(0, |_| self.payload.result_size);
        let moves = moves.map_or(0, |moves| self.payload.move_sizes[moves]);
        self.room = self.room.checked_sub(1 + result + moves)?;
        Some(())
    }
}
