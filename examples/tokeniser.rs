//! Cuts text as the tokeniser of a language model does before it merges bytes:
//! `cargo run --example tokeniser -- "It's  2048 tokens!"`.

fa_runtime::regex_dfa! {
    let ending = "'(?i:s|t|d|m|ll|re|ve)";
    let run = opt(" ") + (r"\p{L}++" | r"\p{N}{1,3}+" | r"[^\s\p{L}\p{N}]++");
    // The look-ahead leaves the last space of several to the word that follows.
    struct Piece = ending | run | r"\s+(?!\S)" | r"\s+", possessive;
}

fn pieces(text: &str) -> Vec<&str> {
    Piece.find_iter(text).map(|piece| piece.as_str()).collect()
}

fn main() {
    let argument = std::env::args_os().nth(1).unwrap_or("It's  2048 tokens!".into());
    println!("{:?}", pieces(&argument.to_string_lossy()));
}

#[test]
fn a_word_takes_one_space_and_nothing_is_lost() {
    assert_eq!(pieces("It's  2048 tokens!"), ["It", "'s", " ", " 204", "8", " tokens", "!"]);
    assert_eq!(pieces("да\n\nнет  "), ["да", "\n", "\n", "нет", "  "]);
}
