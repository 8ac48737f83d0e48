//! The calls that programs make most: `is_match` and `captures` on a field or a line, and
//! `replace_all` in a line.

use divan::{Bencher, black_box};
use fa_runtime::{compat, regex_dfa};
use regex::Regex;

use crate::{each_field, inputs};

macro_rules! calls {
    ($call:ident { $($name:ident: $pattern:tt on $input:expr;)* }) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn auto(bencher: Bencher<'_, '_>) {
                let (ours, peer) = (regex_dfa!($pattern), Regex::new($pattern).unwrap());
                each_field(bencher, &$input, $call!(peer), $call!(ours));
            }

            #[divan::bench]
            fn compat(bencher: Bencher<'_, '_>) {
                // The compiler must not see which pattern it is, as it cannot in a table of rules.
                let (ours, peer) = (black_box(compat::regex!($pattern)), Regex::new($pattern).unwrap());
                each_field(bencher, &$input, $call!(peer), $call!(ours));
            }

            #[divan::bench]
            fn regex(bencher: Bencher<'_, '_>) {
                let peer = Regex::new($pattern).unwrap();
                each_field(bencher, &$input, $call!(peer), $call!(peer));
            }
        }
    )*};
}

macro_rules! is_match {
    ($pattern:ident) => {
        |text| $pattern.is_match(text).into()
    };
}

macro_rules! replace_all {
    ($pattern:ident) => {
        |text| $pattern.replace_all(text, "_").len()
    };
}

macro_rules! captures {
    ($pattern:ident) => {
        |text| $pattern.captures(text).map_or(0, |groups| groups[2].len())
    };
}

calls!(is_match {
    field_email: r"^[\w.+-]+@[\w-]+\.[\w.]+$" on inputs::fields(inputs::email);
    field_date: r"^\d{4}-\d{2}-\d{2}$" on inputs::fields(inputs::date);
    field_counted: r"^\w{3,16}$" on inputs::fields(inputs::user);
    field_cyrillic: r"^\p{Lu}\p{Ll}+$" on inputs::fields(inputs::cyrillic_name);
    line_digits: r"\d{3}" on inputs::lines(&inputs::latin());
    line_word: "(?i)geneva" on inputs::lines(&inputs::latin());
    line_nothing_rare: r"\w{5}\s\w{6}\s\w{7}" on inputs::lines(&inputs::latin());
    line_cyrillic: r"\w{5}\s\w{6}\s\w{7}" on inputs::lines(&inputs::cyrillic());
    line_slow_cyrillic: r"\p{Lu}{2}" on inputs::lines(&inputs::cyrillic());
});

calls!(replace_all {
    replace_spaces: r"\s+" on inputs::lines(&inputs::latin());
    replace_numbers: "[0-9]+" on inputs::lines(&inputs::latin());
});

calls!(captures {
    captures_email: r"^([\w.+-]+)@([\w-]+)\.([\w.]+)$" on inputs::fields(inputs::email);
    captures_names: "([A-Z][a-z]+) ([A-Z][a-z]+)" on inputs::lines(&inputs::latin());
});
