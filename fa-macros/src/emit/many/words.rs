//! The constants and functions of a word list.

use fa_automata::stages::{Context, Preference};
use proc_macro2::Literal;
use quote::quote;

use crate::emit::Module;
use crate::emit::many::rules::fingerprints;
use crate::emit::many::set::lists;
use crate::emit::tokens::{Typed, bytes, length, number};
use crate::plan::many::word_trie::WordsPlan;

impl Module<'_> {
    /// Adds `WORDS`.
    pub fn words(&mut self, plan: &WordsPlan) {
        let alphabet = &self.compiler.pipeline.alphabet;
        let entry = |letter: u16, behind: Context, ahead: Context| {
            let [low, high] = letter.to_le_bytes();
            [low, high, behind as u8, ahead as u8]
        };
        let symbols = self.compiler.symbols.classes.iter().map(|class| {
            entry(
                plan.letters[class.index()],
                alphabet.before.of_class[class.index()],
                alphabet.after.of_class[class.index()],
            )
        });
        let edge = entry(0, alphabet.before.edge, alphabet.after.edge);
        let symbols = bytes(symbols.chain([edge]).collect::<Vec<_>>().as_flattened());
        let mut trie = Vec::with_capacity(2 * plan.trie.len());
        plan.trie.iter().for_each(|cell| trie.extend_from_slice(&cell.to_le_bytes()));
        let (trie, longest) = (bytes(&trie), plan.preference == Preference::Longest);
        let [before, after] = [plan.before, plan.after].map(|look| Literal::u64_unsuffixed(look.0));
        let is_several = plan.patterns.iter().flatten().any(|&pattern| pattern > 0);
        let patterns = is_several
            .then(|| lists(&plan.patterns))
            .map_or(quote!(None), |lists| quote!(Some(#lists)));
        self.add(quote! {
            pub static WORDS: Words = Words {
                decoder: DECODER,
                symbols: Cells::new(#symbols),
                trie: Cells::new(#trie),
                before: #before,
                after: #after,
                longest: #longest,
                patterns: #patterns,
            };
        });
    }

    /// Adds `find` and `is_match`, given `WORDS`.
    pub fn search_words(&mut self, plan: &WordsPlan) {
        let Typed { ty, value } = match plan.scanner.as_ref().map(fingerprints) {
            Some(Typed { ty, value }) => Typed {
                ty: quote!(Scanner<#ty>),
                value: quote!(Scanner { probe: &#value, look_back: &[] }),
            },
            None => Typed::unit(quote!(Everywhere)),
        };
        let (min_length, selective) = (length(plan.shortest), plan.scanner.is_some());
        let search = if plan.at_start {
            quote!(AtStart(&WORDS))
        } else {
            quote!(
                Scanned {
                    min_length: #min_length,
                    selective: #selective,
                    candidates: &SCANNER,
                    anchored: &WORDS,
                    sweeper: &WORDS
                }
            )
        };
        self.add(quote! {
            pub const MAY_BE_EMPTY: bool = false;
            static SCANNER: #ty = #value;
            #[inline(always)]
            pub fn find(haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want) -> Option<Found> {
                #search.find(haystack, at, cursor, want)
            }
            #[inline]
            pub fn is_match(haystack: &[u8]) -> bool {
                find(haystack, 0, &mut Cursor::default(), Want::Existence).is_some()
            }
        });
    }

    /// Adds `full` and `FULL_STREAM`, given `WORDS`.
    pub fn full_words(&mut self) {
        self.add(quote! {
            #[inline]
            pub const fn full(haystack: &[u8]) -> u32 { WORDS.verdict(haystack) }
            pub type FullStream = WordsInFull;
            pub const FULL_STREAM: &FullStream = &WordsInFull(&WORDS);
        });
    }

    /// Adds `SEARCH_STREAM`, given `WORDS`.
    pub fn words_search_stream(&mut self, plan: &WordsPlan) {
        let (longest, at_start) = (number(plan.longest), plan.at_start);
        self.add(quote! {
            pub type SearchStream = WordsAnywhere<#longest>;
            pub const SEARCH_STREAM: &SearchStream = &WordsAnywhere {
                words: &WORDS,
                at_start: #at_start
            };
        });
    }

    /// Adds `matches` and `full_matches` for a set of `count` patterns, given `search_words`.
    pub fn word_hits(&mut self, count: usize) {
        self.hits_function(
            "matches",
            count,
            None,
            &[quote!(WORDS.collect(&SCANNER, haystack, from, &mut hits);)],
        );
        self.hits_function(
            "full_matches",
            count,
            None,
            &[quote!(WORDS.collect_full(haystack, &mut hits);)],
        );
    }
}
