//! The constants of the vector scanners.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tokens::{bound, byte_ranges, bytes, length, number};
use crate::plan::runs::RunsPlan;
use crate::plan::scanner::{Probe, ScannerPlan, Test};

/// The type and the value of the runtime's `Scanner`.
pub(super) fn scanner(plan: &ScannerPlan) -> (TokenStream, TokenStream) {
    let (kind, probe) = match &plan.probe {
        Probe::Positions(tests) => {
            let tests = tests.iter().map(|(test, offset)| position(test, *offset));
            let pair = |first: TokenStream, second: TokenStream| quote!((#first, #second));
            tests.reduce(|all, next| (pair(all.0, next.0), pair(all.1, next.1))).unwrap_or_default()
        }
        Probe::Teddy(tables) => {
            let offsets = tables.iter().map(|(offset, _)| number((*offset).into()));
            let [lows, highs] =
                [0, 1].map(|half| tables.iter().map(move |table| bytes(&table.1[half])));
            let (count, teddy) = (
                number(tables.len()),
                quote!(Teddy { offsets: [#(#offsets),*], tables: [#([*#lows, *#highs]),*] }),
            );
            (quote!(Teddy<#count>), teddy)
        }
    };
    let look_back = plan.look_back.iter().map(|stretch| {
        let members =
            bytes(&[stretch.bytes.0.to_le_bytes(), stretch.bytes.1.to_le_bytes()].concat());
        let max = bound(stretch.max);
        quote!(LookBack { bytes: #members, max: #max })
    });
    (quote!(Scanner<#kind>), quote!(Scanner { probe: #probe, look_back: &[#(#look_back),*] }))
}

fn position(test: &Test, offset: u8) -> (TokenStream, TokenStream) {
    let offset = number(offset.into());
    match test {
        Test::Masked { ignored, value } => {
            let (ignored, value) = (number((*ignored).into()), Literal::byte_character(*value));
            (quote!(Masked), quote!(Masked { offset: #offset, ignored: #ignored, value: #value }))
        }
        Test::Ranges(ranges) => {
            let (count, ranges) = (number(ranges.len()), byte_ranges(ranges));
            (quote!(Ranges<#count>), quote!(Ranges { offset: #offset, ranges: #ranges }))
        }
    }
}

pub(super) fn runs(plan: &RunsPlan) -> TokenStream {
    let (ranges, wide, whole) = (byte_ranges(&plan.ranges), bytes(&plan.wide), plan.whole);
    let (min, max) = (length(plan.min), bound(plan.max));
    quote! {
        Runs {
            alphabet: ALPHABET, ranges: #ranges, wide: #wide, min: #min, max: #max, whole: #whole
        }
    }
}
