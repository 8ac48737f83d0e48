//! The program of one pattern, put together from its engines.

use fa_automata::Error;
use fa_automata::stages::{Goal, GroupLayout, Searching};

use super::Emitter;
use super::around::look_around;
use super::groups::group_finder;
use super::search::strategy::Attempt;
use super::syntax::{length, list, optional};
use crate::input::Options;
use crate::plan::around::{AroundPlan, attempt};
use crate::plan::captures::choice::GroupEngine;
use crate::plan::full::{FullEngine, FullPlan};
use crate::plan::prefilter::choice::Prefilter;
use crate::plan::search::strategy::Strategy;
use crate::plan::search::test::TestPlan;
use crate::plan::{Automata, Interface};

/// What a pattern says of itself.
pub struct Pattern<'p> {
    pub source: &'p str,
    pub groups: &'p GroupLayout,
}

/// The parts of a program that have to do with searching.
pub(super) struct Search {
    /// The `Strategy`.
    pub strategy: String,
    pub test: TestPlan,
    /// Whether the engine of the strategy can also say whether all of a haystack is a match.
    pub tells_full_matches: bool,
    /// The `GroupFinder`, if there are groups.
    pub groups: Option<String>,
    /// The `LookAround`, if the search has to attend to any.
    pub look_around: Option<String>,
}

