//! `find_iter` over a megabyte of made-up prose.

use divan::Bencher;
use fa_runtime::regex_dfa;
use regex::Regex;

use crate::{inputs, measure};

macro_rules! side {
    ($side:ident, $pattern:tt, $input:ident, $finder:expr) => {
        #[divan::bench]
        fn $side(bencher: Bencher<'_, '_>) {
            let (text, finder, reference) =
                (inputs::$input(), $finder, Regex::new($pattern).unwrap());
            let expected = |text: &str| {
                reference.find_iter(text).map(|found| found.start() ^ found.end()).sum()
            };
            measure(bencher, (&*text, text.len()), expected, |text| {
                finder.find_iter(text).map(|found| found.start() ^ found.end()).sum()
            });
        }
    };
}

macro_rules! searches {
    ($engine:ident: $($name:ident: $pattern:tt in $input:ident;)*) => {$(
        mod $name {
            use super::*;

            side!(auto, $pattern, $input, regex_dfa!($pattern));
            side!($engine, $pattern, $input, regex_dfa!($pattern, engine = $engine));
            side!(regex, $pattern, $input, Regex::new($pattern).unwrap());
        }
    )*};
}

searches! { plain:
    words: r"\w+" in latin;
    capitals: "[A-Z][a-z]+ [A-Z][a-z]+" in latin;
    nothing_rare: r"\w{5}\s\w{6}\s\w{7}" in latin;
    boundaries: r"\b\w+\b" in cyrillic;
    literal: "Lake Geneva" in latin;
    literal_any_case: "(?i)озеро байкал" in cyrillic;
    literal_choice: "Lake Geneva|Mount Kenya|River Jordan|Cape Horn|Easter Island" in latin;
    literal_suffix: "[a-z]+ing" in latin;
    literal_inner: r"[\w.+-]+@[\w.-]+" in latin;
    numbers_chinese: r"\d+" in chinese;
    slow_cyrillic: r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+" in cyrillic;
    slow_chinese: r"\p{Han}+\s\w" in chinese;
    slow_absent: r"\w+'\w+" in latin;
}

// These DFAs are too big to build whole. `engine = nfa` shows what they would cost without the
// cache.
searches! { nfa:
    large_gap: r"(?i)\blake.{0,60}the.{0,60}\." in latin;
    large_window: "[a-z]*e[a-z ]{16}t" in latin;
    large_counts: r"[a-z]{1,64}[ ,][a-z]{1,255}\." in latin;
}
