use fa_runtime::regex_lexer;

regex_lexer! {
    enum Hidden { Word = "[a-z]+", If = "if" }
    enum HiddenByTwo { _ = " ", Digit = "[0-9]", Either = "[ 7]" }
    enum Empty { Spaces = " *" }
    enum Impossible { Never = "a^b" }
    enum Bare { Word }
    enum Unnamed { _ }
    enum Holding { Num(u64) = "[0-9]+" }
    enum Conditional { #[cfg(unix)] Slash = "/" }
}

fn main() {
    fa_runtime::regex_set!["a", "(", "b"];
}
