//! A megabyte in chunks of 64 KiB, beside the one call that runs the same engine.

use divan::Bencher;
use fa_runtime::regex_dfa;

use crate::{inputs, measure};

const CHUNK: usize = 64 << 10;

macro_rules! streams {
    ($($name:ident: $call:ident and $stream:ident of [$($pattern:tt)*] on $input:expr;)*) => {$(
        mod $name {
            use super::*;

            regex_dfa!(struct Subject = $($pattern)*);

            fn at_once(text: &str) -> usize {
                Subject.$call(text).into()
            }

            #[divan::bench]
            fn one_call(bencher: Bencher<'_, '_>) {
                let text = $input;
                measure(bencher, (&*text, text.len()), at_once, at_once);
            }

            #[divan::bench]
            fn stream(bencher: Bencher<'_, '_>) {
                let text = $input;
                measure(bencher, (&*text, text.len()), at_once, |text| {
                    let mut stream = Subject.$stream();
                    text.as_bytes().chunks(CHUNK).for_each(|chunk| stream.feed(chunk));
                    stream.is_accepting().into()
                });
            }
        }
    )*};
}

streams! {
    shift: is_full_match and stream of ["(ab|aba)*"] on inputs::megabyte(inputs::pieces);
    skipping: is_full_match and stream of ["[^#]*"] on inputs::latin();
    shift_cyrillic: is_full_match and stream of ["(?:[^ ]+ )*[^ ]*"] on inputs::cyrillic();
    skipping_cyrillic: is_full_match and stream of ["[^#]*"] on inputs::cyrillic();
    table_ascii: is_full_match and stream of ["[ab]*a[ab]{5}"] on inputs::megabyte(inputs::pieces);
    table: is_full_match and stream of [r"(?:\w+\W+)*"] on inputs::cyrillic();
    plain: is_full_match and stream of ["(ab|aba)*", engine = plain]
        on inputs::megabyte(inputs::pieces);
    prefilter: is_match and search_stream of ["Cape Horn"] on inputs::latin();
    search: is_match and search_stream of [r"\w{12}\s\w{12}"] on inputs::latin();
}
