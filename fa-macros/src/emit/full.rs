//! The `const fn` that tests a whole haystack, and the same machine for streams.

use fa_automata::stages::{Dfa, Encoding, Nfa, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::machine::{Machine, Reports, suits_match};
use super::tokens::{byte_ranges, bytes, ident, number};
use crate::plan::full::{BeyondAscii, Drivers, FullPlan, Loop};
use crate::plan::ranges::ByteRange;
use crate::plan::symbols::WIDE;

/// States, with the dead one, that fit a word of 32 bits at five bits each.
const NARROW_SHIFT_STATES: usize = 6;
/// A lower bound below this saves less than its branch costs.
const USEFUL_LEAST_LENGTH: usize = 16;

impl Module<'_> {
    /// Adds `full`, which gives a verdict, and with `streams`, `FULL_STREAM`.
    pub fn full(&mut self, plan: &FullPlan, nfa: &Nfa, streams: bool) {
        let (body, (kind, stream)) = match (&plan.dfa, &plan.drivers) {
            (None, _) => {
                let kind = self.bits("FULL_BITS", nfa, false);
                (quote!(FULL_BITS.verdict(haystack)), (kind, quote!(FULL_BITS)))
            }
            (Some(dfa), None) => self.bare(dfa),
            (Some(dfa), Some(drivers)) => self.tuned(dfa, drivers, streams),
        };
        let (min, max) = plan.bounds;
        let mut tests = Vec::from_iter(max.map(number).map(|max| quote!(haystack.len() > #max)));
        tests.extend(
            (min >= USEFUL_LEAST_LENGTH)
                .then(|| number(min))
                .map(|min| quote!(haystack.len() < #min)),
        );
        let bounds = (!tests.is_empty()).then(|| quote!(if #(#tests)||* { return 0; }));
        self.add(quote!(#[inline] pub const fn full(haystack: &[u8]) -> u32 { #bounds #body }));
        if streams {
            self.add(
                quote!(pub type FullStream = #kind; pub const FULL_STREAM: &FullStream = #stream;),
            );
        }
    }

    /// The machine as a `match`, if it suits one.
    fn readable(&mut self, dfa: &Dfa) -> Option<Machine> {
        suits_match(dfa).then(|| {
            let next = self.transitions(dfa);
            let at_end = Self::verdicts(dfa, |state| Reports::Pattern.of(dfa, dfa.output(state).at_end));
            self.add(quote! {
                #[inline] const fn next(state: u32, symbol: char) -> u32 { #next }
                #[inline] const fn at_end(state: u32) -> u32 { #at_end }
                pub struct FullMachine;
                impl Machine for FullMachine {
                    #[inline] fn next(&self, state: u32, symbol: char) -> u32 { next(state, symbol) }
                    #[inline] fn at_end(&self, state: u32) -> u32 { at_end(state) }
                }
            });
            Machine { kind: quote!(FullMachine), value: quote!(FullMachine), stride: 1 }
        })
    }

    /// Adds `FULL_TABLE`, and returns it with the call that runs it.
    fn full_table(&mut self, dfa: &Dfa, loops: &TokenStream) -> (Machine, TokenStream) {
        let Machine { kind, value, stride } = self.table(dfa, &[], Reports::Pattern);
        self.add(quote!(const FULL_TABLE: &#kind = &#value;));
        let start = number(dfa.start.index() * stride);
        let call = quote!(FULL_TABLE.verdict(ALPHABET, #loops, #start, haystack));
        (Machine { kind, value: quote!(*FULL_TABLE), stride }, call)
    }

    fn bare(&mut self, dfa: &Dfa) -> (TokenStream, (TokenStream, TokenStream)) {
        let start = number(dfa.start.index());
        let run = quote! {
            let (mut state, mut at) = (#start, 0);
            while at < haystack.len() && state != 0 {
                let (symbol, length) = ALPHABET.read(haystack, at);
                state = next(state, symbol);
                at += length;
            }
            at_end(state)
        };
        let (machine, body) = match self.readable(dfa) {
            Some(machine) => (machine, run),
            None => self.full_table(dfa, &quote!(&[])),
        };
        (body, whole(dfa, &machine, &quote!(()), &quote!(())))
    }

    fn tuned(
        &mut self,
        dfa: &Dfa,
        drivers: &Drivers,
        streams: bool,
    ) -> (TokenStream, (TokenStream, TokenStream)) {
        let (text_loops, byte_loops) = (loops(&drivers.loops, true), loops(&drivers.loops, false));
        self.add(quote!(const LOOPS: &[Loop] = #text_loops;));
        let (table, last_resort) = self.full_table(dfa, &quote!(LOOPS));

        let mut body = TokenStream::new();
        if let Some(positions) = &drivers.fixed {
            self.add(fixed(positions));
            body.extend(quote!(if let Some(verdict) = FIXED.verdict(haystack) {
                return verdict;
            }));
        }
        let shift_width = if dfa.outputs.len() <= NARROW_SHIFT_STATES { 4 } else { 8 };
        if let Some(beyond_ascii) = drivers.shift {
            self.shift(dfa, shift_width, beyond_ascii);
        }
        let start = number(dfa.start.index());
        body.extend(match drivers.shift {
            None => last_resort,
            Some(_) if drivers.fixed.is_some() => last_resort,
            Some(beyond_ascii) => {
                let otherwise = if beyond_ascii == BeyondAscii::Undecided { last_resort } else { quote!(0) };
                quote!(match SHIFT.verdict(#start, haystack) { Some(verdict) => verdict, None => #otherwise })
            }
        });

        let machine = streams.then(|| self.readable(dfa)).flatten().unwrap_or(table);
        let shift = if drivers.shift.is_some() { quote!(Some(SHIFT)) } else { quote!(None) };
        let (table, shift_width) = (self.table_parameters(dfa), number(shift_width));
        let byte_loops =
            if drivers.loops.iter().any(|one| one.wide) { byte_loops } else { quote!(LOOPS) };
        let driver = quote!(Tuned { table: FULL_TABLE, loops: #byte_loops, shift: #shift });
        (body, whole(dfa, &machine, &quote!(Tuned<#table, #shift_width>), &driver))
    }

    fn shift(&mut self, dfa: &Dfa, width: usize, beyond_ascii: BeyondAscii) {
        let (symbols, field) = (&self.compiler.symbols, if width == 4 { 5 } else { 6 });
        let word = |target: &dyn Fn(StateId) -> StateId| {
            dfa.states().fold(0, |word, state| {
                word | (u64::from(target(state).0) * field) << (u64::from(state.0) * field)
            })
        };
        let classes = self.compiler.pipeline.alphabet.classes();
        let by_class: Vec<u64> =
            classes.map(|class| word(&|state| dfa.next(state, class))).collect();
        let (stay, mut rows) = (word(&|state| state), Vec::with_capacity(256 * width));
        for byte in 0..256 {
            let word = match (byte, beyond_ascii) {
                _ if byte < WIDE || symbols.encoding == Encoding::Bytes => {
                    by_class[symbols.classes[byte].index()]
                }
                (..0xC0, BeyondAscii::ValidText) => stay,
                (_, BeyondAscii::ValidText) => by_class[symbols.classes[WIDE].index()],
                _ => 0,
            };
            rows.extend_from_slice(&word.to_le_bytes()[..width]);
        }
        let verdicts = dfa
            .outputs
            .iter()
            .map(|output| number(Reports::Pattern.of(dfa, output.at_end) as usize));
        let (rows, width, beyond_ascii) =
            (bytes(&rows), number(width), ident(&format!("{beyond_ascii:?}")));
        self.add(quote! {
            const SHIFT: &Shift<#width> = &Shift {
                rows: Shift::rows(#rows),
                verdicts: &[#(#verdicts),*],
                loops: LOOPS,
                beyond_ascii: BeyondAscii::#beyond_ascii,
            };
        });
    }
}

/// The type and the value of the runtime's `Whole`.
fn whole(
    dfa: &Dfa,
    machine: &Machine,
    driver_kind: &TokenStream,
    driver: &TokenStream,
) -> (TokenStream, TokenStream) {
    let Machine { kind, value, stride } = machine;
    let start = number(dfa.start.index() * stride);
    let value =
        quote!(&Whole { alphabet: ALPHABET, machine: #value, start: #start, driver: #driver });
    (quote!(Whole<#kind, #driver_kind>), value)
}

fn loops(loops: &[Loop], valid_text: bool) -> TokenStream {
    let loops = loops.iter().map(|one| {
        let (ranges, wide) = one.ranges(valid_text);
        let (state, ranges) = (number(one.state.index()), byte_ranges(&ranges));
        quote!(Loop { state: #state, ranges: &#ranges, wide: #wide })
    });
    quote!(&[#(#loops),*])
}

fn fixed(positions: &[Vec<ByteRange>]) -> TokenStream {
    let most = positions.iter().map(Vec::len).max().unwrap_or(0);
    // A position with fewer ranges repeats them.
    let rows = |part: fn(&ByteRange) -> u8| {
        let row = move |index| {
            positions.iter().map(|ranges| part(&ranges[index % ranges.len()])).collect::<Vec<_>>()
        };
        (0..most).map(move |index| bytes(&row(index)))
    };
    let (lows, widths) = (rows(|range| range.0), rows(|range| range.1));
    let (length, most) = (number(positions.len()), number(most));
    quote!(const FIXED: &Fixed<#length, #most> = &Fixed { lows: [#(#lows),*], widths: [#(#widths),*] };)
}
