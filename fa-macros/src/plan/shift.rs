//! A small DFA as a shift DFA: for each byte a word, which holds the targets of all states.

use fa_automata::Mode;
use fa_automata::stages::{ByteSet, ClassId, Dfa, StateId, minimize};

use crate::layout::{ByteRange, PADDING, SHIFT_DEAD, SHIFT_FIELDS, SHIFT_QUIT};
use crate::plan::bytes::ranges::{self, HIGH};
use crate::plan::numbering::index_in;
use crate::plan::symbols::Symbols;

/// The most ranges by which the runtime tests that a state stays as it is.
const LOOP_RANGES: usize = 6;
/// A byte has to hold the offset of any row.
const MOST_ROWS: usize = 256 / 8;
/// A larger searching DFA is not worth minimising again in the hope that it becomes small enough.
const LARGEST_SHRINKING: usize = 64;

#[derive(Clone)]
pub struct Shift {
    pub dfa: Dfa,
    /// Whether it reads valid UTF-8, in which `PADDING` cannot be.
    pub is_for_text: bool,
    /// Whether it looks for a match in a line, and not at all of a haystack.
    pub detects: bool,
    /// Whether it has too many states for the wider fields. Only one that detects may.
    pub is_compact: bool,
    /// Bytes that do the same, and their row. A later entry overrides an earlier one.
    columns: Vec<(ByteSet, u64)>,
    /// Whether there is a byte that does not settle where its character leads.
    pub quits: bool,
}

impl Shift {
    /// `None` if `dfa` is too large, or has more to report than yes or no.
    fn new(symbols: &Symbols, dfa: &Dfa, detects: bool) -> Option<Self> {
        let fits = |field: u32| dfa.outputs.len() as u32 <= (u64::BITS - SHIFT_DEAD) / field;
        if !fits(SHIFT_FIELDS[usize::from(detects)])
            || dfa.verdicts.iter().any(|list| list.iter().any(|pattern| pattern.0 > 0))
        {
            return None;
        }
        let mut shift = Self {
            dfa: dfa.clone(),
            is_for_text: symbols.mode == Mode::Text,
            detects,
            is_compact: !fits(SHIFT_FIELDS[0]),
            columns: Vec::new(),
            quits: false,
        };
        for (class, bytes) in symbols.bytes_by_class().into_iter().enumerate() {
            shift.add(bytes, &|state| Some(dfa.next(state, ClassId::new(class))));
        }
        let agreed = |state, classes: &[ClassId]| {
            let target = dfa.next(state, classes[0]);
            classes.iter().all(|&class| dfa.next(state, class) == target).then_some(target)
        };
        if symbols.reads_text() {
            // The lead byte takes the step of its character, and the others stay.
            shift.add(HIGH, &Some);
            symbols
                .leads
                .iter()
                .for_each(|(bytes, classes)| shift.add(*bytes, &|state| agreed(state, classes)));
        } else if let wide @ [_, ..] = &symbols.classes[symbols.byte_count()..] {
            // Where a character ends is not known, so it must not matter how many steps it takes.
            shift.add(HIGH, &|state| {
                agreed(state, wide).filter(|&target| agreed(target, wide) == Some(target))
            });
        }
        if shift.is_for_text {
            shift.add(ByteSet::range(PADDING, PADDING), &Some);
        }
        // One row is kept free for `quitting_beyond_ascii`.
        (shift.rows().len() < MOST_ROWS).then_some(shift)
    }

    /// The one for a minimal full-match DFA.
    pub fn of_full(symbols: &Symbols, dfa: &Dfa) -> Option<Self> {
        Self::new(symbols, dfa, false)
    }

    /// The one that accepts every haystack in which `searching` finds a match.
    pub fn of_existence(symbols: &Symbols, searching: &Dfa) -> Option<Self> {
        let is_hopeful = searching.live_states() <= LARGEST_SHRINKING;
        is_hopeful.then(|| Self::new(symbols, &minimize(&searching.existence()).0, true))?
    }

