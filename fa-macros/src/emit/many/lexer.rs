//! The function that finds a lexer's next token.

use fa_automata::Error;
use fa_automata::stages::{Nfa, Preference};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::direct::Printer;
use crate::emit::tokens::number;
use crate::plan::around::search::AroundPlan;
use crate::plan::many::lexer::{LexerMachine, LexerPlan};

/// The rules of a lexer, as they are divided among its machines.
pub struct Tokens<'t> {
    pub plan: &'t LexerPlan,
    pub nfa: &'t Nfa,
    /// The variant of each rule, or `None` if the rule is skipped.
    pub kinds: &'t [Option<usize>],
    /// Whether some rules are left to `keywords::WORDS`.
    pub has_keywords: bool,
}

impl Module<'_> {
    /// Adds `token`.
    pub fn lexer(
        &mut self,
        Tokens { plan, nfa, kinds, has_keywords }: Tokens<'_>,
    ) -> Result<(), Error> {
        let kinds = self.kinds(kinds);
        // To break a tie with a keyword, a run has to give its rule and not yet its kind.
        let result_of =
            |rule: TokenStream| if has_keywords { rule } else { quote!(KINDS[#rule as usize]) };
        let found = result_of(quote!(found.verdict));
        let mut run = match &plan.machine {
            LexerMachine::Direct(direct) => {
                let result = |(rule, kind): (usize, &TokenStream)| {
                    let rule = number(rule + 1);
                    if has_keywords { quote!((#rule, at)) } else { quote!((#kind, at)) }
                };
                let results: Vec<_> = kinds.iter().enumerate().map(result).collect();
                let printer = Printer {
                    results: &results,
                    moves: &[],
                    failure: quote!((0, at)),
                    skip: quote!(skip_inside),
                };
                printer.run(direct, &self.compiler.symbols)
            }
            LexerMachine::Anchored(anchored) => {
                let anchored = self.anchored(anchored, nfa, Preference::Longest)?;
                quote!(match #anchored.attempt(haystack, at, Want::Span) {
                    Ok(found) => { at = found.read_to; (#found, found.end) }
                    Err(read_to) => { at = read_to; (0, start) }
                })
            }
        };
        if plan.overshoots && self.careful(nfa, Preference::Longest) {
            run = quote!(if PIKE.is_due(waste, haystack, at) {
                PIKE.attempt_carefully(haystack, at, waste).map_or((0, at), |found| (#found, found.end))
            } else {
                let (verdict, end) = #run;
                steps::count(at - start);
                if at != end { waste.note(end, at); }
                (verdict, end)
            });
        }
        if has_keywords {
            run = quote!({
                let (rule, end) = keywords::WORDS.or_longer(haystack, start, #run);
                (KINDS[rule as usize], end)
            });
        }
        self.token(&run);
        Ok(())
    }

    /// Adds `token` for rules with look-around. `kinds` are as in [`Tokens`].
    pub fn around_lexer(
        &mut self,
        plan: &AroundPlan<'_>,
        kinds: &[Option<usize>],
    ) -> Result<(), Error> {
        self.kinds(kinds);
        let run = self.around_token(plan)?;
        self.token(&quote!({ let (rule, end) = #run; (KINDS[rule as usize], end) }));
        Ok(())
    }

    /// Adds `KINDS`, and gives the verdict of each rule.
    fn kinds(&mut self, kinds: &[Option<usize>]) -> Vec<TokenStream> {
        let kind = |kind: &Option<usize>| {
            kind.map(|kind| number(kind + 1)).map_or(quote!(SKIPPED), |n| quote!(#n))
        };
        let kinds: Vec<_> = kinds.iter().map(kind).collect();
        self.add(quote!(const SKIPPED: u32 = u32::MAX; const KINDS: &[u32] = &[0, #(#kinds),*];));
        kinds
    }

    /// `run` gives the verdict and the end of the token at `at`.
    fn token(&mut self, run: &TokenStream) {
        self.add(quote! {
            #[inline]
            pub fn token(haystack: &[u8], mut at: usize, waste: &mut Waste) -> (u32, usize, usize) {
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
    }
}
