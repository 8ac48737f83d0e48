//! Counts the bytes that one search visits in hostile text, at one size and at ten times that.

use std::sync::atomic::Ordering::Relaxed;

use fa_runtime::__private::steps::STEPS;

fn check(pattern: &str, unit: &str, search: impl Fn(&str) -> bool) {
    let [small, large] = [5_000, 50_000].map(|copies| {
        STEPS.store(0, Relaxed);
        assert!(!search(&unit.repeat(copies)), "{pattern}");
        STEPS.load(Relaxed)
    });
    assert!(small >= 4_000 * unit.len(), "{pattern}: {small} steps do not cover the text");
    let limit = (11 * small).min(20 * 50_000 * unit.len());
    assert!(large <= limit, "{pattern}: {small} steps, then {large}");
}

macro_rules! hostile {
    ($($pattern:literal on $unit:literal,)*) => {$(
        let pattern = fa_runtime::regex_dfa!($pattern);
        check($pattern, $unit, |text| pattern.find(text).is_some());
        check($pattern, $unit, |text| pattern.captures(text).is_some());
    )*};
}

fn main() {
    hostile! {
        "[a-z]+ing[0-9]" on "ing",
        "([a-z]+)QZ[a-z]*;" on "aQZ",
        "a([a-z]*);" on "a",
        "QZ([A-Z]*);*!*[a-z]" on "QZ",
        r"(\w+)\s+QZ\s+\w+[a-z ]*\." on "é QZ ",
        "QZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZe" on "QZ",
        "Q[QZ]*Z[QZ]{20}e" on "QZ",
        "[a-q][^u-z]{13}x[a-z]{40}e" on "ax",
        r"\b\w{3,5}\b" on "a",
    }
}
