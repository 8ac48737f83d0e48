//! The functions of a set of patterns.

use fa_automata::Error;
use fa_automata::stages::{Goal, PatternId, Preference};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::dfa::{EmittedDfa, Reports};
use crate::emit::tokens::{Typed, cells, ident, number};
use crate::plan::Extent;
use crate::plan::many::set::{FirstPass, Parts};
use crate::plan::search::strategy::AttemptPlan;

impl Module<'_> {
    /// Adds the function `name`, which gives a bit for each pattern that `parts` report.
    pub fn hits(&mut self, name: &str, parts: &Parts, first: FirstPass) -> Result<(), Error> {
        let (pipeline, mut passes) = (&self.compiler.pipeline, Vec::new());
        for (index, dfa) in parts.dfas.iter().enumerate() {
            let patterns =
                |list: &Vec<PatternId>| list.iter().map(|pattern| pattern.index()).collect();
            let lists = lists(&Vec::from_iter(dfa.verdicts.iter().map(patterns)));
            let lists = quote!((const { &#lists }));
            passes.push(if parts.extent == Extent::Anywhere {
                let Typed { value: dfa, .. } = self.searcher(
                    &format!("Part{index}"),
                    dfa,
                    &pipeline.alphabet.before,
                    Reports::List,
                );
                quote!(#lists.collect(#dfa, haystack, from, &mut hits);)
            } else {
                let EmittedDfa { ty, value, stride } = self.table(dfa, &[], Reports::List);
                let start = number(dfa.start.index() * stride);
                let verdict = quote!(<#ty>::verdict(const { &#value }, DECODER, #start, haystack));
                quote!(#lists.insert(#verdict, &mut hits);)
            });
        }
        if let Some(nfa) = &parts.rest {
            let rest = self.nested(&format!("{name}_rest"), |module| {
                let machine = module.unordered("BITS", nfa, parts.extent).value;
                module.add(quote!(
                    #[inline]
                    pub fn collect(haystack: &[u8], from: usize, hits: &mut [u64]) {
                        #machine.collect(haystack, from, hits)
                    }
                ));
                Ok(())
            })?;
            passes.push(quote!(#rest::collect(haystack, from, &mut hits);));
        }
        let first = match first {
            FirstPass::None => quote!(),
            FirstPass::Rules => quote!(if rules::RULES.collect(haystack, from, &mut hits) {
                return hits;
            }),
            FirstPass::Around => quote!(if from > 0 {
                around::collect_later(haystack, from, &mut hits);
                return hits;
            }),
        };
        passes.insert(0, first);
        let short = parts.lines.as_ref().map(|plan| self.line_hits("SetProgram", plan));
        self.hits_function(name, pipeline.pattern_count(), short, &passes);
        Ok(())
    }

    /// Adds the function `name`, whose `passes` set bits for `count` patterns, unless `short` gives
    /// them.
    pub(super) fn hits_function(
        &mut self,
        name: &str,
        count: usize,
        short: Option<TokenStream>,
        passes: &[TokenStream],
    ) {
        let (name, words, short) = (ident(name), number(count.div_ceil(64)), short.into_iter());
        self.add(quote! {
            #[inline]
            pub fn #name(haystack: &[u8], from: usize) -> [u64; #words] {
                #(if from == 0 { if let Some(hits) = #short { return [hits]; } })*
                let mut hits = [0; #words];
                #(#passes)*
                hits
            }
        });
    }

    /// The corrections for `search`. It picks the pattern; one that has no order of preference then
    /// takes its longest match.
    pub fn longest_of_unordered(&mut self) -> Result<Vec<TokenStream>, Error> {
        let (compiler, mut arms) = (self.compiler, Vec::new());
        let unordered =
            |&index: &usize| !compiler.options.longest && !compiler.patterns[index].is_ordered();
        for index in (0..compiler.patterns.len()).filter(unordered) {
            let nfa = compiler.pipeline.nfa_of([index]);
            let pattern = self.nested(&format!("pattern{index}"), |module| {
                let anchored =
                    AttemptPlan::new(compiler, &nfa, Goal::Anchored(Preference::Longest));
                let anchored = module.anchored(&anchored, &nfa, Preference::Longest)?;
                module.add(quote! {
                    #[inline]
                    pub fn longest(haystack: &[u8], start: usize) -> Option<Found> {
                        #anchored.attempt(haystack, start, Want::Span).ok()
                    }
                });
                Ok(())
            })?;
            let verdict = number(index + 1);
            arms.push(quote!(#verdict => #pattern::longest(haystack, found.start),));
        }
        Ok(arms)
    }
}

/// The runtime's `Lists`, for the patterns of each verdict.
pub(super) fn lists(verdicts: &[Vec<usize>]) -> TokenStream {
    let ends = verdicts.iter().scan(0, |end, list| {
        *end += list.len() as u32;
        Some(*end)
    });
    let bounds = cells([0].into_iter().chain(ends), 4);
    let patterns = cells(verdicts.iter().flatten().map(|&pattern| pattern as u32), 4);
    quote!(Lists { bounds: Cells::new(#bounds), patterns: Cells::new(#patterns) })
}
