//! The constants of the drivers that speed up a full-match DFA.

use fa_automata::stages::{Dfa, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::{Reports, cell_width};
use super::tokens::{bytes, cells_of, ident, number};
use crate::plan::full::{Bytewise, Columns, Stepper};
use crate::plan::ranges::ByteRange;

/// States, with the dead one, that fit a word of 32 bits at five bits each.
const NARROW_SHIFT_STATES: usize = 6;

/// The type and the value of the runtime's `Bytewise`.
pub(super) fn bytewise(dfa: &Dfa, plan: &Bytewise) -> (TokenStream, TokenStream) {
    let (kind, stepper) = match &plan.stepper {
        Stepper::Shift(columns) => shift(dfa, columns),
        Stepper::Pairs(columns) => pairs(dfa, columns),
        Stepper::Singles(classes) => {
            let (width, classes, count) =
                (number(cell_width(dfa)), bytes(classes), number(dfa.classes));
            let rows = quote! {
                Rows {
                    classes: #classes,
                    class_count: #count,
                    cells: FULL_TABLE.rows,
                    stride: FULL_TABLE.stride,
                }
            };
            (quote!(Rows<#width, false>), rows)
        }
    };
    let loops = plan.loops.iter().map(|(state, ranges)| {
        let lanes = ranges.iter().flat_map(|&(low, width)| [[low; 16], [width; 16]]).flatten();
        let (state, ranges) = (number(state.index()), bytes(&Vec::from_iter(lanes)));
        quote!(Loop { state: #state, ranges: #ranges })
    });
    let beyond_ascii = ident(&format!("{:?}", plan.beyond_ascii));
    let value = quote! {
        Bytewise {
            stepper: #stepper, loops: &[#(#loops),*], beyond_ascii: BeyondAscii::#beyond_ascii
        }
    };
    (quote!(Bytewise<#kind>), value)
}

fn verdict(dfa: &Dfa, state: StateId) -> u32 {
    Reports::Pattern.of(dfa, dfa.output(state).at_end)
}

fn shift(dfa: &Dfa, columns: &Columns) -> (TokenStream, TokenStream) {
    let (width, field) = if dfa.outputs.len() <= NARROW_SHIFT_STATES { (4, 5) } else { (8, 6) };
    let word = |targets: &Vec<StateId>| {
        targets.iter().rfold(0, |word, to| word << field | (u64::from(to.0) * field))
    };
    let words: Vec<_> = columns.targets.iter().map(|targets| word(targets).to_le_bytes()).collect();
    let mut rows = Vec::with_capacity(256 * width);
    columns
        .of_byte
        .iter()
        .for_each(|&column| rows.extend_from_slice(&words[usize::from(column)][..width]));
    let verdicts = dfa.states().map(|state| number(verdict(dfa, state) as usize));
    let (rows, width) = (bytes(&rows), number(width));
    (quote!(Shift<#width>), quote!(Shift { rows: Shift::rows(#rows), verdicts: &[#(#verdicts),*] }))
}

fn pairs(dfa: &Dfa, columns: &Columns) -> (TokenStream, TokenStream) {
    let (count, width) = (columns.targets.len(), cell_width(dfa));
    let stride = count * (count + 1) + 2;
    let row = |from: StateId| {
        columns.targets.iter().map(|targets| targets[from.index()].0 * stride as u32).collect()
    };
    let singles: Vec<Vec<u32>> = dfa.states().map(row).collect();
    let mut cells = Vec::new();
    for state in dfa.states() {
        cells.extend_from_slice(&singles[state.index()]);
        columns
            .targets
            .iter()
            .for_each(|first| cells.extend_from_slice(&singles[first[state.index()].index()]));
        cells.extend_from_slice(&[verdict(dfa, state), 0]);
    }
    let (classes, cells) = (bytes(&columns.of_byte), cells_of(&cells, width));
    let [count, width, stride] = [count, width, stride].map(number);
    let rows = quote! {
        Rows { classes: #classes, class_count: #count, cells: Cells::new(#cells), stride: #stride }
    };
    (quote!(Rows<#width, true>), rows)
}

pub(super) fn fixed(positions: &[Vec<ByteRange>]) -> TokenStream {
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
    quote! {
        const FIXED: &Fixed<#length, #most> = &Fixed { lows: [#(#lows),*], widths: [#(#widths),*] };
    }
}
