//! The constants of the vector scanners.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::tokens::{Typed, bound, byte_ranges, bytes, length, number};
use crate::plan::search::positions::{Position, Test};
use crate::plan::search::runs::RunsPlan;
use crate::plan::search::scanner::{ProbePlan, ScannerPlan};

/// The runtime's `Scanner`.
pub(in crate::emit) fn scanner(plan: &ScannerPlan) -> Typed {
    let Typed { ty, value: probe } = match &plan.probe {
        ProbePlan::Positions(tests) => {
            let tests = tests.iter().map(position);
            let pair = |first: TokenStream, second: TokenStream| quote!((#first, #second));
            let both = |all: Typed, next: Typed| Typed {
                ty: pair(all.ty, next.ty),
                value: pair(all.value, next.value),
            };
            tests.reduce(both).expect("a scanner has a test")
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
        let members =
            bytes(&[stretch.bytes.0.to_le_bytes(), stretch.bytes.1.to_le_bytes()].concat());
        let max = bound(stretch.max);
        quote!(LookBack { bytes: #members, max: #max })
    });
    Typed {
        ty: quote!(Scanner<#ty>),
        value: quote!(Scanner { probe: #probe, look_back: &[#(#look_back),*] }),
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
        Test::Ranges(ranges) => {
            let (count, ranges) = (number(ranges.len()), byte_ranges(ranges));
            Typed {
                ty: quote!(Ranges<#count>),
                value: quote!(Ranges { offset: #offset, ranges: #ranges }),
            }
        }
    }
}

pub(in crate::emit) fn runs(plan: &RunsPlan) -> TokenStream {
    let (ranges, wide, whole) = (byte_ranges(&plan.ranges), bytes(&plan.wide), plan.whole);
    let (min, max) = (length(plan.min), bound(plan.max));
    quote! {
        Runs {
            decoder: DECODER, ranges: #ranges, wide: #wide, min: #min, max: #max, whole: #whole
        }
    }
}
