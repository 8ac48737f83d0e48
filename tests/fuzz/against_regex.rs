//! Compares `fa-automata` with `regex`: full matches, searches and groups; and with a backtracker
//! where there is look-around. Also compares replacing, and takes each pattern through the whole
//! expansion of one of the macros.
//!
//! An input is a pattern and haystacks, with a NUL between them.
#![no_main]

include!("../support/stages.rs");

#[allow(dead_code)]
#[path = "../support/backtrack.rs"]
mod backtrack;
#[path = "../support/calls.rs"]
mod calls;
#[path = "../support/interpret.rs"]
mod interpret;
#[path = "../support/interpret_around.rs"]
mod interpret_around;
#[allow(dead_code)]
#[path = "../support/random.rs"]
mod random;
#[path = "../support/realistic.rs"]
mod realistic;

use std::sync::LazyLock;

use interpret::Machines;
use interpret_around::AroundMachine;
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
    let grown = match rng.u32(..3) {
        0 => random::Syntax::TEXT.pattern(&mut rng),
        1 => random::Syntax::AROUND.pattern(&mut rng),
        _ => realistic::pattern(&mut rng),
    };
    let patterns = [first.to_owned(), grown];
    let (kind, options) = (random::pick(&mut rng, &calls::Macro::ALL), calls::options(&mut rng));
    kind.expand(random::pick(&mut rng, &[&patterns[..1], &patterns[1..], &patterns]), &options);
    for pattern in patterns {
        let (plain, around) = (Machines::new(&pattern), AroundMachine::new(&pattern));
        let grown = [(); 8].map(|()| random::text(&mut rng));
        for text in texts.iter().copied().chain([first]).chain(grown.iter().map(String::as_str)) {
            plain.iter().for_each(|machines| machines.compare(text));
            around.iter().for_each(|machine| machine.compare(text));
        }
    }
});
