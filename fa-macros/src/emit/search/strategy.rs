//! The functions that find the leftmost match, and the machine of a search stream.

use fa_automata::Error;
use fa_automata::stages::{Dfa, Look, Nfa, Preference};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::dfa::Reports;
use crate::emit::search::scanner::{runs, scanner};
use crate::emit::tokens::{Typed, bound, byte_set, bytes, length, number};
use crate::plan::Extent;
use crate::plan::search::scanner::ScannerPlan;
use crate::plan::search::strategy::{
    AttemptPlan, Bounds, CarefulPlan, FallbackSweep, RewindPlan, SearchPlan, Strategy, SweepPlan,
};

/// With more states than this, going through a bit vector costs more than following the threads.
const MOST_BIT_STATES: usize = 4096;

impl Module<'_> {
    /// Adds `search`, `find` and `is_match`. `corrections` are arms on the verdict of `found`, for
    /// the patterns of a set whose matches the search does not get right.
    pub fn search(
        &mut self,
        plan: &SearchPlan,
        nfa: &Nfa,
        corrections: &[TokenStream],
    ) -> Result<(), Error> {
        let scanner = match &plan.strategy {
            Strategy::Scanned { scanner, .. } => scanner.as_deref(),
            _ => None,
        };
        self.forward(scanner, plan.forward.as_ref());
        let simulates = matches!(
            plan.strategy,
            Strategy::Scanned { scanner: None, sweep: SweepPlan::Fallback(FallbackSweep::Nfa), .. }
        );
        let mut is_match = if matches!(plan.strategy, Strategy::Entire) {
            quote!(full(haystack) != 0)
        } else if simulates && nfa.states.len() <= MOST_BIT_STATES {
            let machine = self.unordered("SEARCH_BITS", nfa, Extent::Anywhere).value;
            quote!(#machine.is_match(haystack))
        } else {
            quote!(search().find(haystack, 0, &mut Cursor::default(), Want::Existence).is_some())
        };
        if let Some(lines) = &plan.lines {
            let hits = self.line_hits("LineProgram", lines);
            is_match = quote!(match #hits { Some(hits) => hits != 0, None => #is_match });
        }
        let Bounds { min_length, first_bytes } = plan.bounds;
        let too_short = min_length.map(length).map(|min| quote!(haystack.len() < #min));
        let wrong_start = first_bytes.map(byte_set).map(
            |bytes| quote!(!haystack.first().is_some_and(|&byte| has_bit(#bytes, byte as usize))),
        );
        let hopeless = too_short.into_iter().chain(wrong_start);
        let mut find = quote!(search().find(haystack, at, cursor, want));
        if !corrections.is_empty() {
            find = quote!(
                let found = #find?;
                match found.verdict {
                    _ if want == Want::Existence => Some(found),
                    #(#corrections)* _ => Some(found)
                }
            );
        }
        let strategy = self.strategy(plan, nfa)?;
        self.may_be_empty();
        let (ty, strategy) = if self.is_careful(plan, nfa) {
            let careful = match plan.careful {
                Some(CarefulPlan::Dfa) => quote!(&TwoWay { forward: FORWARD, back: REVERSE }),
                _ => quote!(PIKE),
            };
            (
                quote!(Linear<impl Search, impl Careful>),
                quote!(Linear { search: #strategy, careful: #careful }),
            )
        } else {
            (quote!(impl Search), strategy)
        };
        self.add(quote! {
            #[inline(always)]
            pub fn search() -> &'static #ty { const { &#strategy } }
            #[inline(always)]
            pub fn find(
                haystack: &[u8], at: usize, cursor: &mut Cursor, want: Want
            ) -> Option<Found> { #find }
            #[inline]
            pub fn is_match(haystack: &[u8]) -> bool { #(if #hopeless { return false; })* #is_match }
        });
        Ok(())
    }

    /// Adds `MAY_BE_EMPTY`.
    pub(in crate::emit) fn may_be_empty(&mut self) {
        let may = self.compiler.patterns.iter().any(|one| one.tree().facts().empty != Look::NEVER);
        self.add(quote!(pub const MAY_BE_EMPTY: bool = #may;));
    }

    /// Adds `SCANNER`, and `FORWARD` if there is a `dfa`.
    pub(in crate::emit) fn forward(&mut self, plan: Option<&ScannerPlan>, dfa: Option<&Dfa>) {
        let Typed { ty, value } = scanner(self, plan);
        self.add(quote!(pub type SearchScanner = #ty; const SCANNER: &SearchScanner = &#value;));
        if let Some(dfa) = dfa {
            let before = &self.compiler.pipeline.alphabet.before;
            let Typed { ty, .. } = self.searcher("Forward", dfa, before, Reports::Pattern);
            self.add(quote!(pub type ForwardSearch = #ty;));
        }
    }

    /// Whether `search` is a `Linear`.
    pub(in crate::emit) fn is_careful(&mut self, plan: &SearchPlan, nfa: &Nfa) -> bool {
        plan.careful.is_some_and(|careful| {
            careful != CarefulPlan::Nfa || self.careful(nfa, plan.preference)
        })
    }

    /// Adds `SEARCH_STREAM`, given what [`Self::forward`] adds for the same DFA.
    pub fn search_stream(&mut self, forward: Option<&Dfa>, nfa: &Nfa) {
        let Typed { ty, value } = match forward {
            Some(_) => Typed {
                ty: quote!(Anywhere<ForwardSearch, SearchScanner>),
                value: quote!(&Anywhere { dfa: FORWARD, scanner: SCANNER }),
            },
            None => self.unordered("SEARCH_BITS", nfa, Extent::Anywhere),
        };
        self.add(
            quote!(pub type SearchStream = #ty; pub const SEARCH_STREAM: &SearchStream = #value;),
        );
    }

    fn strategy(&mut self, plan: &SearchPlan, nfa: &Nfa) -> Result<TokenStream, Error> {
        Ok(match &plan.strategy {
            Strategy::Runs(plan) => runs(plan),
            Strategy::Entire => quote!(AtStart(&Entire(is_match))),
            Strategy::AtStart(anchored) => {
                let anchored = self.anchored(anchored, nfa, plan.preference)?;
                quote!(AtStart(#anchored))
            }
            Strategy::Rules(plan) => self.rules(plan)?,
            Strategy::AtEnd(reverse) => {
                let reverse = self.reverse(reverse);
                quote!(AtEnd(#reverse))
            }
            Strategy::Scanned { min_length, scanner: candidates, anchored, sweep } => {
                let anchored = match anchored {
                    Some(anchored) => self.anchored(anchored, nfa, plan.preference)?,
                    None => quote!(&NoAttempt),
                };
                let sweeper = self.sweeper(sweep, &anchored, nfa, plan.preference)?;
                let selective = candidates.as_ref().is_some_and(|scanner| scanner.is_selective());
                let min_length = length(*min_length);
                quote!(Scanned {
                    min_length: #min_length,
                    selective: #selective,
                    candidates: SCANNER,
                    anchored: #anchored,
                    sweeper: #sweeper,
                })
            }
        })
    }

    /// A reference to the runtime's `Attempt`.
    pub(in crate::emit) fn anchored(
        &mut self,
        anchored: &AttemptPlan,
        nfa: &Nfa,
        preference: Preference,
    ) -> Result<TokenStream, Error> {
        Ok(match anchored {
            AttemptPlan::Literals(literals) => {
                let strings = literals.iter().map(|(string, _)| bytes(string));
                let verdicts = literals.iter().map(|(_, pattern)| number(pattern + 1));
                quote!(&Literals(&[#((#strings, #verdicts)),*]))
            }
            AttemptPlan::Dfa(dfa) => {
                let before = &self.compiler.pipeline.alphabet.before;
                self.searcher("Anchored", dfa, before, Reports::Pattern).value
            }
            AttemptPlan::Nfa => self.ordered(nfa, preference).map(|_| quote!(ORDERED))?,
        })
    }

    fn reverse(&mut self, dfa: &Dfa) -> TokenStream {
        self.searcher("Reverse", dfa, &self.compiler.pipeline.alphabet.after, Reports::Pattern)
            .value
    }

    fn sweeper(
        &mut self,
        sweep: &SweepPlan,
        anchored: &TokenStream,
        nfa: &Nfa,
        preference: Preference,
    ) -> Result<TokenStream, Error> {
        let mut fallback = |fallback: &FallbackSweep| match fallback {
            FallbackSweep::Restarts => {
                Ok(quote!(&Restarts { anchored: #anchored, decoder: DECODER }))
            }
            FallbackSweep::Nfa => self.ordered(nfa, preference).map(|_| quote!(ORDERED)),
        };
        let back = match sweep {
            SweepPlan::Fallback(machine) => return fallback(machine),
            SweepPlan::TwoWay(RewindPlan::Resweep(machine, max)) => {
                let (sweeper, max) = (fallback(machine)?, bound(*max));
                quote!(&Resweep { sweeper: #sweeper, max_length: #max })
            }
            SweepPlan::TwoWay(RewindPlan::Width(width)) => {
                let width = length(*width);
                quote!(&Width(#width))
            }
            SweepPlan::TwoWay(RewindPlan::Dfa(dfa)) => self.reverse(dfa),
        };
        Ok(quote!(&TwoWay { forward: FORWARD, back: #back }))
    }
}
