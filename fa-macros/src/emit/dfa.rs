//! A DFA as a `match` or as a table.

use fa_automata::stages::{Context, Dfa, Side, StateId, Verdict};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Module;
use crate::emit::tokens::{Typed, byte_ranges, cells, cells_of, ident, number, select};
use crate::layout::{ByteRange, LOOP_RANGES, VERDICT_CELLS};
use crate::plan::ranges;
use crate::plan::search::loops::skip_states;

/// A `match` with more arms than this slows the build, and is no longer readable.
const MOST_ARMS: usize = 600;

/// What the numbers that a machine reports stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reports {
    /// The first pattern's number plus one.
    Pattern,
    /// An index into the machine's lists of patterns.
    List,
}

impl Reports {
    /// The number for an input that ends in `state`.
    pub(super) fn at_end(self, dfa: &Dfa, state: StateId) -> u32 {
        self.of(dfa, dfa.output(state).at_end)
    }

    pub(super) fn of(self, dfa: &Dfa, verdict: Verdict) -> u32 {
        match self {
            Self::Pattern => dfa.patterns(verdict).first().map_or(0, |pattern| pattern.0 + 1),
            Self::List => verdict.0,
        }
    }
}

/// A value that implements the runtime's `Transitions`.
pub(super) struct EmittedDfa {
    pub ty: TokenStream,
    pub value: TokenStream,
    /// What the index of a state is multiplied by to give its number.
    pub stride: usize,
}

pub(super) fn suits_match(dfa: &Dfa) -> bool {
    let changes = |state| {
        dfa.row(state).chunk_by(|a, b| a == b).filter(|run| run[0] != StateId::DEAD).count()
    };
    dfa.live_states() <= MOST_ARMS && dfa.states().map(changes).sum::<usize>() <= 2 * MOST_ARMS
}

/// The bytes in each cell of the table of `dfa`.
pub(super) fn cell_width(dfa: &Dfa) -> usize {
    let patterns = dfa.verdicts.iter().flatten().map(|pattern| pattern.index() + 1).max();
    let largest = (dfa.outputs.len() * (dfa.classes + VERDICT_CELLS))
        .max(dfa.verdicts.len())
        .max(patterns.unwrap_or(0));
    if largest <= u16::MAX.into() { 2 } else { 4 }
}

