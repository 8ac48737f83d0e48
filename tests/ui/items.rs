//! The uses of a faulty item, and its neighbours, add no errors.

fa_runtime::regex_dfa! {
    let broken = "(";
    pub struct First = broken + "(?<name>a)";
    struct Second = broken;
    struct Sound = "a";
    struct Misspelt = "a", byte;
}

fa_runtime::regex_lexer! {
    enum Token { Word = "[a-" }
}

static ANY: &dyn fa_runtime::Matcher = &First;
const _: () = assert!(Second.is_full_match("a") && Sound.is_full_match("a"));

fn name<'h>(groups: FirstCaptures<'h>) -> &'h str {
    groups.name
}

fn main() {
    name(First.captures("a").unwrap());
    Misspelt.find_iter(b"a").count();
    Token::lex("a").any(|token| token.unwrap().kind == Token::Word);
    ANY.is_match("a");
}
