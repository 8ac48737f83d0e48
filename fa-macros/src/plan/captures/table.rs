//! A tagged DFA as the tables of the runtime's `TaggedDfa`.

use fa_automata::stages::{IntoVec, Register, SortedMap, Source};

use super::tagged::{Entry, Moves, TaggedPlan};
use crate::layout::tagged::{FIRST_ROUTINE, HERE};
use crate::plan::numbering::index_in;

/// A register that no slot has. It breaks a cycle of moves.
const SPARE: Register = Register { slot: 0, version: 0 };

pub struct TaggedTable {
    /// Its states, classes and registers.
    pub size: [usize; 3],
    pub cells: Vec<u32>,
    pub endings: Vec<u32>,
    pub code: Vec<u32>,
    pub starts: Vec<u32>,
}

impl TaggedTable {
    /// `None` if there are too many registers, or a cell would need more than 16 bits.
    pub fn new(plan: &TaggedPlan) -> Option<Self> {
        let classes = plan.rows[0].len() - 1;
        let mut actions = Actions {
            plan,
            registers: Vec::new(),
            routines: Vec::new(),
            known: SortedMap::default(),
        };
        let always_matches =
            plan.rows.iter().map(|row| row.iter().all(|action| action.result.is_some())).into_vec();

        // State 0 is the dead one, so each column starts with a zero.
        let mut cells = Vec::new();
        for class in 0..classes {
            cells.push(0);
            for row in &plan.rows {
                cells.push(row[class].target.map_or(0, |target| target as u32 + 1));
            }
            cells.push(0);
            for row in &plan.rows {
                let action = row[class];
                // A match is not worth noting if the next state is sure to report a longer one.
                let is_noted =
                    plan.finds_end && action.target.is_none_or(|target| !always_matches[target]);
                cells.push(
                    actions.number(if is_noted { action.result } else { None }, action.moves),
                );
            }
        }
        // Only a machine without look-around is ever told to end inside the haystack.
        let results = |column: usize| plan.rows.iter().map(|row| row[column].result).into_vec();
        let (mut columns, inside) =
            (vec![results(classes)], if plan.entry == Entry::Behind { classes } else { 0 });
        let mut endings =
            (0..inside).map(|class| index_in(&mut columns, &results(class)) as u32).into_vec();
        if columns.len() == 1 {
            endings.clear();
        }
        for column in columns {
            cells.push(0);
            for result in column {
                cells.push(actions.number(result, None));
            }
        }
        // The code starts with the place of each routine.
        let mut code = vec![0; actions.routines.len()];
        for (index, routine) in actions.routines.iter().enumerate() {
            code[index] = code.len() as u32;
            code.extend_from_slice(routine);
        }
        let size = [plan.rows.len() + 1, classes, actions.registers.len() + 1];
        let fits = size[2] <= FIRST_ROUTINE
            && code.iter().all(|&cell| cell as usize + FIRST_ROUTINE <= u16::MAX.into());
        fits.then(|| Self {
            size,
            cells,
            endings,
            code,
            starts: plan.starts.iter().map(|&start| start as u32 + 1).into_vec(),
        })
    }
}

/// Gives numbers to registers and actions.
struct Actions<'p> {
    plan: &'p TaggedPlan,
    /// Those after [`HERE`].
    registers: Vec<Register>,
    routines: Vec<Vec<u32>>,
    known: SortedMap<(Option<usize>, Option<usize>), u32>,
}

impl Actions<'_> {
    /// The action that makes this report, and then these moves.
    fn number(&mut self, report: Option<usize>, moves: Option<usize>) -> u32 {
        if report.is_none() && moves.is_none() {
            return HERE as u32;
        }
        if let Some(&known) = self.known.get(&(report, moves)) {
            return known;
        }
        let plan = self.plan;
        let number = match moves.map_or(&[][..], |moves| &plan.moves[moves]) {
            &[(register, Source::Here)] if report.is_none() => {
                self.register(Source::Register(register))
            }
            moves => {
                let mut routine = vec![0];
                if let Some(report) = report.map(|report| &plan.reports[report]) {
                    let (end, slots) = plan.slots_of(report);
                    routine = vec![report.pattern.0 + 1, self.register(end), slots.len() as u32];
                    slots.into_iter().for_each(|(slot, source)| {
                        routine.extend_from_slice(&[slot as u32, self.register(source)])
                    });
                }
                let moves = one_by_one(moves.to_vec());
                routine.push(moves.len() as u32);
                moves.into_iter().for_each(|(to, from)| {
                    routine.extend_from_slice(&[
                        self.register(Source::Register(to)),
                        self.register(from),
                    ])
                });
                self.routines.push(routine);
                (FIRST_ROUTINE + self.routines.len() - 1) as u32
            }
        };
        *self.known.entry((report, moves), number)
    }

    fn register(&mut self, source: Source) -> u32 {
        match source {
            Source::Here => HERE as u32,
            Source::Register(register) => index_in(&mut self.registers, &register) as u32 + 1,
        }
    }
}

/// Orders `moves`, which are meant to be made at once, so that none overwrites what a later one
/// reads.
fn one_by_one(mut moves: Moves) -> Moves {
    let mut ordered = Vec::new();
    while let Some(&(first, _)) = moves.first() {
        let is_read = |register| moves.iter().any(|other| other.1 == Source::Register(register));
        if let Some(index) = moves.iter().position(|one| !is_read(one.0)) {
            ordered.push(moves.remove(index));
        } else {
            ordered.push((SPARE, Source::Register(first)));
            moves
                .iter_mut()
                .filter(|one| one.1 == Source::Register(first))
                .for_each(|one| one.1 = Source::Register(SPARE));
        }
    }
    ordered
}

#[test]
fn moves_that_swap_registers_go_through_the_spare_one() {
    let [a, b, c] = [0, 1, 2].map(|version| Register { slot: 2, version });
    let mut values = SortedMap(vec![(SPARE, 0), (a, 1), (b, 2), (c, 3)]);
    for (to, from) in one_by_one(vec![
        (a, Source::Register(b)),
        (b, Source::Register(a)),
        (c, Source::Register(a)),
    ]) {
        let Source::Register(from) = from else { panic!("no move reads the position") };
        values.insert(to, *values.get(&from).unwrap());
    }
    assert_eq!(values.0[1..], [(a, 2), (b, 1), (c, 1)]);
}
