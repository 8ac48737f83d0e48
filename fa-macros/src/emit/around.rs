//! The search for patterns with look-around. It has an NFA of its own, and so a module of its own.

use fa_automata::Error;
use fa_automata::stages::{Goal, GroupLayout, PatternId, Preference, Searching, Starts};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::captures::spans::{assignment, registers, spans_until};
use crate::emit::direct::Printer;
use crate::emit::search::scanner::scanner;
use crate::emit::tokens::{Typed, bound, cells, ident, length, number};
use crate::plan::Extent;
use crate::plan::around::attempt::{AttemptCode, slots};
use crate::plan::around::scanner::AroundScanner;
use crate::plan::around::search::{AroundGroups, AroundPlan};
use crate::plan::captures::choice::CapturePlan;
use crate::plan::fallback::storage::Storage;

impl Module<'_> {
    /// Adds `find`, `is_match` and `MAY_BE_EMPTY`, and what `more` adds beside them.
    pub fn around_search(
        &mut self,
        plan: &AroundPlan<'_>,
        more: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.may_be_empty();
        self.nested("around", |module| {
            module.around(plan)?;
            module.around_find(
                "spans_of_match",
                plan,
                plan.attempt.as_ref(),
                &GroupLayout::whole(),
            )?;
            more(module)
        })?;
        self.add(quote! {
            #[inline]
            pub fn find(haystack: &[u8], at: usize, cursor: &mut Cursor, _: Want) -> Option<Found> {
                let Hit {
                    verdict,
                    spans: [[start, end]]
                } = around::spans_of_match(haystack, at, cursor)?;
                Some(Found { start, end, verdict, read_to: end })
            }
            #[inline]
            pub fn is_match(haystack: &[u8]) -> bool {
                find(haystack, 0, &mut Cursor::default(), Want::Existence).is_some()
            }
        });
        Ok(())
    }

    /// Adds all that one pattern needs for its searches, given `full`. `groups` are those of its
    /// struct.
    pub fn around_pattern(
        &mut self,
        plan: &AroundPlan<'_>,
        groups: Option<&AroundGroups<'_>>,
    ) -> Result<(), Error> {
        let (compiler, nfa) = (self.compiler, &plan.searching.nfa);
        let tracked = groups.filter(|groups| !matches!(groups.whole, CapturePlan::Offsets));
        self.around_search(plan, |module| {
            // With the cache, a table would not be worth its time to build.
            let forward = (!compiler.caches())
                .then(|| compiler.dfa(nfa, Goal::Forward(Preference::First)))
                .flatten();
            module.forward(None, forward.as_ref());
            module.search_stream(forward.as_ref(), nfa);
            tracked.map_or(Ok(()), |groups| {
                module.around_find("spans_of_groups", plan, groups.attempt.as_ref(), groups.layout)
            })
        })?;
        self.add(quote!(
            pub use around::{SEARCH_STREAM, SearchStream};
        ));
        let Some(AroundGroups { layout, whole, .. }) = tracked else {
            groups.iter().for_each(|groups| self.fixed_captures(groups.layout));
            return Ok(());
        };
        self.spans(whole, &compiler.pipeline.nfa(), layout)?;
        self.add(quote! {
            #[inline]
            pub fn captures(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Spans> {
                Some(around::spans_of_groups(haystack, at, cursor)?.spans)
            }
            #[inline]
            pub fn full_captures(haystack: &[u8]) -> Option<Spans> {
                spans(haystack, 0, haystack.len())
            }
        });
        Ok(())
    }

    /// Adds `collect_later`, which is a set's `matches` from a position inside the haystack.
    pub fn around_collect(&mut self, searching: &Searching) {
        let bits = self.bits("BITS", &searching.nfa, Extent::Anywhere).value;
        let is_possible = searching.starts == Starts::Anywhere;
        self.add(quote! {
            #[inline]
            pub fn collect_later(haystack: &[u8], from: usize, hits: &mut [u64]) {
                if #is_possible {
                    let (entry, from) = AROUND.sweep_entry(haystack, from, &mut Waste::default());
                    #bits.collect_from(entry, haystack, from, hits)
                }
            }
        });
    }

    /// Adds `AROUND`, and gives the expression for a lexer's next rule and the end of its token.
    pub(in crate::emit) fn around_token(
        &mut self,
        plan: &AroundPlan<'_>,
    ) -> Result<TokenStream, Error> {
        self.around(plan)?;
        let (batch, attempt) =
            self.around_attempt("attempt", plan, plan.attempt.as_ref(), &GroupLayout::whole())?;
        Ok(quote! {
            AROUND.token::<#batch>(haystack, at, waste, #attempt).map_or(
                (0, at), |hit| (hit.verdict, hit.spans[0][1])
            )
        })
    }

    fn around(&mut self, plan: &AroundPlan<'_>) -> Result<(), Error> {
        let Searching { nfa, tracker, entrances, owing, starts, .. } = plan.searching;
        let alphabet = &self.compiler.pipeline.alphabet;
        self.ordered_in(Storage::of_owing(plan.searching, alphabet)?, nfa, Preference::First);
        let Typed { ty, value } = scanner(self, plan.scanner.as_ref().map(|scanner| &scanner.plan));
        let [shortest, longest] =
            plan.scanner.as_ref().map_or([0; 2], |AroundScanner { lead, .. }| *lead).map(length);
        let (row, targets) = if entrances.len() > 1 {
            (alphabet.class_count(), &tracker.targets[..])
        } else {
            (0, &[][..])
        };
        let (classes, row, targets, reach) =
            (self.classes(), number(row), cells(targets.iter().copied(), 4), bound(tracker.reach));
        let entries = cells(entrances.iter().flat_map(|one| [one.attempt.0, one.sweep.0]), 4);
        let obligations =
            cells(owing.iter().flat_map(|one| [one.state.0, one.opposite.0, one.met.0]), 4);
        let (at_edge, reads_far, simulates) =
            (*starts == Starts::AtEdge, plan.reads_far(), plan.attempt.is_none());
        self.add(quote! {
            const AROUND: &Around<#ty, Ordered> = &Around {
                tracker: Tracker {
                    decoder: DECODER,
                    classes: #classes,
                    row: #row,
                    targets: Cells::new(#targets),
                    reach: #reach
                },
                entries: Cells::new(#entries),
                obligations: Obligations(#obligations),
                candidates: &#value,
                lead: [#shortest, #longest],
                at_edge: #at_edge,
                reads_far: #reads_far,
                simulates: #simulates,
                simulation: ORDERED,
            };
        });
        Ok(())
    }

    /// Adds the function `name`, which finds the leftmost match with `groups`.
    fn around_find(
        &mut self,
        name: &str,
        plan: &AroundPlan<'_>,
        code: Option<&AttemptCode>,
        groups: &GroupLayout,
    ) -> Result<(), Error> {
        let (batch, attempt) = self.around_attempt(&format!("{name}_at"), plan, code, groups)?;
        let (name, count) = (ident(name), number(groups.list.len()));
        self.add(quote! {
            #[inline]
            pub fn #name(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Hit<#count>> {
                AROUND.find::<#count, #batch>(haystack, at, cursor, #attempt)
            }
        });
        Ok(())
    }

    /// How many slots a thread carries at once, and the closure that makes an attempt. `code`
    /// becomes the function `name`.
    fn around_attempt(
        &mut self,
        name: &str,
        plan: &AroundPlan<'_>,
        code: Option<&AttemptCode>,
        groups: &GroupLayout,
    ) -> Result<(TokenStream, TokenStream), Error> {
        let storage = Storage::of_owing(plan.searching, &self.compiler.pipeline.alphabet)?;
        let (batch, count) =
            (number(storage.batch(groups.places.len()).max(2)), number(groups.list.len()));
        let Some(AttemptCode { direct, results, moves }) = code else {
            return Ok((
                quote!(#batch),
                quote!(|state, start| AROUND.simulate::<#count, #batch>(haystack, state, start)),
            ));
        };
        let result = |(pattern, sources): &(PatternId, Vec<_>)| {
            let (verdict, spans) =
                (number(pattern.index() + 1), spans_until(sources[0], groups, &sources[1..]));
            quote!(Some(Hit { verdict: #verdict, spans: #spans }))
        };
        let (results, assignments) = (
            Vec::from_iter(results.iter().map(result)),
            Vec::from_iter(moves.iter().map(assignment)),
        );
        let printer = Printer {
            results: &results,
            moves: &assignments,
            failure: quote!(None::<Hit<#count>>),
            skip: quote!(skip),
        };
        let starts = direct.starts.iter().map(|&state| number(state));
        let run = printer.run_from(
            direct,
            || quote!((const { &[#(#starts),*] }).get(tracked).map_or(0, |&state| state)),
        );
        let (name, registers) = (ident(name), registers(&slots(groups), moves));
        self.add(quote! {
            #[inline]
            fn #name(haystack: &[u8], tracked: usize, start: usize) -> Attempted<#count> {
                let mut at = start;
                #registers
                let hit = #run;
                (hit, at)
            }
        });
        Ok((quote!(#batch), quote!(|state, start| #name(haystack, state, start))))
    }
}
