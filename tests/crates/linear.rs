//! Counts the bytes that searches visit in hostile text, at one size and at ten times that.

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

/// `iterate` gives a sum of the matches in a text, which has to be `expected` for each copy of
/// `unit`.
fn check_iteration(name: &str, unit: &str, expected: usize, iterate: impl Fn(&str) -> usize) {
    let [small, large] = [3_000, 30_000].map(|copies| {
        STEPS.store(0, Relaxed);
        assert_eq!(iterate(&unit.repeat(copies)), expected * copies, "{name}");
        STEPS.load(Relaxed)
    });
    // Quadratic work would grow a hundredfold. A long run may be read twice, where a short one is
    // remembered.
    assert!(small > 0 && large <= 20 * small, "{name}: {small} steps, then {large}");
}

/// Each match is one byte long, after a search that reads to the end.
macro_rules! overshooting {
    (
        $($pattern:literal $(, $option:ident $(= $value:tt)?)? on $unit:literal has $count:literal,)*
    ) => {$(
        let pattern = fa_runtime::regex_dfa!($pattern $(, $option $(= $value)?)?);
        check_iteration(
            $pattern, $unit, $count, |text| pattern.find_iter(text).map(|found| found.len()).sum()
        );
        check_iteration(
            $pattern,
            $unit,
            $count,
            |text| pattern.captures_iter(text).map(|all| all[0].len()).sum()
        );
        check_iteration($pattern, $unit, $count, |text| pattern.split(text).count() - 1);
        check_iteration(
            $pattern, $unit, $count, |text| text.len() - pattern.replace_all(text, "").len()
        );
    )*};
}

macro_rules! lexers {
    ($($option:ident = $value:tt),*) => {$({
        fa_runtime::regex_lexer! {
            enum Kept { Slash = "/", Comment = r"/\*.*?\*/", Other = "[* ]", Long = "(?:aaa)+b" },
            $option = $value
        }
        fa_runtime::regex_lexer! {
            enum Skipped { _ = "[/* ]", _ = r"/\*.*?\*/", Other = "x" },
            $option = $value
        }
        fa_runtime::regex_lexer! {
            enum Looking {
                Last = "a(?=a*$)",
                Slash = "(?<!<[^>]*)/",
                Comment = r"/\*.*?\*/",
                Other = "[* ]"
            },
            $option = $value
        }
        check_iteration("looking ahead", "a", 1, |text| Looking::lex(text).flatten().count());
        check_iteration("looking behind", "/* ", 3, |text| Looking::lex(text).flatten().count());
        check_iteration("comments", "/* ", 3, |text| Kept::lex(text).flatten().count());
        check_iteration("errors", "a", 1, |text| Kept::lex(text).filter(Result::is_err).count());
        check_iteration("one token", "/* ", 0, |text| Skipped::lex(text).count());
    })*};
}

/// Gives three bytes at a time.
struct Trickle<'b>(&'b [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..3])
    }
}

/// All of the text is unsettled until it ends, and then has `count` matches for each `unit`.
macro_rules! unsettled {
    ($($pattern:literal $(, $option:ident = $value:tt)? on $unit:literal has $count:literal,)*) => {$(
        let pattern = fa_runtime::compat::regex!($pattern $(, $option = $value)?);
        check_iteration($pattern, $unit, $count, |text| {
            pattern.replace_all_in(Trickle(text.as_bytes()), std::io::sink(), "").unwrap() as usize
        });
    )*};
}

/// With no prefilter to say where a match may be under way, a reader still reads little twice.
fn check_rereading() {
    let (pattern, text) = (fa_runtime::regex_dfa!(r"\w+;", engine = plain), "ab cd ".repeat(50_000));
    STEPS.store(0, Relaxed);
    assert!(pattern.find_in(text.as_bytes()).next().unwrap().is_none());
    let steps = STEPS.load(Relaxed);
    assert!(steps >= text.len() && steps < text.len() * 11 / 10, "{steps} steps");
}

fn main() {
    check_rereading();
    unsettled! {
        "a+b|a" on "a" has 1,
        "a+b|a", engine = nfa on "a" has 1,
        "(?s)<.*?>" on "<é\n" has 0,
        r"\w{200000,}" on "é" has 0,
        r"\s+x$" on " " has 0,
        r"a(?=a*;)" on "a" has 0,
        "a(?=[^;]*;)(?<!#.{64})" on "a" has 0,
    }
    overshooting! {
        ".*[^A-Z]|[A-Z]" on "A" has 1,
        "(?:aaa)+b|a" on "a" has 1,
        "(?:a{50})+b|(a)" on "a" has 1,
        r"(x)(?:[\w ]*;)?" on "xé " has 1,
        "(?:aaa)+b|a", longest on "a" has 1,
        "(?:aaa)+b|(a)", engine = plain on "a" has 1,
        "(?:aaa)+b|(a)", engine = nfa on "a" has 1,
        "(a+)[ab]*a[ab]{16}c|a" on "ab" has 1,
        r"\w(?=\w*$)" on "a" has 1,
        r"(\w)(?!(?:aaa)*;)", engine = nfa on "a" has 1,
        r"\w(?=(?:aaa)*a?a?$)", max_states = 1 on "a" has 1,
        "(?>a+)+b|a", longest on "a" has 1,
        "(?<!<[^>]*)a" on "a" has 1,
        r",(?![^(]*\))" on "a," has 1,
        "a(?=[^;]*$)(?<!#.{64})" on "a" has 1,
    }
    lexers!(engine = plain, engine = nfa, max_states = 2, engine = auto);
    hostile! {
        "[a-z]+ing[0-9]" on "ing",
        "([a-z]+)QZ[a-z]*;" on "aQZ",
        "a([a-z]*);" on "a",
        r"![ a]*\[[a ]*\]" on "! ! a[[ a",
        "QZ([A-Z]*);*!*[a-z]" on "QZ",
        r"(\w+)\s+QZ\s+\w+[a-z ]*\." on "é QZ ",
        "QZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZQZe" on "QZ",
        "Q[QZ]*Z[QZ]{20}e" on "QZ",
        "[a-q][^u-z]{13}x[a-z]{40}e" on "ax",
        r"\b\w{3,5}\b" on "a",
        r"\w(?=\w*;)" on "a",
        r"\w(?=\w*;\w\w)" on "aaaaaaaaaaaaaaaaaaaa; ",
        "(?<=<[^>]*)x" on "x",
        "a(?=[^;]*;)(?<!#.{64})" on "a",
        "(?>a+)+b" on "a",
        "(?>a+)+[^a]|^b" on "a",
    }
}
