//! The function that finds a lexer's next token.

use fa_automata::Error;
use fa_automata::stages::{Nfa, Preference};
use quote::quote;

use crate::emit::Module;
use crate::emit::direct::Printer;
use crate::emit::tokens::number;
use crate::plan::many::lexer::LexerPlan;

impl Module<'_> {
    /// Adds `token`. `kinds` has the variant of each rule, or `None` if the rule is skipped.
    pub fn lexer(
        &mut self,
        plan: &LexerPlan,
        nfa: &Nfa,
        kinds: &[Option<usize>],
    ) -> Result<(), Error> {
        let verdict = |kind: &Option<usize>| {
            kind.map(|kind| number(kind + 1)).map_or(quote!(SKIPPED), |n| quote!(#n))
        };
        let verdicts = kinds.iter().map(verdict);
        let run = match plan {
            LexerPlan::Direct(direct) => {
                let results: Vec<_> = verdicts.map(|verdict| quote!((#verdict, at))).collect();
                let printer = Printer { results: &results, moves: &[], failure: quote!((0, at)) };
                printer.run(direct, &self.compiler.symbols)
            }
            LexerPlan::Anchored(anchored) => {
                let anchored = self.anchored(anchored, nfa, Preference::Longest)?;
                self.add(quote!(const VERDICTS: &[u32] = &[0, #(#verdicts),*];));
                quote!(match #anchored.attempt(haystack, at, Want::Span) {
                    Ok(found) => (VERDICTS[found.verdict as usize], found.end),
                    Err(_) => (0, at),
                })
            }
        };
        self.add(quote! {
            const SKIPPED: u32 = u32::MAX;
            #[inline]
            pub fn token(haystack: &[u8], mut at: usize) -> (u32, usize, usize) {
                loop {
                    let start = at;
                    let (verdict, end) = #run;
                    if verdict != SKIPPED {
                        return (verdict, start, end);
                    }
                    at = end;
                }
            }
        });
        Ok(())
    }
}
