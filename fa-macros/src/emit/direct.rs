//! Prints [`Direct`] code.
//!
//! Each label is a block that ends just before its state's code, so `break` is a jump forward to
//! it. A jump back goes round the outer loop, whose `match` on `state` jumps forward again.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::emit::tokens::{byte_ranges, bytes, number, select_optional, symbol_pattern};
use crate::plan::direct::code::{Advance, Code, Condition, Direct, Jump, Outcome, Reader, Switch};
use crate::plan::symbols::{SymbolRange, Symbols};

/// What the numbers in direct code stand for.
pub(super) struct Printer<'a> {
    /// The value of the run for each result.
    pub results: &'a [TokenStream],
    /// The statement for each list of moves.
    pub moves: &'a [TokenStream],
    /// The value of a run that finds no match.
    pub failure: TokenStream,
    /// The runtime's function that passes a run of bytes.
    pub skip: TokenStream,
}

/// The block that ends where the code of `state` begins.
fn block_before(state: usize) -> Lifetime {
    Lifetime::new(&format!("'to{state}"), Span::call_site())
}

/// The loop around the code of `state`.
fn loop_of(state: usize) -> Lifetime {
    Lifetime::new(&format!("'in{state}"), Span::call_site())
}

impl Printer<'_> {
    /// An expression that runs the machine over `haystack`, moving `at` along.
    pub(super) fn run(&self, direct: &Direct, symbols: &Symbols) -> TokenStream {
        let behind = quote!(DECODER.behind(haystack, at));
        self.run_from(direct, || {
            select_optional(symbols, &behind, &direct.starts, |&state| {
                number(state).into_token_stream()
            })
        })
    }

    /// As [`Self::run`], given the expression that picks the start state.
    pub(super) fn run_from(
        &self,
        direct: &Direct,
        start: impl FnOnce() -> TokenStream,
    ) -> TokenStream {
        let mut declaration = None;
        let mut code = None;
        if direct.dispatches() {
            let start = start();
            declaration = Some(quote!(let mut state: u32 = #start;));
            code = Some(dispatch(direct));
        }
        for (state, body) in &direct.labels {
            let block = block_before(*state);
            let earlier = code.map(|code| quote!(#block: { #code }));
            let body = self.code(direct, body);
            code = Some(quote!(#earlier #body));
        }
        let failure = &self.failure;
        quote!({ #declaration let mut best = #failure; 'run: loop { #code } })
    }

    fn code(&self, direct: &Direct, code: &Code) -> TokenStream {
        let Switch { state, repeats, reader, cases } = match code {
            Code::Stop(result) => return self.stop(*result),
            Code::Switch(switch) => switch,
        };
        let cases = cases.iter().map(|(condition, outcome)| {
            let pattern = pattern(condition);
            let body = match outcome {
                Outcome::Stop(result) => self.stop(*result),
                Outcome::Advance(advance) => self.advance(direct, advance),
            };
            quote!(#pattern => { #body })
        });
        let decoded =
            |peek| quote!(let (symbol, length) = DECODER.#peek(haystack, at); match symbol);
        let head = match reader {
            Reader::Byte => quote!(match Decoder::peek_byte(haystack, at)),
            Reader::Character => decoded(quote!(peek)),
            Reader::OftenWide => decoded(quote!(peek_often)),
        };
        let step = quote!(#head { #(#cases)* });
        let label = loop_of(*state);
        if *repeats { quote!(#label: loop { #step }) } else { step }
    }

    fn stop(&self, result: Option<usize>) -> TokenStream {
        let value = result.map_or(quote!(best), |result| self.results[result].clone());
        quote!(break 'run #value;)
    }

    fn advance(&self, direct: &Direct, advance: &Advance) -> TokenStream {
        let remembered = advance.remembers.map(|result| &self.results[result]).into_iter();
        let moves = advance.moves.map(|moves| &self.moves[moves]);
        let length = if advance.is_wide { quote!(length) } else { quote!(1) };
        let (skip, ranges) = (&self.skip, byte_ranges(&advance.skips));
        let skip = quote!(at = #skip(haystack, at, #ranges););
        let skip = match &advance.skips[..] {
            [] => quote!(),
            // After a longer character comes another, which these ranges would not pass.
            ranges if advance.is_wide && !ranges.iter().any(|range| range.contains(0xC2)) => {
                quote!(if length == 1 { #skip })
            }
            _ => skip,
        };
        let jump = match &advance.jump {
            Jump::Repeat(state) => {
                let label = loop_of(*state);
                quote!(continue #label;)
            }
            Jump::Forward(state) => {
                let label = block_before(*state);
                quote!(break #label;)
            }
            Jump::Back(state) => {
                let entry = direct.dispatches().then(|| number(*state)).into_iter();
                quote!(#(state = #entry;)* continue 'run;)
            }
            Jump::Inline(code) => self.code(direct, code),
        };
        quote! {
            #(best = #remembered;)* #moves at += #length; #skip #jump
        }
    }
}

fn dispatch(direct: &Direct) -> TokenStream {
    let jumps = direct.entries.iter().map(|state| {
        let is_last = direct.entries.last() == Some(state);
        let pattern = if is_last { quote!(_) } else { number(*state).into_token_stream() };
        let block = block_before(*state);
        quote!(#pattern => break #block,)
    });
    quote!(match state { #(#jumps)* })
}

fn pattern(condition: &Condition) -> TokenStream {
    match condition {
        Condition::Symbols { ranges, .. } if ranges.is_empty() => quote!(None),
        Condition::Symbols { ranges, or_end } => {
            let symbols = symbol_pattern(ranges);
            let end = or_end.then(|| quote!(| None));
            quote!(Some(#symbols) #end)
        }
        Condition::Lookup(ranges) => {
            let members = bytes(&membership(ranges));
            quote!(Some(symbol) if is_member(#members, symbol))
        }
        Condition::Otherwise => quote!(_),
    }
}

/// 1 for each symbol of `ranges`. It covers every byte, so that a byte needs no bounds check.
fn membership(ranges: &[SymbolRange]) -> Vec<u8> {
    let length = ranges.iter().fold(256, |length, &(_, last)| length.max(last as usize + 1));
    let mut members = vec![0; length];
    ranges.iter().for_each(|&(first, last)| members[first as usize..=last as usize].fill(1));
    members
}
