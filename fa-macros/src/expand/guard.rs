//! Turns a panic of the macro, which is always a bug of ours, into one error that helps.

use std::panic::{AssertUnwindSafe, catch_unwind};

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

/// How every such error begins.
pub const OUR_BUG: &str = "this is a bug in fa-runtime, not in your pattern";
/// Characters of the call that the error repeats.
const LONGEST_QUOTE: usize = 500;

/// What a user can try until the bug is mended.
#[derive(Clone, Copy)]
pub enum Avoidance {
    /// For a macro that emits machines.
    SimplerEngine,
    /// For a macro that has no option `engine`.
    Rewording,
}

/// Runs `expand`, which reads `call`.
pub fn guarded<T>(
    call: &TokenStream,
    avoidance: Avoidance,
    expand: impl FnOnce() -> Result<T>,
) -> Result<T> {
    catch_unwind(AssertUnwindSafe(expand)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown");
        let quote: String = call.to_string().chars().take(LONGEST_QUOTE).collect();
        let way_out = match avoidance {
            Avoidance::SimplerEngine => {
                "add the option `engine = nfa`, which gives the same answers by a simpler way"
            }
            Avoidance::Rewording => "write the pattern in another way",
        };
        let span = call.clone().into_iter().next().map_or(Span::call_site(), |first| first.span());
        let message = format!(
            "{OUR_BUG}\n    {quote}\nhelp: {way_out}\nnote: please report it, with this cause: \
             {cause}"
        );
        Err(Error::new(span, message))
    })
}

#[test]
fn a_panic_names_the_pattern_and_a_way_out() {
    let call = quote::quote!("(a+)b", bytes);
    let error =
        guarded::<()>(&call, Avoidance::SimplerEngine, || panic!("slot {}", 7)).unwrap_err();
    assert_eq!(error.clone().into_iter().count(), 1);
    for part in [OUR_BUG, "\"(a+)b\"", "`engine = nfa`", "slot 7"] {
        assert!(error.to_string().contains(part), "{error}");
    }
}
