//! The `const fn` that tests a whole haystack, and the same machine for streams.

use std::convert::Infallible;

use fa_automata::stages::{Dfa, Encoding, Nfa};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::dfa::{EmittedDfa, Reports, suits_match};
use crate::emit::full::drivers::{bytewise, fixed, middle};
use crate::emit::tokens::{Typed, bound, length, number};
use crate::plan::Extent;
use crate::plan::full::columns::BeyondAscii;
use crate::plan::full::drivers::{Counted, Drivers, FullPlan};

/// A lower bound below this saves less than its branch costs.
const USEFUL_LEAST_LENGTH: usize = 16;

impl Module<'_> {
    /// Adds `full`, which gives a verdict.
    pub fn full(&mut self, plan: &FullPlan, nfa: &Nfa) {
        let mut body = match (&plan.dfa, &plan.drivers) {
            (None, _) => {
                self.bits("FULL_BITS", nfa, Extent::Whole);
                quote!(FULL_BITS.verdict(haystack))
            }
            (Some(dfa), None) if suits_match(dfa) => self.run_match(dfa),
            (Some(dfa), None) => self.run_table(dfa),
            (Some(dfa), Some(drivers)) => self.run_drivers(dfa, drivers, None),
        };
        if let Some(counted) = &plan.counted {
            body = self.run_counted(counted);
        }
        let too_long = plan.max_length.map(length).map(|max| quote!(haystack.len() > #max));
        let min = (plan.min_length >= USEFUL_LEAST_LENGTH).then(|| length(plan.min_length));
        let tests = too_long.into_iter().chain(min.map(|min| quote!(haystack.len() < #min)));
        self.add(quote! {
            #[inline]
            pub const fn full(haystack: &[u8]) -> u32 { #(if #tests { return 0; })* #body }
        });
    }

    /// Adds `full_at_run_time`, for a caller that is no `const fn`. It takes the cache before a
    /// large table. `full` has to be there if [`FullPlan::suits_run_time`].
    pub fn full_at_run_time(&mut self, plan: &FullPlan, nfa: &Nfa) {
        if plan.suits_run_time(self.compiler) {
            return self.full_at_any_time();
        }
        let machine = self.unordered("FULL_BITS", nfa, Extent::Whole).value;
        self.add(quote!(
            #[inline] pub fn full_at_run_time(haystack: &[u8]) -> u32 {
                #machine.verdict(haystack)
            }
        ));
    }

    /// Adds `full_at_run_time` as the same as `full`.
    pub fn full_at_any_time(&mut self) {
        self.add(quote!(
            #[inline]
            pub fn full_at_run_time(haystack: &[u8]) -> u32 {
                full(haystack)
            }
        ));
    }

    /// Adds `FULL_STREAM`, given `full`.
    pub fn full_stream(&mut self, plan: &FullPlan, nfa: &Nfa) {
        let Typed { ty, value } = match &plan.dfa {
            None => self.unordered("FULL_BITS", nfa, Extent::Whole),
            Some(dfa) => {
                let edges =
                    if suits_match(dfa) { self.full_match(dfa) } else { self.full_table(dfa) };
                let Typed { ty: driver_ty, value: driver } = match plan.drivers {
                    None => Typed::unit(quote!(())),
                    Some(_) => {
                        let parameters = self.table_parameters(dfa);
                        Typed {
                            ty: quote!(BytesThenTable<FullBytewise, #parameters>),
                            value: quote!(BytesThenTable { bytewise: BYTEWISE, table: FULL_TABLE }),
                        }
                    }
                };
                let EmittedDfa { ty, value, stride } = edges;
                let start = number(dfa.start.index() * stride);
                Typed {
                    ty: quote!(Whole<#ty, #driver_ty>),
                    value: quote!(
                        &Whole { decoder: DECODER, machine: #value, start: #start, driver: #driver }
                    ),
                }
            }
        };
        self.add(quote!(pub type FullStream = #ty; pub const FULL_STREAM: &FullStream = #value;));
    }

    /// `FullDfa`, which is added on first use.
    fn full_match(&mut self, dfa: &Dfa) -> EmittedDfa {
        if self.lacks("FullDfa") {
            self.as_match("FullDfa", dfa, &[], Reports::Pattern);
        }
        EmittedDfa { ty: quote!(FullDfa), value: quote!(FullDfa), stride: 1 }
    }

    /// `FULL_TABLE`, which is added on first use.
    fn full_table(&mut self, dfa: &Dfa) -> EmittedDfa {
        if self.lacks("FULL_TABLE") {
            let EmittedDfa { ty, value, .. } = self.table(dfa, &[], Reports::Pattern);
            self.add(quote!(const FULL_TABLE: &#ty = &#value;));
        }
        let parameters = self.table_parameters(dfa);
        let stride = dfa.classes + crate::layout::VERDICT_CELLS;
        EmittedDfa { ty: quote!(Table<#parameters>), value: quote!(*FULL_TABLE), stride }
    }

    fn run_match(&mut self, dfa: &Dfa) -> TokenStream {
        self.full_match(dfa);
        let start = number(dfa.start.index());
        quote! {
            let (mut state, mut at) = (#start, 0);
            while at < haystack.len() && state != 0 {
                let (symbol, length) = DECODER.read(haystack, at);
                state = FullDfa::step(state, symbol);
                at += length;
            }
            FullDfa::ending(state)
        }
    }

    fn run_table(&mut self, dfa: &Dfa) -> TokenStream {
        let start = number(dfa.start.index() * self.full_table(dfa).stride);
        quote!(FULL_TABLE.verdict(DECODER, #start, haystack))
    }

    fn run_counted(&mut self, counted: &Counted) -> TokenStream {
        let Ok(uncounted) = self.nested("uncounted", |module| {
            let body = module.run_drivers(&counted.dfa, &counted.drivers, Some(counted));
            module.add(quote!(#[inline] pub const fn full(haystack: &[u8]) -> u32 { #body }));
            Ok::<_, Infallible>(())
        });
        quote!(#uncounted::full(haystack))
    }

    /// With `counted`, the verdict also takes its bounds.
    fn run_drivers(
        &mut self,
        dfa: &Dfa,
        drivers: &Drivers,
        counted: Option<&Counted>,
    ) -> TokenStream {
        let by_table = self.run_table(dfa);
        let plan = drivers.bytewise.as_ref();
        let Typed { ty, value } = plan.map_or(Typed::unit(quote!(())), |plan| bytewise(dfa, plan));
        self.add(quote!(pub type FullBytewise = #ty; const BYTEWISE: &FullBytewise = &#value;));

        let within_bounds = |verdict: TokenStream, count: TokenStream| {
            let Some(&Counted { min, max, .. }) = counted else { return verdict };
            let (min, max) = (length(min), bound(max));
            quote!(#verdict & is_between(#count, #min, #max) as u32)
        };
        let count = |is_wide| {
            if is_wide { quote!(character_count(haystack)) } else { quote!(haystack.len()) }
        };
        let by_table =
            within_bounds(by_table, count(self.compiler.symbols.encoding == Encoding::Chars));
        let start = number(dfa.start.index());
        let (driver, decides) = match (&drivers.fixed, plan) {
            (Some(positions), _) => {
                self.add(fixed(positions));
                // Another length can match only through a character beyond ASCII.
                let is_ascii = plan.is_some_and(|plan| plan.beyond_ascii == BeyondAscii::Exact);
                (quote!(FIXED.verdict(haystack)), is_ascii)
            }
            (None, Some(plan)) => {
                let driver = match &plan.middle {
                    Some(only) => {
                        self.add(middle(only));
                        quote!(BYTEWISE.verdict_around(MIDDLE, #start, haystack))
                    }
                    None => quote!(BYTEWISE.verdict(#start, haystack)),
                };
                (driver, plan.beyond_ascii != BeyondAscii::Undecided)
            }
            (None, None) => return by_table,
        };
        let otherwise = if decides {
            quote!(0)
        } else if plan.is_some_and(|plan| plan.stand_ins) {
            let verdict = within_bounds(quote!(verdict), quote!(count));
            quote!(
                {
                    let (verdict, count) = BYTEWISE.wide_verdict(DECODER, #start, haystack);
                    #verdict
                }
            )
        } else {
            by_table
        };
        let takes_wide = plan.is_some_and(|plan| plan.beyond_ascii == BeyondAscii::ValidText);
        let decided = within_bounds(quote!(verdict), count(takes_wide));
        quote!(match #driver { Some(verdict) => #decided, None => #otherwise })
    }
}
