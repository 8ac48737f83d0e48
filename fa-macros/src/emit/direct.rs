//! A [`Direct`] machine as nested `match`es.
//!
//! Each label is a block that ends just before its state's code, so `break` is a jump forward to
//! it. A jump backward goes through the `match` on `state`, unless it stays within one label.

use fa_automata::stages::Encoding;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::tokens::{byte_ranges, bytes, number, select_optional, symbol_pattern, symbol_ranges};
use crate::plan::Compiler;
use crate::plan::direct::{Arm, Direct};
use crate::plan::ranges::{self, HIGH};
use crate::plan::symbols::WIDE;

const SKIP_RANGES: usize = 4;
/// From this many ranges on, an arm is tested by a table.
const LOOKUP_RANGES: usize = 3;
const LOOKUP_SYMBOLS: usize = 256;
/// A state with more arms becomes a jump through a table.
const FEW_ARMS: usize = 5;

pub(super) struct Coder<'a> {
    pub compiler: &'a Compiler,
    pub direct: &'a Direct,
    /// The value of the run for each result.
    pub results: &'a [TokenStream],
    /// The statement for each list of moves.
    pub moves: &'a [TokenStream],
    /// States that are so often next that a branch for them beats a jump through a table.
    pub likely: &'a [usize],
    /// The value of a run that finds no match.
    pub failure: TokenStream,
}

fn label(kind: &str, state: usize) -> Lifetime {
    Lifetime::new(&format!("'{kind}{state}"), Span::call_site())
}

