//! Plans a lexer, and finds the rules that can never win.

use fa_automata::stages::{
    Budget, Dfa, Goal, Interner, IntoVec, Nfa, Searching, StateId, Verdict, sort_by_key,
};

use crate::input::Engine;
use crate::plan::Compiler;
use crate::plan::around::{AroundPlan, LEXER_STATES, tagged};
use crate::plan::captures::tagged::{Entry, TaggedPlan};
use crate::plan::direct::code::{Direct, Payload};
use crate::plan::direct::flow::{Action, Edge, Flow};

pub struct LexerPlan {
    pub machine: LexerMachine,
    /// Whether it can read any distance past the end of a token.
    pub overshoots: bool,
}

pub enum LexerMachine {
    /// Each result is the number of a rule.
    Direct(Direct),
    Table(Dfa),
    Nfa,
}

/// A rule that never makes a token, and the earlier rules that take its place.
pub struct Hidden {
    pub rule: usize,
    pub by: Vec<usize>,
}

impl LexerPlan {
    /// `skipped` says which rules make no token, and `elsewhere` which are left to another machine.
    pub fn new(
        compiler: &Compiler,
        nfa: &Nfa,
        skipped: &[bool],
        elsewhere: &[bool],
    ) -> Result<Self, Hidden> {
        let build = |goal| {
            compiler.pipeline.dfa(nfa, goal, &mut Budget::new(compiler.options.proof_states()))
        };
        let simulated = LexerMachine::Nfa;
        let Some(dfa) = build(Goal::Token) else {
            return Ok(Self { machine: simulated, overshoots: nfa.has_cycle() });
        };
        let mut wins = elsewhere.to_vec();
        reports(&dfa).for_each(|rules| wins[rules[0]] = true);
        if let Some(rule) = wins.iter().position(|&wins| !wins) {
            let ties = build(Goal::TokenAll).into_iter().flat_map(|all| reports(&all).into_vec());
            let mut by =
                ties.filter(|rules| rules.contains(&rule)).map(|rules| rules[0]).into_vec();
            sort_by_key(&mut by, &|&rule| rule as u32);
            by.dedup();
            return Err(Hidden { rule, by });
        }
        let overshoots = dfa.straying_from(dfa.states()).is_some();
        if !compiler.may_emit(&dfa) {
            return Ok(Self { machine: simulated, overshoots });
        }
        let fits = compiler.accelerates() && dfa.live_states() <= LEXER_STATES;
        let direct = fits.then(|| direct(compiler, &dfa, skipped)).flatten();
        Ok(Self {
            machine: direct.map_or(LexerMachine::Table(dfa), LexerMachine::Direct),
            overshoots,
        })
    }

    /// Whether its DFA has been built.
    pub fn has_dfa(&self) -> bool {
        !matches!(self.machine, LexerMachine::Nfa)
    }

    /// A phrase for the generated docs.
    pub fn describe(&self, compiler: &Compiler) -> &'static str {
        match self.machine {
            LexerMachine::Direct(_) => "a DFA as direct code",
            LexerMachine::Nfa => compiler.fallback(),
            LexerMachine::Table(_) => "a DFA",
        }
    }
}

/// The plan for rules with look-around, whose tokens start where `searching` is told.
pub fn with_arounds<'s>(
    compiler: &Compiler,
    searching: &'s Searching,
) -> Result<AroundPlan<'s>, Hidden> {
    let tagged = tagged(compiler, searching, &[1], LEXER_STATES);
    if let Some(tagged) = &tagged {
        let mut wins = vec![false; compiler.patterns.len()];
        for state in &tagged.states {
            let accepted =
                state.patterns.iter().zip(&state.accepts).filter(|(_, ends)| ends.is_some());
            accepted.for_each(|(rule, _)| wins[rule.index()] = true);
        }
        if let Some(rule) = wins.iter().position(|&wins| !wins) {
            let ties = searching.ties.iter().filter(|(later, _)| later.index() == rule);
            return Err(Hidden { rule, by: ties.map(|(_, earlier)| earlier.index()).into_vec() });
        }
    }
    let tagged = tagged.filter(|tagged| {
        compiler.options.engine != Engine::Nfa && tagged.states.len() <= compiler.options.max_states
    });
    let attempt = tagged.and_then(|tagged| {
        TaggedPlan::new(compiler, &tagged, vec![1], Entry::Tracked).engine(compiler, true)
    });
    Ok(AroundPlan { searching, prefilter: None, attempt, asks_often: false })
}

/// Each list of rules that some state reports.
fn reports(dfa: &Dfa) -> impl Iterator<Item = Vec<usize>> {
    let verdicts = dfa.outputs.iter().flat_map(|output| [output.at_end, output.matched]);
    let reported = verdicts.filter(|&verdict| verdict != Verdict::NONE);
    reported.map(|verdict| dfa.patterns(verdict).iter().map(|rule| rule.index()).into_vec())
}

/// Moves each state's late verdict onto the edges that enter it. States then differ only in their
/// rows, and those with equal rows are one.
fn direct(compiler: &Compiler, dfa: &Dfa, skipped: &[bool]) -> Option<Direct> {
    let (mut numbers, mut kept) = (Interner::default(), Vec::new());
    let number = |state: StateId| {
        let key = dfa
            .row(state)
            .iter()
            .map(|target| target.0)
            .chain([dfa.output(state).at_end.0])
            .into_vec();
        let number = numbers.intern(&key);
        kept.extend((number == kept.len()).then_some(state));
        number
    };
    let numbers: Vec<usize> = dfa.states().map(number).into_vec();
    let rule = |verdict| dfa.patterns(verdict).first().map(|rule| rule.index());
    let enter = |&to: &StateId| Action {
        result: rule(dfa.output(to).matched),
        moves: None,
        target: Some(numbers[to.index()]).filter(|&number| number != 0),
    };
    let row = |&state: &StateId| {
        let at_end = Action { result: rule(dfa.output(state).at_end), ..Action::default() };
        dfa.row(state).iter().map(enter).chain([at_end]).into_vec()
    };
    let behinds = compiler.pipeline.alphabet.before.of_class.iter();
    let starts =
        [dfa.start].into_iter().chain(behinds.map(|&behind| dfa.start_after[behind as usize]));
    let rows = kept.iter().map(row).into_vec();
    let flow = Flow::new(&rows, starts.map(|start| numbers[start.index()]).into_vec());
    // White space comes between most tokens.
    let skips = |edge: &Edge| edge.action.result.is_some_and(|rule| skipped[rule]);
    let blanks = (0..rows.len()).filter(|&state| flow.states[state].iter().all(skips));
    let payload = Payload { result_size: 0, move_sizes: &[], likely: &blanks.into_vec() };
    Direct::new(compiler, &flow, &payload)
}
