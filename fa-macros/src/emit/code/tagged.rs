//! A tagged DFA as direct code, whose registers are variables.

use fa_automata::stages::{IntoVec, Register, Source};

use super::direct::Printer;
use super::select::start_state;
use crate::emit::Emitter;
use crate::emit::syntax::list;
use crate::plan::captures::tagged::{Entry, Moves, Report, TaggedPlan};
use crate::plan::direct::code::Direct;
use crate::plan::numbering::index_in;

/// Code with up to this many states is copied to each call. It then writes its groups straight into
/// the caller's, which gains a quarter on short matches.
const LARGEST_INLINED: usize = 32;

impl Emitter<'_> {
    /// An `Engine` that only makes anchored attempts. It finds the end of a match itself, so it can
    /// pass over an end that it is told.
    pub(in crate::emit) fn tagged_code(&mut self, plan: &TaggedPlan, direct: &Direct) -> String {
        let (alphabet, groups) =
            (self.alphabet(), plan.slots.strip_prefix(&[1]).unwrap_or(&plan.slots));
        let result = |report: &Report| {
            let (end, slots) = plan.slots_of(report);
            format!(
                "Some(({}, {}, [{}]))",
                report.pattern.0 + 1,
                value(end),
                list(&slots, &|slot| value(slot.1))
            )
        };
        let (results, moves) = (
            plan.reports.iter().map(result).into_vec(),
            plan.moves.iter().map(assignment).into_vec(),
        );
        let ty = format!("Option<(u32, usize, [usize; {}])>", groups.len());
        let failure = format!("<{ty}>::None");
        let start = match plan.entry {
            Entry::Behind => start_state(&self.compiler.symbols, &alphabet, &plan.starts),
            Entry::Tracked => format!(
                "(const {{ &{:?} }}).get(query.entry.unwrap_or(0) as usize).map_or(0, \
                 |&state| state)",
                plan.starts
            ),
        };
        let run = Printer {
            direct,
            alphabet: &alphabet,
            results: &results,
            moves: &moves,
            failure: &failure,
            skip: "skip",
        }
        .run(&start);
        let mut registers = plan.slots.iter().map(|&slot| Register { slot, version: 0 }).into_vec();
        plan.moves.iter().flatten().for_each(|one| _ = index_in(&mut registers, &one.0));
        let registers = String::from_iter(
            registers.into_iter().map(|register| format!("let mut {} = UNSET;", name(register))),
        );
        let stores = String::from_iter(
            groups
                .iter()
                .enumerate()
                .map(|(index, slot)| format!("slots[{slot}] = groups[{index}];")),
        );
        let (name, last_slot) = (self.module.fresh("Tagged"), groups.last().unwrap_or(&1));
        let inline = if plan.rows.len() <= LARGEST_INLINED {
            "cfg_attr(not(debug_assertions), inline(always))"
        } else {
            "inline"
        };
        self.module.add(&format!(
            "struct {name}; impl Engine for {name} {{
            #[{inline}] fn run(&self, query: &Query<'_>, slots: &mut [usize]) -> Outcome {{
                let (haystack, mut at) = (query.haystack, query.from);
                {registers}
                let found: {ty} = {run};
                let Some((verdict, end, groups)) = found else {{ return Outcome::Nothing(at) }};
                if slots.len() > {last_slot} {{ slots[0] = query.from; slots[1] = end; {stores} }}
                Outcome::of(verdict, query.from, end, at)
            }} }}"
        ));
        format!("&{name}")
    }
}

fn assignment(moves: &Moves) -> String {
    let (to, from) = (list(moves, &|one| name(one.0)), list(moves, &|one| value(one.1)));
    if moves.len() == 1 { format!("{to} = {from};") } else { format!("({to}) = ({from});") }
}

/// Such as `open1` or `close2_1`.
fn name(Register { slot, version }: Register) -> String {
    let (side, group) = (if slot % 2 == 0 { "open" } else { "close" }, slot / 2);
    if version == 0 { format!("{side}{group}") } else { format!("{side}{group}_{version}") }
}

fn value(source: Source) -> String {
    match source {
        Source::Here => "at".into(),
        Source::Register(register) => name(register),
    }
}
