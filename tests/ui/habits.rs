use fa_runtime::{compat, regex_lexer};

const WORD: &str = r"\w+";

regex_lexer! {
    enum Empty { Or = "||" }
    enum Invalid { Plus = "+" }
    enum Hiding { Dot = ".", Comma = "," }
}

regex_lexer! {
    enum Token<'s> { #[token("if", ignore(case))] If, Word(&'s str) }
    enum Callback { #[regex("[0-9]+", |lex| lex.slice().parse().ok(), priority = 3)] Number(u64) }
    enum Ranked { Word = "[a-z]+", priority = 2 }
    enum Character { Plus = '+' }
    enum Comma { Number(u8) = "[0-9]", |lex| 0 }
    #[logos(skip " ")]
    enum Derived { Word = "[a-z]+" }
}

fn use_of_a_faulty_enum(_: Token<'_>) {}

fn main() {
    compat::regex!(WORD);
    compat::regex!(self::WORD);
}
