//! Compares `fa-automata` with `regex`: full matches, searches and groups. Also compares replacing.
//!
//! An input is a pattern and haystacks, with a NUL between them.
#![no_main]

#[path = "../support/interpret.rs"]
mod interpret;
#[allow(dead_code)]
#[path = "../support/random.rs"]
mod random;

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
    for pattern in [first.to_owned(), random::Syntax::TEXT.pattern(&mut rng)] {
        let Some(machines) = Machines::new(&pattern) else { continue };
        texts.iter().chain([&first]).for_each(|text| machines.compare(text));
        (0..8).for_each(|_| machines.compare(&random::text(&mut rng)));
    }
});
