#![deny(deprecated)]

use fa_runtime::{assert_subset, compat, regex_dfa, regex_lexer, regex_match, regex_set};

regex_dfa! {
    let unused = "a++";
    let digits = r"\p{N}{1,3}+";
    struct Warned = digits;
    struct Meant = digits, possessive;
    struct Spelt = "(?:a+)+[*+]\\++";
}
regex_lexer! { enum Kind { Word = r"\w++" } }
assert_subset!("a?+", "a*");

fn main() {
    compat::regex!("a*+");
    regex_set![patterns("stacked.txt")];
    regex_match!("a" { "a++" => 1, _ => 0 });
    compat::regex!("a", no_display);
}