impl Module<'_> {
    pub(super) fn table_parameters(&self, dfa: &Dfa) -> TokenStream {
        let (width, bytes) = (number(cell_width(dfa)), self.reads_bytes());
        quote!(#width, #bytes)
    }

    /// `starts` has the start state after each class, or nothing.
    pub(super) fn table(&mut self, dfa: &Dfa, starts: &[StateId], reports: Reports) -> EmittedDfa {
        let (stride, width) = (dfa.classes + VERDICT_CELLS, cell_width(dfa));
        let mut rows = vec![0; dfa.outputs.len() * stride];
        for (state, cells) in dfa.states().zip(rows.chunks_mut(stride)) {
            let (output, targets, mut class) = (dfa.output(state), dfa.row(state), 0);
            let verdicts = [output.at_end, output.matched].map(|verdict| reports.of(dfa, verdict));
            cells[dfa.classes..].copy_from_slice(&verdicts);
            while class < targets.len() {
                cells[class] = targets[class].0 * stride as u32;
                class += 1;
            }
        }
        let (classes, rows) = (self.classes(), cells_of(&rows, width));
        let starts = cells(starts.iter().map(|start| start.0 * stride as u32), width);
        let (parameters, row) = (self.table_parameters(dfa), number(stride));
        let value = quote! {
            Table {
                classes: #classes,
                rows: Cells::new(#rows),
                starts: Cells::new(#starts),
                stride: #row,
            }
        };
        EmittedDfa { ty: quote!(Table<#parameters>), value, stride }
    }

    /// Adds `dfa` as the unit struct `name`, whose `const fn`s are `match`es.
    pub(super) fn as_match(
        &mut self,
        name: &str,
        dfa: &Dfa,
        starts: &[StateId],
        reports: Reports,
    ) -> EmittedDfa {
        let live =
            dfa.states().filter(|&state| dfa.row(state).iter().any(|&to| to != StateId::DEAD));
        let arms = live.map(|state| {
            let (from, to) = (number(state.index()), self.select_state(dfa.row(state)));
            quote!(#from => #to,)
        });
        let at_end = verdicts(dfa, |state| reports.at_end(dfa, state));
        let matched = dfa.outputs.iter().any(|output| output.matched != Verdict::NONE).then(|| {
            let matched = verdicts(dfa, |state| reports.of(dfa, dfa.output(state).matched));
            quote!(#[inline] fn matched(&self, state: u32) -> u32 { #matched })
        });
        let start_after = (!starts.is_empty()).then(|| {
            let start = self.select_state(starts);
            quote!(#[inline] fn start_after(&self, symbol: char) -> u32 { #start })
        });
        let (name, bytes) = (ident(name), self.reads_bytes());
        let items = quote! {
            pub struct #name;
            impl #name {
                #[inline]
                const fn step(state: u32, symbol: char) -> u32 { match state { #(#arms)* _ => 0 } }
                #[inline]
                const fn ending(state: u32) -> u32 { #at_end }
            }
            impl Transitions for #name {
                const BYTES: bool = #bytes;
                #[inline] fn next(&self, state: u32, symbol: char) -> u32 { Self::step(state, symbol) }
                #[inline] fn at_end(&self, state: u32) -> u32 { Self::ending(state) }
                #matched
                #start_after
            }
        };
        self.add(items);
        EmittedDfa { ty: quote!(#name), value: quote!(#name), stride: 1 }
    }

    fn select_state(&self, by_class: &[StateId]) -> TokenStream {
        select(&self.compiler.symbols, by_class, |state| {
            let state = number(state.index());
            quote!(#state)
        })
    }

    /// Adds a searching DFA as a constant, and returns its name with its type. `passed`
    /// is the side of a position that the machine has come from.
    pub(super) fn searcher(
        &mut self,
        name: &str,
        dfa: &Dfa,
        passed: &Side,
        reports: Reports,
    ) -> Typed {
        let may_skip = self.compiler.accelerates() && reports == Reports::Pattern;
        let skips = if may_skip { skip_states(dfa, &self.compiler.symbols) } else { Vec::new() };
        let SearchOrder { dfa, names, last_final, last_match, last_skipping, last_idle } =
            SearchOrder::of(dfa, &Vec::from_iter(skips.iter().map(|(state, _)| *state)));
        let after = |context: &Context| dfa.start_after[*context as usize];
        let mut starts: Vec<StateId> = passed.of_class.iter().map(after).collect();
        let inside = Some(starts[0]).filter(|first| starts.iter().all(|start| start == first));
        starts.retain(|_| inside.is_none());

        let EmittedDfa { ty, value, stride } = if !self.compiler.accelerates() && suits_match(&dfa)
        {
            self.as_match(&format!("{name}Dfa"), &dfa, &starts, reports)
        } else {
            self.table(&dfa, &starts, reports)
        };
        let edge = number(dfa.start.index() * stride);
        let inside = inside.map(|state| number(state.index() * stride));
        let inside = inside.map_or(quote!(None), |state| quote!(Some(#state)));
        let [last_final, last_match, last_skipping, last_idle] =
            [last_final, last_match, last_skipping, last_idle].map(|index| number(index * stride));
        let entries = skips
            .iter()
            .map(|(state, stays)| skip_state(names[state.index()].index() * stride, stays));
        let Typed { ty: skips_ty, value: skips } = match skips[..] {
            [] => Typed::unit(quote!(NoSkips)),
            _ => Typed { ty: quote!(&'static [SkipState]), value: quote!(&[#(#entries),*]) },
        };
        let ty = quote!(Dfa<#ty, #skips_ty>);
        let name = ident(&name.to_uppercase());
        self.add(quote! {
            const #name: &#ty = &Dfa {
                decoder: DECODER,
                machine: #value,
                skips: #skips,
                start_at_edge: #edge,
                start_inside: #inside,
                last_final: #last_final,
                last_match: #last_match,
                last_skipping: #last_skipping,
                last_idle: #last_idle,
            };
        });
        Typed { ty, value: quote!(#name) }
    }
}

fn skip_state(state: usize, stays: &[ByteRange]) -> TokenStream {
    let leaves = ranges::exact(!ranges::members(stays));
    let [stays, leaves] =
        [stays, &leaves].map(|some| byte_ranges(&ranges::filled(some, LOOP_RANGES)));
    let state = number(state);
    quote!(SkipState { state: #state, stays: #stays, leaves: Ranges { offset: 0, ranges: #leaves } })
}

/// The body of a function of `state` that gives a verdict.
fn verdicts(dfa: &Dfa, verdict: impl Fn(StateId) -> u32) -> TokenStream {
    let mut reporting: Vec<_> = dfa.states().map(|state| (verdict(state), state)).collect();
    reporting.sort();
    let arms = reporting.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike[0].0 != 0).map(|alike| {
        let states = alike.iter().map(|(_, state)| number(state.index()));
        let verdict = number(alike[0].0 as usize);
        quote!(#(#states)|* => #verdict,)
    });
    quote!(match state { #(#arms)* _ => 0 })
}

/// A DFA with its states in the order that the runtime's `Dfa` expects.
struct SearchOrder {
    dfa: Dfa,
    /// What became of each state.
    names: Vec<StateId>,
    last_final: usize,
    last_match: usize,
    last_skipping: usize,
    last_idle: usize,
}

impl SearchOrder {
    fn of(dfa: &Dfa, skips: &[StateId]) -> Self {
        let mut skipping = Vec::new();
        let mut finals = vec![StateId::DEAD];
        let (mut matching, mut idle, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for state in dfa.states().skip(1) {
            let output = dfa.output(state);
            let is_final =
                || output.at_end == Verdict::NONE && dfa.row(state) == dfa.row(StateId::DEAD);
            match output.matched {
                Verdict::NONE if output.idle => idle.push(state),
                Verdict::NONE if skips.contains(&state) => skipping.push(state),
                Verdict::NONE => others.push(state),
                _ if is_final() => finals.push(state),
                _ => matching.push(state),
            }
        }
        let last_final = finals.len() - 1;
        let last_match = last_final + matching.len();
        let last_skipping = last_match + skipping.len();
        let last_idle = last_skipping + idle.len();
        let order = [finals, matching, skipping, idle, others].concat();
        let mut names = vec![StateId::DEAD; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(index, state)| names[state.index()] = StateId::new(index));
        Self {
            dfa: dfa.renumbered(&order, &names),
            names,
            last_final,
            last_match,
            last_skipping,
            last_idle,
        }
    }
}
