//! The functions of a set of patterns.

use fa_automata::Error;
use fa_automata::stages::{Dfa, Goal, Preference};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::machine::{Machine, Reports};
use super::tokens::{cells, ident, number};
use crate::plan::search::Anchored;
use crate::plan::set::Parts;

impl Module<'_> {
    /// Adds the function `name`, which gives a bit for each pattern that `parts` report.
    pub fn hits(&mut self, name: &str, parts: &Parts, anywhere: bool) -> Result<(), Error> {
        let (pipeline, mut passes) = (&self.compiler.pipeline, Vec::new());
        for (index, dfa) in parts.dfas.iter().enumerate() {
            let lists = lists(dfa);
            passes.push(if anywhere {
                let (dfa, _) = self.searcher(
                    &format!("Part{index}"),
                    dfa,
                    &pipeline.alphabet.before,
                    Reports::List,
                );
                quote!(#lists.collect(#dfa, haystack, &mut hits);)
            } else {
                let Machine { kind, value, stride } = self.table(dfa, &[], Reports::List);
                let start = number(dfa.start.index() * stride);
                let verdict =
                    quote!(<#kind>::verdict(const { &#value }, ALPHABET, #start, haystack));
                quote!(#lists.insert(#verdict, &mut hits);)
            });
        }
        if !parts.simulated.is_empty() {
            let rest = self.nested(&format!("{name}_rest"), |module| {
                module.bits("BITS", &pipeline.nfa_of(parts.simulated.iter().copied()), anywhere);
                module.add(quote!(
                    #[inline]
                    pub fn collect(haystack: &[u8], hits: &mut [u64]) {
                        BITS.collect(haystack, hits)
                    }
                ));
                Ok(())
            })?;
            passes.push(quote!(#rest::collect(haystack, &mut hits);));
        }
        let (name, words) = (ident(name), number(pipeline.pattern_count().div_ceil(64)));
        self.add(quote! {
            #[inline]
            pub fn #name(haystack: &[u8]) -> [u64; #words] {
                let mut hits = [0; #words];
                #(#passes)*
                hits
            }
        });
        Ok(())
    }

    /// Adds `find`, given `search`. The search picks the pattern; one that has no order of
    /// preference then takes its longest match.
    pub fn find_in_set(&mut self) -> Result<(), Error> {
        let (compiler, mut arms) = (self.compiler, Vec::new());
        let unordered =
            |&index: &usize| !compiler.options.longest && !compiler.patterns[index].is_ordered();
        for index in (0..compiler.patterns.len()).filter(unordered) {
            let nfa = compiler.pipeline.nfa_of([index]);
            let pattern = self.nested(&format!("pattern{index}"), |module| {
                let anchored = Anchored::new(compiler, &nfa, Goal::Anchored(Preference::Longest));
                let anchored = module.anchored(&anchored, &nfa, true)?;
                module.add(quote! {
                    #[inline]
                    pub fn longest(haystack: &[u8], start: usize) -> Option<Found> {
                        #anchored.attempt(haystack, start, false).ok()
                    }
                });
                Ok(())
            })?;
            let verdict = number(index + 1);
            arms.push(quote!(#verdict => #pattern::longest(haystack, found.start),));
        }
        self.add(quote! {
            #[inline]
            pub fn find(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Found> {
                let found = search().find(haystack, at, cursor, false)?;
                match found.verdict { #(#arms)* _ => Some(found) }
            }
        });
        Ok(())
    }
}

fn lists(dfa: &Dfa) -> TokenStream {
    let ends = dfa.verdicts.iter().scan(0, |end, list| {
        *end += list.len() as u32;
        Some(*end)
    });
    let bounds = cells([0].into_iter().chain(ends), 4);
    let patterns = cells(dfa.verdicts.iter().flatten().map(|pattern| pattern.0), 4);
    quote!((const { &Lists { bounds: Cells::new(#bounds), patterns: Cells::new(#patterns) } }))
}
