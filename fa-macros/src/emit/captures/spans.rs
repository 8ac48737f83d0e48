//! The functions that give the span of each group.

use std::collections::{BTreeMap, BTreeSet};

use fa_automata::Error;
use fa_automata::stages::{GroupLayout, Nfa, Place, Preference, Register, Source};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::Module;
use crate::emit::direct::Printer;
use crate::emit::tokens::{ident, length, number, select_optional};
use crate::plan::captures::choice::{CapturePlan, Ending, Moves, TaggedPlan};
use crate::plan::search::strategy::SearchPlan;

impl Module<'_> {
    /// Adds `captures` and `full_captures`, given `search` and `full`.
    pub fn captures(
        &mut self,
        plan: &CapturePlan,
        search: &SearchPlan,
        nfa: &Nfa,
        groups: &GroupLayout,
    ) -> Result<(), Error> {
        if matches!(plan, CapturePlan::Offsets) {
            self.fixed_captures(groups);
            return Ok(());
        }
        self.spans(plan, nfa, groups)?;
        let between =
            self.is_careful(search, nfa).then(|| self.group_parameters(nfa, groups)).transpose()?;
        let in_one_pass = |attempt: TokenStream| {
            let arguments = quote!(haystack, at, cursor, |start| #attempt(haystack, start));
            match &between {
                Some(parameters) => {
                    quote!(
                        search().groups(
                            #arguments,
                            |start, end| PIKE.groups::<#parameters>(haystack, start, end)
                        )
                    )
                }
                None => quote!(Some(search().find_with(#arguments)?.0)),
            }
        };
        let (anywhere, whole) = match plan {
            CapturePlan::Tagged(TaggedPlan { one_pass: true, .. }) => (
                in_one_pass(quote!(attempt)),
                quote!(attempt(haystack, 0).0.filter(|spans| spans[0][1] == haystack.len())),
            ),
            CapturePlan::Nfa if self.compiler.caches() => {
                let parameters = self.group_parameters(nfa, groups)?;
                (
                    in_one_pass(quote!(ORDERED.attempt_groups::<#parameters>)),
                    quote!(spans(haystack, 0, haystack.len())),
                )
            }
            _ => {
                let anywhere = quote! {
                    let found = find(haystack, at, cursor, Want::Span)?;
                    spans(haystack, found.start, found.end)
                };
                (anywhere, quote!(spans(haystack, 0, haystack.len())))
            }
        };
        self.add(quote! {
            #[inline]
            pub fn captures(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Spans> {
                #anywhere
            }
            #[inline]
            pub fn full_captures(haystack: &[u8]) -> Option<Spans> { #whole }
        });
        Ok(())
    }

    /// Adds `captures` and `full_captures`, given `find` and `full`, for groups at fixed offsets.
    pub fn fixed_captures(&mut self, groups: &GroupLayout) {
        let (count, spans) = (number(groups.list.len()), spans(groups, &[]));
        self.add(quote! {
            pub type Spans = [[usize; 2]; #count];
            #[inline]
            pub fn captures(haystack: &[u8], at: usize, cursor: &mut Cursor) -> Option<Spans> {
                let Found { start, end: at, .. } = find(haystack, at, cursor, Want::Span)?;
                Some(#spans)
            }
            #[inline]
            pub fn full_captures(haystack: &[u8]) -> Option<Spans> {
                let (start, at) = (0, haystack.len());
                if full_at_run_time(haystack) == 0 { None } else { Some(#spans) }
            }
        });
    }

    /// Adds `spans`, for a match whose ends are known; or `attempt`, for a machine that searches.
    pub fn spans(
        &mut self,
        plan: &CapturePlan,
        nfa: &Nfa,
        groups: &GroupLayout,
    ) -> Result<(), Error> {
        let count = number(groups.list.len());
        self.add(quote!(pub type Spans = [[usize; 2]; #count];));
        let body = match plan {
            CapturePlan::Offsets => {
                let spans = spans(groups, &[]);
                quote!(let at = end; Some(#spans))
            }
            CapturePlan::Nfa => {
                let parameters = self.group_parameters(nfa, groups)?;
                quote!(ORDERED.groups::<#parameters>(whole, start, end))
            }
            CapturePlan::Tagged(tagged) if tagged.one_pass => {
                let run = self.tagged(tagged, groups);
                self.add(quote! {
                    #[inline]
                    fn attempt(haystack: &[u8], start: usize) -> (Option<Spans>, usize) {
                        #run
                        (spans, at)
                    }
                });
                return Ok(());
            }
            CapturePlan::Tagged(tagged) => {
                let run = self.tagged(tagged, groups);
                quote!(let haystack = whole.get(..end)?; #run spans)
            }
        };
        self.add(quote! {
            #[inline]
            pub fn spans(whole: &[u8], start: usize, end: usize) -> Option<Spans> { #body }
        });
        Ok(())
    }

    /// Adds `ORDERED`, and returns the number of groups and how many slots its threads carry at
    /// once.
    fn group_parameters(&mut self, nfa: &Nfa, groups: &GroupLayout) -> Result<TokenStream, Error> {
        let batch = self.ordered(nfa, Preference::First)?.batch(groups.places.len() - 2);
        let [count, batch] = [groups.list.len(), batch].map(number);
        Ok(quote!(#count, #batch))
    }

    /// Statements that run the machine from `start`, and leave its result in `spans`.
    fn tagged(&self, plan: &TaggedPlan, groups: &GroupLayout) -> TokenStream {
        let some = |sources: &Vec<Source>| {
            let spans = spans(groups, sources);
            quote!(Some(#spans))
        };
        let result = |ending: &Ending| match ending {
            Ending::Always(sources) => some(sources),
            Ending::ByClass(all) => select_optional(
                &self.compiler.symbols,
                &quote!(DECODER.peek(whole, at).0),
                all,
                |one| one.as_ref().map_or(quote!(None), some),
            ),
        };
        let (results, moves): (Vec<_>, Vec<_>) = (
            plan.results.iter().map(result).collect(),
            plan.moves.iter().map(assignment).collect(),
        );
        let failure = quote!(None::<Spans>);
        let printer = Printer { results: &results, moves: &moves, failure, skip: quote!(skip) };
        let run = printer.run(&plan.direct, &self.compiler.symbols);

        let registers = registers(&groups.tracked(), &plan.moves);
        quote! {
            let mut at = start;
            #registers
            let spans = #run;
        }
    }
}

/// The declarations of the registers for `slots`, and of those that `moves` assign.
pub(in crate::emit) fn registers(slots: &[usize], moves: &[Moves]) -> TokenStream {
    let mut registers: BTreeSet<_> =
        slots.iter().map(|&slot| Register { slot, version: 0 }).collect();
    registers.extend(moves.iter().flatten().map(|one| one.0));
    let registers = registers.into_iter().map(name);
    quote!(#(let mut #registers = UNSET;)*)
}

pub(in crate::emit) fn assignment(moves: &Moves) -> TokenStream {
    let (to, from) = (moves.iter().map(|one| name(one.0)), moves.iter().map(|one| value(one.1)));
    if moves.len() == 1 { quote!(#(#to = #from;)*) } else { quote!((#(#to),*) = (#(#from),*);) }
}

/// Such as `open1` or `close2_1`.
fn name(Register { slot, version }: Register) -> Ident {
    let side = if slot % 2 == 0 { "open" } else { "close" };
    let version = if version == 0 { String::new() } else { format!("_{version}") };
    ident(&format!("{side}{}{version}", slot / 2))
}

fn value(source: Source) -> Ident {
    match source {
        Source::Here => ident("at"),
        Source::Register(register) => name(register),
    }
}

/// The spans of a match from `start` to `at`, given the source of each tracked slot.
fn spans(groups: &GroupLayout, sources: &[Source]) -> TokenStream {
    spans_until(Source::Here, groups, sources)
}

/// As [`spans`], for a match that has this `end`.
pub(in crate::emit) fn spans_until(
    end: Source,
    groups: &GroupLayout,
    sources: &[Source],
) -> TokenStream {
    // All of these are named first: in `((a+))b*`, slot 3 is placed after slot 5.
    let mut known = BTreeMap::from([(0, ident("start")), (1, value(end))]);
    known.extend(groups.tracked().into_iter().zip(sources.iter().copied().map(value)));
    let position = |(slot, place): (usize, &Place)| {
        let (base, sign, distance) = match *place {
            Place::Tracked => (&known[&slot], quote!(), 0),
            Place::After(base, distance) => (&known[&base], quote!(+), distance),
            Place::BeforeEnd(distance) => (&known[&1], quote!(-), distance),
        };
        let offset = (distance > 0).then(|| length(distance)).into_iter();
        quote!(#base #(#sign #offset)*)
    };
    let slots: Vec<_> = groups.places.iter().enumerate().map(position).collect();
    let pairs = slots.chunks(2).map(|pair| quote!([#(#pair),*]));
    quote!([#(#pairs),*])
}
