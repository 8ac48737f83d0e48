//! A reader that gives 64 KiB at a time, beside the same text in memory.

use divan::Bencher;
use fa_runtime::regex_dfa;

use crate::{inputs, measure};

macro_rules! readers {
    ($($name:ident: $pattern:literal on $input:expr;)*) => {$(
        mod $name {
            use super::*;

            regex_dfa!(struct Subject = $pattern);

            fn at_once(text: &str) -> usize {
                Subject.find_iter(text).map(|found| found.end()).sum()
            }

            #[divan::bench]
            fn find_iter(bencher: Bencher<'_, '_>) {
                let text = $input;
                measure(bencher, (&*text, text.len()), at_once, at_once);
            }

            #[divan::bench]
            fn find_in(bencher: Bencher<'_, '_>) {
                let text = $input;
                measure(bencher, (&*text, text.len()), at_once, |text| {
                    let (mut matches, mut sum) = (Subject.find_in(text.as_bytes()), 0);
                    while let Some(found) = matches.next().unwrap() {
                        sum += found.end() as usize;
                    }
                    sum
                });
            }
        }
    )*};
}

fn log() -> String {
    inputs::megabyte(|rng| inputs::request(rng) + "\n")
}

readers! {
    addresses: r"\b(?:\d{1,3}\.){3}\d{1,3}\b" on log();
    failures: r"(?m)^.* 5\d\d$" on log();
    mail: r"[\w.+-]+@[\w.-]+" on inputs::json();
    strings: r#""(?:[^"\\]|\\.)*""# on inputs::json();
    words: r"\w+" on inputs::latin();
    names: "[A-Z][a-z]+ [A-Z][a-z]+" on inputs::latin();
    cyrillic: r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+" on inputs::cyrillic();
    lazy_dfa: r"[a-z]{1,64}[ ,][a-z]{1,255}\." on inputs::latin();
    no_prefilter: r"[\w.]{1,64}@\w{1,64}\.\w|Bearer +\S{8,99}|\w+ .{0,40}!" on log();
    look_ahead: r"\w+(?=,)" on inputs::latin();
    literal: "Lake Geneva" on inputs::latin();
    block: "(?s)BEGIN.*?END" on inputs::latin();
}
