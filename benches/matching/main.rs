//! Speed beside `regex`, `fancy-regex`, `proc-macro-regex`, `logos` and `engine = plain`.
//!
//! `cargo bench --bench matching [FILTER]`. Each side is checked to give the same answer first.

mod around;
mod inputs;
mod lines;
mod lists;
mod many;
mod readers;
mod search;
mod streams;
mod whole;

use divan::counter::BytesCount;
use divan::{Bencher, black_box};

fn main() {
    divan::main();
}

/// Times `work` on `input`, once it has given the answer of `reference`.
fn measure<I: ?Sized + Sync>(
    bencher: Bencher<'_, '_>,
    (input, bytes): (&I, usize),
    reference: impl Fn(&I) -> usize,
    work: impl Fn(&I) -> usize + Sync,
) {
    assert_eq!(work(input), reference(input));
    bencher.counter(BytesCount::new(bytes)).bench(|| work(black_box(input)));
}

/// As [`measure`], for work that is done on each of `fields`.
fn each_field(
    bencher: Bencher<'_, '_>,
    fields: &[String],
    reference: impl Fn(&str) -> usize,
    work: impl Fn(&str) -> usize + Sync,
) {
    let bytes = fields.iter().map(String::len).sum();
    let expected = |fields: &[String]| fields.iter().map(|field| reference(field)).sum();
    measure(bencher, (fields, bytes), expected, |fields| {
        fields.iter().map(|field| work(field)).sum()
    });
}
