//! Every stage of one pattern, written out for people.

use std::fmt;

use crate::alphabet::encoding::Mode;
use crate::alphabet::look::Context;
use crate::collect::IntoVec;
use crate::dfa::minimize::minimize;
use crate::dfa::pipeline::Pipeline;
use crate::dfa::subset::{Goal, Subsets, determinize};
use crate::dfa::table::Dfa;
use crate::error::Error;
use crate::ids::{NfaId, StateId};
use crate::limits::{Budget, too_big};
use crate::nfa::closure::Closure;
use crate::nfa::states::{Nfa, State};
use crate::show::draw::{ClassNames, Diagram, Format};
use crate::syntax::tree::Tree;

/// One of the automata on the way from a pattern to its minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's ε-NFA.
    Nfa,
    /// The result of subset construction.
    Subsets,
    /// The minimal DFA.
    Minimal,
}

/// How the full-match DFA of an expression comes about. `Display` writes every stage, in a form
/// that is meant for reading and may change.
pub struct Explanation {
    pipeline: Pipeline,
    nfa: Nfa,
    subsets: Subsets,
    minimal: Dfa,
    /// What became of each state of the subset construction.
    merged_into: Vec<StateId>,
}

impl Explanation {
    pub(crate) fn of_tree(tree: &Tree, mode: Mode, max_states: usize) -> Result<Self, Error> {
        let pipeline = Pipeline::for_whole_strings(&[tree.without_groups()], mode)?;
        let nfa = pipeline.nfa();
        let subsets =
            determinize(&nfa, &pipeline.alphabet, Goal::Full, &mut Budget::new(max_states))
                .map_err(|_| too_big("this expression", max_states))?;
        let (minimal, merged_into) = minimize(&subsets.dfa);
        Ok(Self { pipeline, nfa, subsets, minimal, merged_into })
    }

    /// A picture of one stage.
    pub fn draw(&self, stage: Stage, format: Format) -> String {
        self.diagram(stage).render(format)
    }

    /// The run on `input`, a line for each step, through the NFA and the minimal DFA.
    pub fn run(&self, input: impl AsRef<[u8]>) -> String {
        let alphabet = &self.pipeline.alphabet;
        let Some(units) = alphabet.encoding.cut(input.as_ref()) else {
            return "  rejected: the input is not UTF-8\n".into();
        };
        let (mut threads, mut before) = (vec![self.nfa.start], alphabet.before.edge);
        let (mut state, mut read, mut text) =
            (self.minimal.start, String::from("start"), String::new());
        for unit in units.into_iter().map(Some).chain([None]) {
            let class = unit.map(|unit| alphabet.class_of(unit));
            let after = class.map_or(alphabet.after.edge, |c| alphabet.after.of_class[c.index()]);
            let closed = self.closure(&threads, &[before], &[after]);
            text += &format!("  {read:8} DFA {:5} NFA {}\n", name(state), braces(&closed));
            let (Some(unit), Some(class)) = (unit, class) else { break };
            let step = |&id: &usize| match self.nfa.states[id] {
                State::Step(set, next) if alphabet.sets()[set.index()].contains(&class) => {
                    Some(next)
                }
                _ => None,
            };
            threads = closed.iter().filter_map(step).into_vec();
            before = alphabet.before.of_class[class.index()];
            state = self.minimal.next(state, class);
            read = format!("{:?}", char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        text + if self.minimal.accepts(state) { "  accepted\n" } else { "  rejected\n" }
    }

    fn diagram(&self, stage: Stage) -> Diagram {
        match stage {
            Stage::Nfa => Diagram::of_nfa(&self.nfa, &self.pipeline.alphabet),
            Stage::Subsets => Diagram::of_dfa(&self.subsets.dfa, &self.pipeline.alphabet),
            Stage::Minimal => Diagram::of_dfa(&self.minimal, &self.pipeline.alphabet),
        }
    }

    /// The states that `threads` reach without reading, if any of `afters` comes next.
    fn closure(&self, threads: &[NfaId], befores: &[Context], afters: &[Context]) -> Vec<usize> {
        let (mut closure, mut reached) =
            (Closure::new(&self.nfa), vec![false; self.nfa.states.len()]);
        for &before in befores {
            for &after in afters {
                closure.clear();
                threads.iter().for_each(|&thread| closure.add(thread, before, after));
                (0..reached.len()).for_each(|id| reached[id] |= closure.contains(NfaId::new(id)));
            }
        }
        (0..reached.len()).filter(|&id| reached[id]).into_vec()
    }

    fn write_table(
        &self,
        f: &mut fmt::Formatter<'_>,
        stage: Stage,
        note: impl Fn(usize) -> String,
    ) -> fmt::Result {
        let Diagram { start, states, edges } = self.diagram(stage);
        let mut rest = edges.as_slice();
        for (state, accepts) in states {
            let (own, later) = rest.split_at(rest.partition_point(|edge| edge.0 == state));
            rest = later;
            let own = own.iter().map(|(_, label, to)| format!("{label} → {to}")).into_vec();
            let entry = if start == Some(state) { '>' } else { ' ' };
            let exit = if accepts { '*' } else { ' ' };
            let line = format!("{entry}{exit}{state:3}  {}{}", note(state), own.join(", "));
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let alphabet = &self.pipeline.alphabet;
        let mut names = ClassNames::new(alphabet);
        let inhabited =
            alphabet.classes().zip(alphabet.members()).filter(|c| !c.1.ranges().is_empty());
        let classes = inhabited.map(|(class, _)| names.name(&[class])).into_vec();
        writeln!(f, "Alphabet\n  {}", classes.join("  "))?;

        writeln!(f, "\nε-NFA (> starts, * accepts)")?;
        self.write_table(f, Stage::Nfa, |_| String::new())?;

        writeln!(f, "\nε-closures")?;
        for state in 0..self.nfa.states.len() {
            let reached =
                self.closure(&[NfaId::new(state)], &alphabet.before.distinct(), &Context::ALL);
            writeln!(f, "  {state:3}  {}", braces(&reached))?;
        }

        writeln!(f, "\nSubset construction")?;
        self.write_table(f, Stage::Subsets, |state| {
            let (before, threads) = self.subsets.threads(StateId::new(state));
            format!("{}  ", braces(&self.closure(&threads, &[before], &Context::ALL)))
        })?;

        writeln!(f, "\nMinimisation")?;
        let mut blocks = vec![Vec::new(); self.minimal.outputs.len()];
        for (old, new) in self.merged_into.iter().enumerate().skip(1) {
            blocks[new.index()].push(old);
        }
        for (state, block) in self.minimal.states().zip(blocks).filter(|(_, b)| !b.is_empty()) {
            let merged = if block.len() > 1 { " (merged)" } else { "" };
            writeln!(f, "  {} becomes {}{merged}", braces(&block), name(state))?;
        }

        writeln!(f, "\nMinimal DFA ({} states)", self.minimal.live_states())?;
        self.write_table(f, Stage::Minimal, |_| String::new())
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Explanation").finish_non_exhaustive()
    }
}

fn name(state: StateId) -> String {
    if state == StateId::DEAD { "dead".into() } else { state.0.to_string() }
}

fn braces(states: &[usize]) -> String {
    format!("{states:?}").replace('[', "{").replace(']', "}")
}
