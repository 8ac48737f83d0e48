//! A DFA as a `match` or as a table.

use fa_automata::stages::{Context, Dfa, Encoding, Side, StateId, Verdict};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Module;
use super::tokens::{cells, cells_of, ident, number, select};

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
    pub(super) fn of(self, dfa: &Dfa, verdict: Verdict) -> u32 {
        match self {
            Self::Pattern => dfa.patterns(verdict).first().map_or(0, |pattern| pattern.0 + 1),
            Self::List => verdict.0,
        }
    }
}

/// A value that implements the runtime's `Machine`.
pub(super) struct Machine {
    pub kind: TokenStream,
    pub value: TokenStream,
    /// What the place of a state is multiplied by to give its number.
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
    let largest =
        (dfa.outputs.len() * (dfa.classes + 2)).max(dfa.verdicts.len()).max(patterns.unwrap_or(0));
    if largest <= u16::MAX.into() { 2 } else { 4 }
}

impl Module<'_> {
    pub(super) fn reads_bytes(&self) -> bool {
        self.compiler.symbols.encoding == Encoding::Bytes
    }

    pub(super) fn table_parameters(&self, dfa: &Dfa) -> TokenStream {
        let (width, bytes) = (number(cell_width(dfa)), self.reads_bytes());
        quote!(#width, #bytes)
    }

    /// `starts` has the start state after each class, or nothing.
    pub(super) fn table(&mut self, dfa: &Dfa, starts: &[StateId], reports: Reports) -> Machine {
        let (stride, width) = (dfa.classes + 2, cell_width(dfa));
        let mut rows = vec![0; dfa.outputs.len() * stride];
        for (state, cells) in dfa.states().zip(rows.chunks_mut(stride)) {
            let (output, targets, mut class) = (dfa.output(state), dfa.row(state), 0);
            (cells[stride - 2], cells[stride - 1]) =
                (reports.of(dfa, output.at_end), reports.of(dfa, output.matched));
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
        Machine { kind: quote!(Table<#parameters>), value, stride }
    }

    /// The body of a function of `state` and `symbol` that gives the next state.
    pub(super) fn transitions(&self, dfa: &Dfa) -> TokenStream {
        let live =
            dfa.states().filter(|&state| dfa.row(state).iter().any(|&to| to != StateId::DEAD));
        let arms = live.map(|state| {
            let (from, to) = (number(state.index()), self.select_state(dfa.row(state)));
            quote!(#from => #to,)
        });
        quote!(match state { #(#arms)* _ => 0 })
    }

    fn select_state(&self, by_class: &[StateId]) -> TokenStream {
        select(&self.compiler.symbols, by_class, |state| {
            let state = number(state.index());
            quote!(#state)
        })
    }

    /// The body of a function of `state` that gives a verdict.
    pub(super) fn verdicts(dfa: &Dfa, verdict: impl Fn(StateId) -> u32) -> TokenStream {
        let mut reporting: Vec<_> = dfa.states().map(|state| (verdict(state), state)).collect();
        reporting.sort();
        let arms =
            reporting.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike[0].0 != 0).map(|alike| {
                let states = alike.iter().map(|(_, state)| number(state.index()));
                let verdict = number(alike[0].0 as usize);
                quote!(#(#states)|* => #verdict,)
            });
        quote!(match state { #(#arms)* _ => 0 })
    }

    fn coded(&mut self, name: &Ident, dfa: &Dfa, starts: &[StateId], reports: Reports) -> Machine {
        let (next, bytes) = (self.transitions(dfa), self.reads_bytes());
        let at_end = Self::verdicts(dfa, |state| reports.of(dfa, dfa.output(state).at_end));
        let matched = Self::verdicts(dfa, |state| reports.of(dfa, dfa.output(state).matched));
        let start_after = (!starts.is_empty()).then(|| {
            let start = self.select_state(starts);
            quote!(#[inline] fn start_after(&self, symbol: char) -> u32 { #start })
        });
        self.add(quote! {
            pub struct #name;
            impl Machine for #name {
                const BYTES: bool = #bytes;
                #[inline] fn next(&self, state: u32, symbol: char) -> u32 { #next }
                #[inline] fn at_end(&self, state: u32) -> u32 { #at_end }
                #[inline] fn matched(&self, state: u32) -> u32 { #matched }
                #start_after
            }
        });
        Machine { kind: quote!(#name), value: quote!(#name), stride: 1 }
    }

    /// Adds a searching DFA as a constant, and returns that and the type of its machine. `passed`
    /// is the side of a position that the machine has come from.
    pub(super) fn searcher(
        &mut self,
        name: &str,
        dfa: &Dfa,
        passed: &Side,
        reports: Reports,
    ) -> (Ident, TokenStream) {
        let (dfa, lasts) = in_search_order(dfa);
        let after = |context: &Context| dfa.start_after[*context as usize];
        let mut starts: Vec<StateId> = passed.of_class.iter().map(after).collect();
        let inside = Some(starts[0]).filter(|first| starts.iter().all(|start| start == first));
        starts.retain(|_| inside.is_none());

        let Machine { kind, value, stride } = if !self.compiler.is_tuned() && suits_match(&dfa) {
            self.coded(&ident(&format!("{name}Machine")), &dfa, &starts, reports)
        } else {
            self.table(&dfa, &starts, reports)
        };
        let edge = number(dfa.start.index() * stride);
        let inside = inside.map(|state| number(state.index() * stride));
        let inside = inside.map_or(quote!(None), |state| quote!(Some(#state)));
        let [last_final, last_match, last_idle] = lasts.map(|place| number(place * stride));
        let name = ident(&name.to_uppercase());
        self.add(quote! {
            const #name: &Dfa<#kind> = &Dfa {
                alphabet: ALPHABET,
                machine: #value,
                start_at_edge: #edge,
                start_inside: #inside,
                last_final: #last_final,
                last_match: #last_match,
                last_idle: #last_idle,
            };
        });
        (name, kind)
    }
}

/// `dfa` with its states sorted by kind, and the place of the last final, matching and idle state.
fn in_search_order(dfa: &Dfa) -> (Dfa, [usize; 3]) {
    let mut kinds = [vec![StateId::DEAD], Vec::new(), Vec::new(), Vec::new()];
    for state in dfa.states().skip(1) {
        let output = dfa.output(state);
        let is_final =
            || output.at_end == Verdict::NONE && dfa.row(state) == dfa.row(StateId::DEAD);
        let kind = match output.matched {
            Verdict::NONE => 2 + usize::from(!output.idle),
            _ => usize::from(!is_final()),
        };
        kinds[kind].push(state);
    }
    let lasts = [1, 2, 3].map(|count| kinds[..count].iter().map(Vec::len).sum::<usize>() - 1);
    let (order, mut names) = (kinds.concat(), vec![StateId::DEAD; dfa.outputs.len()]);
    order.iter().enumerate().for_each(|(place, state)| names[state.index()] = StateId::new(place));
    (dfa.renumbered(&order, &names), lasts)
}