    /// The same, but it quits at every byte beyond ASCII that is not padding.
    pub fn quitting_beyond_ascii(&self) -> Self {
        let (mut shift, last) =
            (self.clone(), if self.is_for_text { PADDING - 1 } else { u8::MAX });
        shift.add(ByteSet::range(0x80, last), &|state| (state == StateId::DEAD).then_some(state));
        shift
    }

    /// What it calls `state`.
    pub fn number(&self, state: StateId) -> u32 {
        SHIFT_DEAD + state.0 * SHIFT_FIELDS[usize::from(self.is_compact)]
    }

    /// What the field of a state holds for the target with this `number`.
    fn packed(&self, number: u32) -> u64 {
        (number / if self.is_compact { SHIFT_FIELDS[1] } else { 1 }).into()
    }

    /// Says where `bytes` lead from each state. `None` is to quit.
    fn add(&mut self, bytes: ByteSet, target: &dyn Fn(StateId) -> Option<StateId>) {
        let mut row = 0;
        for state in self.dfa.states() {
            let target = target(state).map_or(SHIFT_QUIT, |target| self.number(target));
            self.quits |= target == SHIFT_QUIT;
            row |= self.packed(target) << self.number(state);
        }
        self.columns.push((bytes, row));
    }

    /// If it is for text, and every character leads to one state or to none: the rows that keep
    /// that state, with copies to make them a power of two.
    pub fn keeping_rows(&self) -> Vec<u64> {
        let (mut rows, last) = (Vec::new(), StateId::new(self.dfa.live_states()));
        if !self.is_for_text
            || self.detects
            || self.dfa.targets.iter().any(|&target| target != last && target != StateId::DEAD)
        {
            return rows;
        }
        for (_, row) in self.columns.iter().filter(|column| self.keeps(column.1, last)) {
            index_in(&mut rows, row);
        }
        rows.resize(rows.len().next_power_of_two(), rows[0]);
        rows
    }

    fn rows(&self) -> Vec<u64> {
        let mut rows = self.keeping_rows();
        for (_, row) in &self.columns {
            index_in(&mut rows, row);
        }
        rows
    }

    /// The rows, and then for each byte the offset of its row.
    pub fn table(&self) -> Vec<u8> {
        let (mut rows, mut offsets, mut table) = (self.rows(), [0; 256], Vec::new());
        for (bytes, row) in &self.columns {
            bytes.fill(&mut offsets, 8 * index_in(&mut rows, row) as u8);
        }
        for row in rows {
            table.extend_from_slice(&row.to_le_bytes());
        }
        table.extend_from_slice(&offsets);
        table
    }

    /// A bit at each state that accepts, and one at each that is never left.
    pub fn accepting_and_settled(&self) -> (u64, u64) {
        let (mut accepting, mut settled) = (0, 1 << SHIFT_QUIT);
        for state in self.dfa.states() {
            accepting |= u64::from(self.dfa.accepts(state)) << self.number(state);
            settled |= u64::from(self.keeping(state) == !ByteSet::default()) << self.number(state);
        }
        (accepting, settled)
    }

    /// The bytes that lead from `state` to itself.
    fn keeping(&self, state: StateId) -> ByteSet {
        let mut keeping = ByteSet::default();
        for &(bytes, row) in &self.columns {
            keeping = if self.keeps(row, state) { keeping | bytes } else { keeping & !bytes };
        }
        keeping
    }

    fn keeps(&self, row: u64, state: StateId) -> bool {
        let (number, field) =
            (self.number(state), (1 << SHIFT_FIELDS[usize::from(self.is_compact)]) - 1);
        row >> number & field == self.packed(number)
    }

    /// The states that several bytes keep, but not all, with those bytes.
    pub fn loops(&self) -> Vec<(u32, Vec<ByteRange>)> {
        let mut loops = Vec::new();
        if self.detects {
            return loops;
        }
        for state in self.dfa.states() {
            let keeping = self.keeping(state);
            if keeping != !ByteSet::default() && (keeping & !HIGH).count() > 1 {
                loops.push((self.number(state), ranges::inside(keeping, LOOP_RANGES)));
            }
        }
        loops
    }
}
