//! Prints the words of its own list, and what it finds with them.

fn main() {
    let found = fa_runtime::regex_dfa!(words("src/words.txt")).find_iter("tea, café\r\n\u{FEFF}𝄞");
    let found = Vec::from_iter(found.map(|found| found.as_str()));
    print!("{:?} {found:?}", fa_runtime::regex_set![words("src/words.txt")].patterns());
}
