//! The constants of the vector scanners.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::Module;
use crate::emit::tokens::{Typed, bound, byte_ranges, byte_set, bytes, length, number};
use crate::layout::{LEAD_RANGES, LOOP_RANGES};
use crate::plan::ranges::filled;
use crate::plan::search::loops::long_run;
use crate::plan::search::positions::{Position, Test};
use crate::plan::search::runs::{LeadRanges, RunsPlan};
use crate::plan::search::scanner::{ProbePlan, ScannerPlan};

/// The runtime's `Scanner`, or without a plan, what stands in for one.
pub(in crate::emit) fn scanner(module: &mut Module<'_>, plan: Option<&ScannerPlan>) -> Typed {
    let Some(plan) = plan else { return Typed::unit(quote!(Everywhere)) };
    let Typed { ty, value: probe } = match &plan.probe {
        ProbePlan::Positions { rarest, others }
            if others.is_empty()
                && matches!(
                    rarest[..],
                    [Position { test: Test::Masked { ignored: 0, .. }, .. }]
                ) =>
        {
            let Typed { value, .. } = position(&rarest[0]);
            Typed {
                ty: quote!(Lone),
                value: quote!(Lone { offset: #value.offset, value: #value.value }),
            }
        }
        ProbePlan::Positions { rarest, others } => {
            let tests = rarest.iter().map(position);
            let pair = |first: TokenStream, second: TokenStream| quote!((#first, #second));
            let both = |all: Typed, next: Typed| Typed {
                ty: pair(all.ty, next.ty),
                value: pair(all.value, next.value),
            };
            let Typed { ty, value } = tests.reduce(both).expect("a scanner has a test");
            if others.is_empty() {
                Typed { ty, value }
            } else {
                let offsets =
                    rarest.iter().map(|one| one.offset).chain(others.iter().map(|other| other[0]));
                let (last, others) =
                    (number(offsets.fold(0, u8::max).into()), bytes(others.as_flattened()));
                let value =
                    quote!(Confirmed { probe: #value, others: #others, last_offset: #last });
                Typed { ty: quote!(Confirmed<#ty>), value }
            }
        }
        ProbePlan::Stencil(stencil) => {
            module.mask_program("WindowProgram", &stencil.program);
            let (classes, length) = (number(stencil.program.classes.len()), number(stencil.length));
            Typed {
                ty: quote!(Stencil<WindowProgram, #classes, #length>),
                value: quote!(Stencil(WindowProgram)),
            }
        }
        ProbePlan::Teddy(tables) => {
            let offsets = tables.iter().map(|column| number(column.offset.into()));
            let [lows, highs] =
                [0, 1].map(|half| tables.iter().map(move |column| bytes(&column.tables[half])));
            let (count, teddy) = (
                number(tables.len()),
                quote!(Teddy { offsets: [#(#offsets),*], tables: [#([*#lows, *#highs]),*] }),
            );
            Typed { ty: quote!(Teddy<#count>), value: teddy }
        }
    };
    let look_back = plan.look_back.iter().map(|stretch| {
        let members = byte_set(stretch.bytes);
        let max = bound(stretch.max);
        let ranges = long_run(stretch.bytes).filter(|_| stretch.is_long());
        let ranges = ranges.map(|ranges| byte_ranges(&filled(&ranges, LOOP_RANGES)));
        let ranges = ranges.map_or(quote!(None), |ranges| quote!(Some(#ranges)));
        quote!(LookBack { bytes: #members, max: #max, ranges: #ranges })
    });
    Typed {
        ty: quote!(Scanner<#ty>),
        value: quote!(Scanner { probe: &#probe, look_back: &[#(#look_back),*] }),
    }
}

fn position(Position { test, offset, .. }: &Position) -> Typed {
    let offset = number((*offset).into());
    match test {
        Test::Masked { ignored, value } => {
            let (ignored, value) = (number((*ignored).into()), Literal::byte_character(*value));
            Typed {
                ty: quote!(Masked),
                value: quote!(Masked { offset: #offset, ignored: #ignored, value: #value }),
            }
        }
        Test::Ranges(ranges) | Test::Scattered(_, ranges) => {
            let (count, ranges) = (number(ranges.len()), byte_ranges(ranges));
            let value = quote!(Ranges { offset: #offset, ranges: #ranges });
            let Test::Scattered(tables, _) = test else {
                return Typed { ty: quote!(Ranges<#count>), value };
            };
            let [lows, highs] = tables.map(|table| bytes(&table));
            Typed {
                ty: quote!(Scattered<#count>),
                value: quote!(Scattered { tables: [*#lows, *#highs], around: #value }),
            }
        }
    }
}

pub(in crate::emit) fn runs(plan: &RunsPlan) -> TokenStream {
    let (ranges, wide, whole) = (byte_ranges(&plan.ranges), bytes(&plan.wide), plan.whole);
    let LeadRanges { certain, doubtful } = &plan.leads;
    let any_certain = !certain.is_empty();
    let [certain, doubtful] = [if any_certain { certain } else { doubtful }, doubtful]
        .map(|ranges| byte_ranges(&filled(ranges, LEAD_RANGES)));
    let (min, max) = (length(plan.min), bound(plan.max));
    quote! {
        Runs {
            decoder: DECODER,
            ranges: #ranges,
            wide: #wide,
            leads: LeadRanges { certain: #certain, doubtful: #doubtful, any_certain: #any_certain },
            min: #min,
            max: #max,
            whole: #whole,
        }
    }
}
