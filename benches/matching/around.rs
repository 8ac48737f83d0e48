//! `find_iter` with look-around on each line, beside `fancy-regex`.

use divan::Bencher;
use fa_runtime::regex_dfa;

use crate::{each_field, inputs};

macro_rules! arounds {
    ($($name:ident: $pattern:tt on $input:expr;)*) => {$(
        mod $name {
            use super::*;

            fn peer() -> impl Fn(&str) -> usize + Sync {
                let peer = fancy_regex::Regex::new($pattern).unwrap();
                move |text| peer.find_iter(text).map(|found| found.unwrap().end()).sum()
            }

            #[divan::bench]
            fn auto(bencher: Bencher<'_, '_>) {
                let ours = |text: &str| regex_dfa!($pattern).find_iter(text).map(|found| found.end()).sum();
                each_field(bencher, &$input, peer(), ours);
            }

            #[divan::bench]
            fn fancy_regex(bencher: Bencher<'_, '_>) {
                each_field(bencher, &$input, peer(), peer());
            }
        }
    )*};
}

arounds! {
    tokens: r" ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+" on inputs::lines(&inputs::latin());
    password: r"^(?=.*[a-z])(?=.*\d)(?!.*\s).{8,}$" on inputs::fields(inputs::user);
    behind: r"(?<=Lake )\w+" on inputs::lines(&inputs::latin());
    ahead: r"\w+(?=,)" on inputs::lines(&inputs::latin());
    atomic: r"(?<![0-9.+-])(?>[+-]?[0-9]+(?:\.[0-9]+)?)" on inputs::fields(inputs::request);
}