impl Emitter<'_> {
    /// Adds `PROGRAM`, and what else a typed pattern needs. Gives its plan as a list for the
    /// generated docs. `searching` is the NFA that attends to look-around.
    pub fn pattern(
        &mut self,
        pattern: &Pattern<'_>,
        searching: Option<&Searching>,
    ) -> Result<String, Error> {
        let (compiler, automata, options) = (self.compiler, self.automata, self.compiler.options);
        let (mut state_count, mut full) = (None, None);
        if compiler.interface == Interface::Typed {
            let minimal = compiler.pipeline.dfa(&automata.nfa, Goal::Full, &mut options.budget());
            state_count = minimal
                .as_ref()
                .and_then(|dfa| compiler.pipeline.state_count(dfa, options.max_states));
            full = Some(FullPlan::new(compiler, minimal));
        } else if automata.anchors() == (true, true) {
            full = Some(FullPlan::new(compiler, compiler.dfa(&automata.nfa, Goal::Full)));
            // Any other would only repeat the engine of the search.
            full = full.filter(|full| {
                matches!(
                    full.engine,
                    FullEngine::Fixed(..) | FullEngine::Shift | FullEngine::Counted(..)
                )
            });
        }
        let (search, phrases) = match searching {
            Some(searching) => self.around_search(pattern.groups, searching)?,
            None => self.search(pattern.groups, full.as_ref())?,
        };
        let recognizer = match &full {
            Some(full) => Some(self.full(full)),
            None if search.tells_full_matches => None,
            None => Some(self.spare_full()),
        };
        let (Some(full), Some(name), Interface::Typed) = (full, &recognizer, compiler.interface)
        else {
            self.pattern_program(pattern, None, recognizer, search);
            return Ok(String::new());
        };
        self.typed_full(&full, name);
        self.pattern_program(pattern, state_count, recognizer, search);
        if compiler.searches_in_const() {
            self.const_searches(pattern.groups, searching)?;
        }
        let mut plan = format!(
            "{}\n- Full match: {}\n- Search: {}",
            describe_states(state_count, options),
            full.describe(),
            phrases[0]
        );
        if pattern.groups.list.len() > 1 {
            plan += &format!("\n- Groups: {}", phrases[1]);
        }
        Ok(plan)
    }

    /// Also gives phrases for the search and for the groups.
    fn search(
        &mut self,
        layout: &GroupLayout,
        full: Option<&FullPlan>,
    ) -> Result<(Search, [String; 2]), Error> {
        let (automata, plan) = (self.automata, Strategy::choose(self.automata));
        let strategy = self.strategy(&plan, None)?;
        let engine = GroupEngine::choose(
            automata,
            0,
            layout,
            !plan.prefilter().is_some_and(Prefilter::needs_word),
        );
        let between = self.group_engine(&engine)?;
        // An engine that finds the end of a match as well can make the attempts of the search.
        let finds_end = match engine {
            GroupEngine::Tagged(_, is_one_pass) => is_one_pass,
            GroupEngine::Asking(_) => false,
            _ => self.compiler.caches(),
        };
        let attempt = between
            .clone()
            .filter(|_| finds_end && matches!(plan, Strategy::Anchored | Strategy::Prefiltered(_)))
            .map(|name| Attempt { engine: name, is_code: engine.is_code() });
        let one_pass = attempt.map(|attempt| self.strategy(&plan, Some(attempt))).transpose()?;
        let groups = (layout.list.len() > 1)
            .then(|| group_finder(layout, one_pass, between, engine.is_code()));
        let mut phrases = [String::new(), String::new()];
        if self.compiler.interface == Interface::Typed {
            self.search_stream(plan.prefilter());
            phrases = [plan.describe(automata), engine.describe(automata).into()];
        }
        Ok((
            Search {
                strategy,
                test: TestPlan::new(automata, &plan, full),
                tells_full_matches: plan.tells_full_matches(automata),
                groups,
                look_around: None,
            },
            phrases,
        ))
    }

    /// As [`Self::search`], for a pattern with look-around.
    fn around_search(
        &mut self,
        layout: &GroupLayout,
        searching: &Searching,
    ) -> Result<(Search, [String; 2]), Error> {
        let (compiler, plan) = (self.compiler, AroundPlan::new(self.compiler, searching));
        // Unless it asks an oracle, this engine is only for a match of all the haystack.
        let engine = GroupEngine::choose(self.automata, 0, layout, false);
        let between = self.group_engine(&engine)?;
        let automata = Automata::of_searching(compiler, searching, layout.places.len());
        let mut emitter = self.of(&automata);
        let strategy = emitter.around_strategy(&plan, plan.attempt.as_ref())?;
        let (mut one_pass, mut phrase) = (None, engine.describe(&automata));
        if between.is_some() && !layout.looks_around {
            let attempt =
                plan.attempt.as_ref().and_then(|_| attempt(compiler, searching, &layout.tracked()));
            one_pass = Some(emitter.around_strategy(&plan, attempt.as_ref())?);
            phrase = if attempt.is_some() { "a tagged DFA" } else { compiler.fallback() };
        }
        if compiler.interface == Interface::Typed {
            emitter.search_stream(None);
        }
        let groups =
            (layout.list.len() > 1).then(|| group_finder(layout, one_pass, between, false));
        let asks = layout.looks_around || emitter.known("APART").is_some();
        let apart = asks.then(|| compiler.pipeline.apart(0));
        let look_around = Some(look_around(Some(emitter.nfa()), apart.as_ref(), layout));
        Ok((
            Search {
                strategy,
                test: TestPlan::BySearch,
                tells_full_matches: false,
                groups,
                look_around,
            },
            [plan.describe(compiler), phrase.into()],
        ))
    }

    /// A `Recognizer` for a program that is unlikely to be asked for a full match.
    fn spare_full(&mut self) -> String {
        // An NFA that is there anyway costs nothing more.
        let has_nfa = self.known("NFA").is_some();
        let dfa = if has_nfa { None } else { self.compiler.dfa(&self.automata.nfa, Goal::Full) };
        let lazy = (dfa.is_none() && self.compiler.caches()).then(|| self.ordered().ok());
        lazy.flatten().unwrap_or_else(|| self.full(&FullPlan::bare(dfa)))
    }

    pub(super) fn pattern_program(
        &mut self,
        pattern: &Pattern<'_>,
        state_count: Option<usize>,
        full: Option<String>,
        search: Search,
    ) {
        self.define("SEARCH", "dyn Strategy", search.strategy);
        let names = list(&pattern.groups.list, &|group| {
            optional(group.name.as_ref().map(|name| format!("{name:?}")))
        });
        let (mut source, mut names) = (format!("{:?}", pattern.source), format!("&[{names}]"));
        if self.compiler.interface == Interface::Typed {
            let state_count = optional(state_count.map(length));
            self.module.add(&format!(
                "pub const SOURCE: &str = {source}; pub const NAMES: &[Option<&str>] = {names}; \
                 pub const STATE_COUNT: Option<usize> = {state_count};"
            ));
            (source, names) = ("SOURCE".into(), "NAMES".into());
        }
        let (static_count, test, groups) = (
            optional(pattern.groups.static_count.map(|count| count.to_string())),
            self.test(&search.test, full.as_deref()),
            optional(search.groups),
        );
        let full = optional(full);
        self.program(
            "Program",
            &format!(
                "source: {source}, names: {names}, static_count: {static_count}, full: {full}, \
                 test: {test}, search: SEARCH, groups: {groups}, look_around: {}",
                optional(search.look_around)
            ),
        );
    }

    /// Adds `PROGRAM`. A typed pattern's is a constant, so that a call links only the engines that
    /// it uses, and the optimiser sees their data.
    pub(super) fn program(&mut self, ty: &str, fields: &str) {
        self.module.add(&match self.compiler.interface {
            Interface::Typed => format!("pub const PROGRAM: &{ty} = &{ty} {{ {fields} }};"),
            Interface::Compat => format!("pub static PROGRAM: {ty} = {ty} {{ {fields} }};"),
        });
    }
}

/// The first line of the plan in the generated docs.
pub fn describe_states(count: Option<usize>, options: Options) -> String {
    let too_many = || format!("more than {}, or too slow to count", options.max_states);
    format!(
        "- States of its minimal DFA: {}",
        count.map_or_else(too_many, |count| count.to_string())
    )
}
