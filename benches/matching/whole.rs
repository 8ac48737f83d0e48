//! Tests and captures of whole inputs: many short fields, or one of a megabyte.

use divan::Bencher;
use fa_runtime::{Captures, Matcher, Pattern, regex_dfa};
use regex::Regex;

use crate::{each_field, inputs};

fn tested_by_regex(pattern: &str) -> impl Fn(&str) -> usize {
    let regex = Regex::new(pattern).unwrap();
    move |text| regex.is_match(text).into()
}

fn tested_by(matcher: impl Matcher) -> impl Fn(&str) -> usize {
    move |text| matcher.is_full_match(text).into()
}

/// The patterns are anchored and ASCII, as `proc-macro-regex` needs them.
macro_rules! tests {
    ($($name:ident: $pattern:tt on $input:expr;)*) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn auto(bencher: Bencher<'_, '_>) {
                each_field(
                    bencher, &$input, tested_by_regex($pattern), tested_by(regex_dfa!($pattern))
                );
            }

            #[divan::bench]
            fn plain(bencher: Bencher<'_, '_>) {
                each_field(
                    bencher,
                    &$input,
                    tested_by_regex($pattern),
                    tested_by(regex_dfa!($pattern, engine = plain))
                );
            }

            #[divan::bench]
            fn regex(bencher: Bencher<'_, '_>) {
                each_field(bencher, &$input, tested_by_regex($pattern), tested_by_regex($pattern));
            }

            #[divan::bench]
            fn proc_macro_regex(bencher: Bencher<'_, '_>) {
                ::proc_macro_regex::regex!(is_match $pattern);
                each_field(
                    bencher, &$input, tested_by_regex($pattern), |text| is_match(text).into()
                );
            }
        }
    )*};
}

tests! {
    pieces: "^(ab|aba)*$" on inputs::fields(inputs::pieces);
    date: "^[0-9]{4}-[0-9]{2}-[0-9]{2}$" on inputs::fields(inputs::date);
    email: r"^[a-z0-9._+-]+@[a-z0-9-]+\.[a-z.]+$" on inputs::fields(inputs::email);
    ipv4: r"^((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])$" on inputs::fields(inputs::address);
    long_pieces: "^(ab|aba)*$" on [inputs::megabyte(inputs::pieces)];
    long_hex: "^[0-9a-f]*$" on [inputs::megabyte(|rng| format!("{:x}", rng.u64(..)))];
}

fn captured_by_regex(pattern: &str) -> impl Fn(&str) -> usize {
    let regex = Regex::new(pattern).unwrap();
    move |text| {
        regex.captures(text).map_or(0, |all| all.iter().flatten().map(|group| group.len()).sum())
    }
}

fn captured_by(pattern: impl Pattern<Haystack = str>) -> impl Fn(&str) -> usize {
    move |text| {
        pattern.captures(text).map_or(0, |all| all.iter().flatten().map(|group| group.len()).sum())
    }
}

macro_rules! captures {
    ($($name:ident: $pattern:tt on $input:expr;)*) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn auto(bencher: Bencher<'_, '_>) {
                each_field(
                    bencher,
                    &inputs::fields($input),
                    captured_by_regex($pattern),
                    captured_by(regex_dfa!($pattern))
                );
            }

            #[divan::bench]
            fn plain(bencher: Bencher<'_, '_>) {
                let plain = captured_by(regex_dfa!($pattern, engine = plain));
                each_field(bencher, &inputs::fields($input), captured_by_regex($pattern), plain);
            }

            #[divan::bench]
            fn regex(bencher: Bencher<'_, '_>) {
                each_field(
                    bencher,
                    &inputs::fields($input),
                    captured_by_regex($pattern),
                    captured_by_regex($pattern)
                );
            }
        }
    )*};
}

captures! {
    captures_date: r"(\d{4})-(\d{2})-(\d{2})" on inputs::date;
    captures_email: r"([\w.+-]+)@([\w.-]+)\.(\w+)" on inputs::email;
    captures_request: r"^(\S+) \[([^\]]+)\] (\w+) (.*?) (\d+)$" on inputs::request;
}
