use fa_runtime::{compat, regex_lexer};

const WORD: &str = r"\w+";

regex_lexer! {
    enum Empty { Or = "||" }
    enum Invalid { Plus = "+" }
    enum Hiding { Dot = ".", Comma = "," }
}

fn main() {
    compat::regex!(WORD);
    compat::regex!(self::WORD);
}
