//! The constants of the drivers that speed up a full-match DFA.

use fa_automata::stages::{Dfa, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::dfa::{Reports, cell_width};
use crate::emit::tokens::{Typed, bytes, cells_of, ident, number};
use crate::layout::{ByteRange, SKIP_LANES, VERDICT_CELLS, shift_field};
use crate::plan::full::columns::Columns;
use crate::plan::full::drivers::{Bytewise, Stepper};
use crate::plan::full::middle::Middle;

/// The runtime's `Bytewise`.
pub(in crate::emit) fn bytewise(dfa: &Dfa, plan: &Bytewise) -> Typed {
    let Typed { ty, value: stepper } = match &plan.stepper {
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
            Typed { ty: quote!(Rows<#width, false>), value: rows }
        }
    };
    let loops = plan.loops.iter().map(|(state, ranges)| {
        let lanes = ranges
            .iter()
            .flat_map(|range| [[range.first; SKIP_LANES], [range.width; SKIP_LANES]])
            .flatten();
        let (state, ranges) = (number(state.index()), bytes(&Vec::from_iter(lanes)));
        quote!(Loop { state: #state, ranges: #ranges })
    });
    let beyond_ascii = ident(&format!("{:?}", plan.beyond_ascii));
    let pads = plan.pads;
    let value = quote! {
        Bytewise {
            stepper: #stepper,
            loops: &[#(#loops),*],
            beyond_ascii: BeyondAscii::#beyond_ascii,
        }
    };
    Typed { ty: quote!(Bytewise<#ty, #pads>), value }
}

fn shift(dfa: &Dfa, columns: &Columns) -> Typed {
    let width = if dfa.outputs.len() as u32 * shift_field(4) <= u32::BITS { 4 } else { 8 };
    let field = u64::from(shift_field(width));
    let word = |targets: &Vec<StateId>| {
        targets.iter().rfold(0, |word, to| word << field | (u64::from(to.0) * field))
    };
    let words: Vec<_> = columns.targets.iter().map(|targets| word(targets).to_le_bytes()).collect();
    let mut rows = Vec::with_capacity(256 * width);
    columns
        .of_byte
        .iter()
        .for_each(|&column| rows.extend_from_slice(&words[usize::from(column)][..width]));
    let verdicts = dfa.states().map(|state| number(Reports::Pattern.at_end(dfa, state) as usize));
    let (rows, width) = (bytes(&rows), number(width));
    let value = quote!(Shift { rows: #rows, verdicts: &[#(#verdicts),*] });
    Typed { ty: quote!(Shift<#width>), value }
}

fn pairs(dfa: &Dfa, columns: &Columns) -> Typed {
    let (count, width) = (columns.targets.len(), cell_width(dfa));
    let stride = count * (count + 1) + VERDICT_CELLS;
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
        cells.extend_from_slice(&[Reports::Pattern.at_end(dfa, state), 0]);
    }
    let (classes, cells) = (bytes(&columns.of_byte), cells_of(&cells, width));
    let [count, width, stride] = [count, width, stride].map(number);
    let rows = quote! {
        Rows { classes: #classes, class_count: #count, cells: Cells::new(#cells), stride: #stride }
    };
    Typed { ty: quote!(Rows<#width, true>), value: rows }
}

/// The constant `MIDDLE`.
pub(in crate::emit) fn middle(plan: &Middle) -> TokenStream {
    let [head, state, tail] = [plan.head, plan.state.index(), plan.tail].map(number);
    let mut members = [0; 256];
    plan.members.iter().for_each(|byte| members[usize::from(byte)] = 1);
    let (members, filler) = (bytes(&members), plan.members.iter().next());
    quote! {
        const MIDDLE: &Middle = &Middle {
            head: #head,
            state: #state,
            members: #members,
            filler: [#filler; 8],
            tail: #tail,
        };
    }
}

pub(in crate::emit) fn fixed(positions: &[Vec<ByteRange>]) -> TokenStream {
    let most = positions.iter().map(Vec::len).max().unwrap_or(0);
    // A position with fewer ranges repeats them.
    let rows = |part: fn(&ByteRange) -> u8| {
        let row = move |index| {
            positions.iter().map(|ranges| part(&ranges[index % ranges.len()])).collect::<Vec<_>>()
        };
        (0..most).map(move |index| bytes(&row(index)))
    };
    let (lows, widths) = (rows(|range| range.first), rows(|range| range.width));
    let (length, most) = (number(positions.len()), number(most));
    quote! {
        const FIXED: &Fixed<#length, #most> = &Fixed { lows: [#(#lows),*], widths: [#(#widths),*] };
    }
}