fn lookup(ranges: &[(u32, u32)]) -> TokenStream {
    let mut members =
        vec![0; ranges.iter().fold(256, |length, range| length.max(range.1 as usize + 1))];
    ranges.iter().for_each(|&(low, high)| members[low as usize..=high as usize].fill(1));
    let members = bytes(&members);
    quote!(Some(symbol) if is_member(#members, symbol))
}

impl Coder<'_> {
    /// An expression that runs the machine over `haystack`, moving `at` along.
    pub(super) fn run(&self) -> TokenStream {
        let (Direct { starts, labels, .. }, failure) = (self.direct, &self.failure);
        let mut entries = starts.clone();
        let bodies: Vec<_> =
            (0..labels.len()).map(|place| self.state(labels[place], place, &mut entries)).collect();
        entries.sort_unstable();
        entries.dedup();

        let jumps = entries.iter().enumerate().map(|(index, &state)| {
            let (number, block) = (number(state), label("to", state));
            if index + 1 < entries.len() {
                quote!(#number => break #block,)
            } else {
                quote!(_ => break #block,)
            }
        });
        let behind = quote!(ALPHABET.behind(haystack, at));
        let start = select_optional(&self.compiler.symbols, &behind, starts, |&state| {
            let state = number(state);
            quote!(#state)
        });
        let dispatches = entries != labels[..1];
        let declaration = dispatches.then(|| quote!(let mut state: u32 = #start;));
        let mut code = dispatches.then(|| quote!(match state { #(#jumps)* }));
        for (&state, body) in labels.iter().zip(bodies) {
            let block = label("to", state);
            let earlier = code.map(|code| quote!(#block: { #code }));
            code = Some(quote!(#earlier #body));
        }
        quote!({ #declaration let mut best = #failure; 'run: loop { #code } })
    }

    /// The code of `state`, which lies within the label in `place`. Labels that it jumps back to
    /// are added to `entries`.
    fn state(&self, state: usize, place: usize, entries: &mut Vec<usize>) -> TokenStream {
        let (symbols, arms) = (&self.compiler.symbols, &self.direct.states[state]);
        if self.direct.is_terminal(state) {
            return self.arm(state, &arms[0], false, place, entries);
        }
        let ranges: Vec<_> = arms.iter().map(|arm| symbol_ranges(symbols, &arm.classes)).collect();
        let has_wide =
            |index: &usize| ranges[*index].last().is_some_and(|range| range.1 >= WIDE as u32);
        let wide: Vec<usize> = (0..arms.len()).filter(has_wide).collect();
        let (by_byte, default) = match wide[..] {
            [only] if arms[only].action.target.is_none() => (true, only),
            _ => {
                let longest = (0..arms.len()).max_by_key(|&index| ranges[index].len());
                (symbols.encoding == Encoding::Bytes, longest.unwrap_or(0))
            }
        };
        let scattered = |&index: &usize| {
            index != default
                && !arms[index].at_end
                && self.compiler.is_tuned()
                && ranges[index].len() >= LOOKUP_RANGES
        };
        let is_likely = |&index: &usize| {
            arms.len() > FEW_ARMS
                && index != default
                && arms[index].action.target.is_some_and(|to| self.likely.contains(&to))
        };
        let has_few_symbols = symbols.classes.len() <= LOOKUP_SYMBOLS;
        let first = (0..arms.len()).find(is_likely).filter(|_| has_few_symbols);
        let last = (0..arms.len()).filter(scattered).max_by_key(|&index| ranges[index].len());
        let last = last.filter(|_| has_few_symbols && arms.len() <= FEW_ARMS);
        let others =
            (0..arms.len()).filter(|&index| ![first, last, Some(default)].contains(&Some(index)));
        let (mut code, mut taken) = (TokenStream::new(), Vec::new());
        for index in first.into_iter().chain(others).chain(last).chain([default]) {
            let (arm, some) = (&arms[index], symbol_pattern(&ranges[index]));
            taken.extend_from_slice(&ranges[index]);
            let pattern = match (arm.classes.is_empty(), arm.at_end) {
                _ if index == default => quote!(_),
                // With what earlier arms have taken, the table is the same in many states.
                _ if [first, last].contains(&Some(index)) => lookup(&taken),
                (true, _) => quote!(None),
                (false, true) => quote!(Some(#some) | None),
                (false, false) => quote!(Some(#some)),
            };
            let body = self.arm(state, arm, !by_byte && wide.contains(&index), place, entries);
            code.extend(quote!(#pattern => { #body }));
        }
        let step = if by_byte {
            quote!(match Alphabet::peek_byte(haystack, at) { #code })
        } else {
            let often = wide.iter().any(|&index| arms[index].action.target == Some(state));
            let peek =
                if often && self.compiler.is_tuned() { quote!(peek_often) } else { quote!(peek) };
            quote!(let (symbol, length) = ALPHABET.#peek(haystack, at); match symbol { #code })
        };
        let again = label("in", state);
        let loops = self.direct.labels[place] == state
            || arms.iter().any(|arm| arm.action.target == Some(state));
        if loops { quote!(#again: loop { #step }) } else { step }
    }

    fn arm(
        &self,
        state: usize,
        arm: &Arm,
        wide: bool,
        place: usize,
        entries: &mut Vec<usize>,
    ) -> TokenStream {
        let result = arm.action.result.map(|result| &self.results[result]);
        let Some(target) = arm.action.target else {
            return result.map_or(quote!(break 'run best;), |result| quote!(break 'run #result;));
        };
        let remember = result.filter(|_| self.remembers(arm)).map(|result| quote!(best = #result;));
        let moves = arm.action.moves.map(|moves| &self.moves[moves]);
        let length = if wide { quote!(length) } else { quote!(1) };
        let (again, block, number) = (label("in", target), label("to", target), number(target));
        let jump = match self.direct.labels.iter().position(|&label| label == target) {
            _ if target == state => {
                let skip = self.skip(arm);
                quote!(#skip continue #again;)
            }
            Some(other) if other == place => quote!(continue #again;),
            Some(other) if other > place => quote!(break #block;),
            Some(_) => {
                entries.push(target);
                quote!(state = #number; continue 'run;)
            }
            None => self.state(target, place, entries),
        };
        quote!(#remember #moves at += #length; #jump)
    }

    /// Whether the run may have to come back to the match that ends before `arm`.
    fn remembers(&self, arm: &Arm) -> bool {
        arm.action.result.is_some()
            && arm.action.target.is_some_and(|to| !self.direct.always_matches(to))
    }

    /// A statement that passes the bytes that take the loop `arm`, if it does nothing else.
    fn skip(&self, arm: &Arm) -> Option<TokenStream> {
        if arm.action.moves.is_some() || self.remembers(arm) || !self.compiler.is_tuned() {
            return None;
        }
        let symbols = &self.compiler.symbols;
        let bytes = symbols.single_bytes(arm.classes.iter().copied());
        let wide = symbols.all_wide_text(|class| arm.classes.contains(&class));
        let ranges =
            byte_ranges(&ranges::inside(if wide { bytes | HIGH } else { bytes }, SKIP_RANGES));
        (bytes.count() > 1).then(|| quote!(at = skip(haystack, at, #ranges);))
    }
}
