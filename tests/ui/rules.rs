use fa_runtime::regex_lexer;

regex_lexer! {
    enum Hidden { Word = "[a-z]+", If = "if" }
    enum HiddenByTwo { _ = " ", Digit = "[0-9]", Either = "[ 7]" }
    enum Empty { Spaces = " *" }
    enum Impossible { Never = "a^b" }
    enum Bare { Word }
    enum Unnamed { _ }
    enum Several { Pair(u8, u8) = "[0-9]+" }
    enum Differing { Num(u64) = "[0-9]+", Num(f64) = "x" }
    enum Generic<T> { Num(T) = "[0-9]+" }
    enum Idle { Word = "a" => }
    enum Untyped { Word = "a" }, extras;
    enum Conditional { #[cfg(unix)] Slash = "/" }
}

fn main() {
    fa_runtime::regex_set!["a", "(", "b"];
}
