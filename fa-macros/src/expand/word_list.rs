//! Patterns, sets and keywords that are long lists of words.

use fa_automata::Error;
use fa_automata::stages::{Preference, Tree};

use super::Runtime;
use crate::input::{Engine, Options};
use crate::plan::many::word_trie::WordsPlan;
use crate::plan::many::words::WordList;
use crate::plan::{Automata, Compiler};

/// A word list, with the alphabet of its letters.
pub struct Listed {
    pub compiler: Compiler,
    pub plan: WordsPlan,
}

impl Listed {
    /// `trees` are given with the numbers of their patterns.
    pub fn new(
        runtime: &Runtime,
        trees: &mut dyn Iterator<Item = (usize, &Tree)>,
        options: Options,
        preference: Preference,
    ) -> Result<Option<Self>, Error> {
        let Some(list) = (options.engine == Engine::Auto).then(|| WordList::of(trees)).flatten()
        else {
            return Ok(None);
        };
        let compiler = Compiler::of_trees(
            vec![list.outline()],
            options,
            runtime.platform,
            runtime.interface,
            None,
        )?;
        let plan = WordsPlan::new(&compiler, &list, preference);
        Ok(Some(Self { compiler, plan }))
    }

    /// Those of its outline.
    pub fn automata(&self) -> Automata<'_> {
        Automata::new(&self.compiler, self.compiler.pipeline.nfa(), self.plan.preference, 2)
    }
}
