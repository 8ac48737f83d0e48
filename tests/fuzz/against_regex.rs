//! Compares `fa-automata` with `regex`: full matches, searches and groups. Also compares replacing,
//! and takes each pattern through the whole expansion of one of the macros.
//!
//! An input is a pattern and haystacks, with a NUL between them.
#![no_main]

include!("../support/stages.rs");

#[path = "../support/calls.rs"]
mod calls;
#[path = "../support/interpret.rs"]
mod interpret;
#[allow(dead_code)]
#[path = "../support/random.rs"]
mod random;
#[path = "../support/realistic.rs"]
mod realistic;

use std::sync::LazyLock;

use interpret::Machines;
use regex::Regex;

fa_runtime::regex_dfa!(struct Replaced = r"(?<a>\w)(b*?)(?:\b(?<é>.))?|");
static REPLACED: LazyLock<Regex> = LazyLock::new(|| Regex::new(Replaced.as_str()).unwrap());

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut parts = input.split('\0');
    let (first, texts) = (parts.next().unwrap_or_default(), Vec::from_iter(parts));
    for text in &texts {
        assert_eq!(Replaced.replace_all(text, first), REPLACED.replace_all(text, first));
    }
    // Mutated text seldom has deep structure, so the input seeds a grammar as well.
    let seed = first.bytes().fold(0u64, |seed, byte| seed.wrapping_mul(257) ^ u64::from(byte));
    let mut rng = fastrand::Rng::with_seed(seed);
    let grown = if rng.bool() {
        random::Syntax::TEXT.pattern(&mut rng)
    } else {
        realistic::pattern(&mut rng)
    };
    let patterns = [first.to_owned(), grown];
    let (kind, options) = (random::pick(&mut rng, &calls::Macro::ALL), calls::options(&mut rng));
    kind.expand(random::pick(&mut rng, &[&patterns[..1], &patterns[1..], &patterns]), &options);
    for pattern in patterns {
        let Some(machines) = Machines::new(&pattern) else { continue };
        texts.iter().chain([&first]).for_each(|text| machines.compare(text));
        (0..8).for_each(|_| machines.compare(&random::text(&mut rng)));
    }
});
