//! One use of each emitter.

fa_runtime::regex_dfa! {
    pub struct Mail = r"(?i)\b(?<user>[\w.]+)@(\w+|\p{Greek}{2})\.(?:com|org)";
    pub struct Large = "[ab]*a[ab]{20}" + ("[a-z]+" - "if");
}

fa_runtime::regex_set! {
    pub struct Set = ["one", "two", r"\d+"], engine = plain;
}

fa_runtime::regex_lexer! {
    pub enum Token { _ = r"\s+", If = "if", Word = r"\w+" }
}

fn main() {
    println!("{}", fa_runtime::to_regex!(r"\w+" - "if"));
}
