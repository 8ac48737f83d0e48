//! A first look: `cargo run --example quickstart`.

use fa_runtime::regex_dfa;

regex_dfa! {
    struct Date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";
    struct Name = "[a-z]+" - ("if" | "else");
}

// This test runs in the compiler.
const _: () = assert!(Date.is_full_match("2024-02-29"));

fn main() {
    let pattern = regex_dfa!("(ab|aba)*");
    for text in ["ababa", "abb"] {
        println!("{text:?} is in {}: {}", pattern.as_str(), pattern.is_full_match(text));
    }

    let text = "Ordered 2024-02-27, delivered 2024-03-01.";
    for date in Date.captures_iter(text) {
        println!("day {} of month {} at {:?}", date.day, date.month, date.get_match().range());
    }
    println!("{}", Date.replace_all(text, "$day.$month.$year"));

    for word in ["iffy", "if"] {
        println!("{word:?} is in {}: {}", Name.as_str(), Name.is_full_match(word));
    }
}
