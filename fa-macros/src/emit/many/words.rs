//! The programs of word lists. These methods are for the emitter of a list's outline.

use fa_automata::Error;
use fa_automata::stages::{Context, Goal, Preference};

use super::set::lists;
use crate::emit::groups::group_finder;
use crate::emit::search::strategy::MISS_COSTS;
use crate::emit::syntax::{bytes, length, optional};
use crate::emit::{Emitter, Pattern, program::Search};
use crate::plan::full::FullPlan;
use crate::plan::many::word_trie::WordsPlan;
use crate::plan::search::test::TestPlan;
use crate::plan::{Automata, Compiler, Interface};

impl Emitter<'_> {
    /// Adds `WORDS`. It can have megabytes, so it is a `static`, of which there is only ever one
    /// copy.
    pub fn words(&mut self, plan: &WordsPlan) {
        let (alphabet, mut symbols, mut trie) =
            (&self.compiler.pipeline.alphabet, Vec::new(), Vec::with_capacity(2 * plan.trie.len()));
        let mut add_symbol = |letter: u16, behind: Context, ahead: Context| {
            symbols.extend_from_slice(&[
                letter as u8,
                (letter >> 8) as u8,
                behind as u8,
                ahead as u8,
            ])
        };
        for class in self.compiler.symbols.classes.iter().map(|class| class.index()) {
            add_symbol(
                plan.letters[class],
                alphabet.before.of_class[class],
                alphabet.after.of_class[class],
            );
        }
        add_symbol(0, alphabet.before.edge, alphabet.after.edge);
        plan.trie.iter().for_each(|cell| trie.extend_from_slice(&cell.to_le_bytes()));
        let is_several = plan.patterns.iter().flatten().any(|&pattern| pattern > 0);
        let (alphabet, symbols, trie, patterns) = (
            self.alphabet(),
            bytes(&symbols),
            bytes(&trie),
            optional(is_several.then(|| lists(&plan.patterns))),
        );
        let (before, after, longest) =
            (plan.before.0, plan.after.0, plan.preference == Preference::Longest);
        self.module.add(&format!(
            "static WORDS: Words = Words {{ alphabet: {alphabet}, \
             symbols: Cells({symbols}), trie: Cells({trie}), before: {before:#x}, \
             after: {after:#x}, longest: {longest}, reach: {}, patterns: {patterns} }};",
            length(4 * plan.longest)
        ));
    }

    /// Adds `WORDS`, and gives the `Strategy` that searches for them.
    fn word_search(&mut self, plan: &WordsPlan) -> String {
        self.words(plan);
        if plan.at_start {
            return "&WORDS".into();
        }
        self.prefiltered(
            plan.prefilter.as_ref(),
            MISS_COSTS[0],
            plan.shortest,
            Some("&WORDS".into()),
            "&WORDS",
        )
    }

    /// Adds all that [`Self::pattern`] does, and gives the pattern's `state_count`. `whole` makes
    /// the compiler for all its words.
    pub fn word_pattern(
        &mut self,
        plan: &WordsPlan,
        pattern: &Pattern<'_>,
        whole: &dyn Fn() -> Result<Compiler, Error>,
    ) -> Result<Option<usize>, Error> {
        let (search, options, mut state_count) =
            (self.word_search(plan), self.compiler.options, None);
        let mut full = String::from("&WORDS");
        if self.compiler.interface == Interface::Typed {
            // Subset construction makes a state for each node, so a larger trie is sure to pass its
            // budget.
            let whole =
                (plan.nodes <= options.budget().raw_states() + 1).then(whole).transpose()?;
            let automata = whole
                .as_ref()
                .map(|whole| Automata::new(whole, whole.pipeline.nfa(), plan.preference, 2));
            let minimal = |automata: &Automata<'_>| {
                automata.compiler.pipeline.dfa(&automata.nfa, Goal::Full, &mut options.budget())
            };
            if let Some((automata, dfa)) =
                automata.as_ref().and_then(|automata| Some((automata, minimal(automata)?)))
            {
                state_count = automata.compiler.pipeline.state_count(&dfa, options.max_states);
                let (mut emitter, plan) =
                    (self.of(automata), FullPlan::new(automata.compiler, Some(dfa)));
                full = emitter.full(&plan);
                emitter.typed_full(&plan, &full);
            } else {
                self.full_match_function("WORDS.verdict(haystack) != 0");
                self.full_stream("WordsInFull", "&WordsInFull(&WORDS)");
            }
            self.add_search_stream(
                &format!("WordsAnywhere<{}>", plan.longest),
                &format!("&WordsAnywhere {{ words: &WORDS, at_start: {} }}", plan.at_start),
            );
        }
        let groups = (pattern.groups.list.len() > 1)
            .then(|| group_finder(pattern.groups, None, None, false));
        self.pattern_program(
            pattern,
            state_count,
            Some(full),
            Search {
                strategy: search,
                test: TestPlan::BySearch,
                tells_full_matches: false,
                groups,
                look_around: None,
            },
        );
        Ok(state_count)
    }

    /// Adds all that [`Self::set`] does.
    pub fn word_set(&mut self, plan: &WordsPlan, sources: &[String]) {
        let search = self.word_search(plan);
        let scan =
            optional(plan.prefilter.as_ref().map(|prefilter| self.prefilter(prefilter) + ".scan"));
        self.set_program(
            sources,
            search,
            &TestPlan::BySearch,
            &[format!("&WordHits {{ words: &WORDS, scan: {scan} }}")],
            &["&WORDS".into()],
        );
    }
}
