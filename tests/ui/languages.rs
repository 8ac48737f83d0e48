use fa_runtime::{assert_disjoint, assert_equivalent, assert_subset, regex_dfa};

assert_equivalent!("(ab)*", "(ab|aba)*");
assert_equivalent!("a?", "a");
assert_subset!(r"\d+", "[0-9]+");
assert_disjoint!("[a-z]+", "if|[0-9]");
assert_disjoint!(r"(?-u)[^a]", r"(?-u)\xFF", bytes);
assert_subset!("a");

regex_dfa! {
    let digit = "[0-9]";
    struct Number = digit + digits;
}

regex_dfa! {
    let unused = "[";
}

fn main() {
    regex_dfa!(plus("a"));
    regex_dfa!(repeat("a"));
    regex_dfa!(repeat("a", 3..=1));
    regex_dfa!(automaton { start even; accept evne; even "a" => even; });
    regex_dfa!(automaton { accept only; });
    regex_dfa!(automaton { start only; only "a" -> only; });
    regex_dfa!(r"\b(?-u:\xFF)" & "a", bytes);
}
