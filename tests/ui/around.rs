use fa_runtime::{regex_dfa, regex_lexer};

regex_lexer! {
    enum Hidden { Word = "[a-z]+(?!!)", If = "if(?= )" }
    enum Empty { Before = "(?=a)" }
}

fn main() {
    regex_dfa!("é(?<=a)(?!b)[9-0]");
    regex_dfa!("(?<!a)(?=b");
    regex_dfa!(r"(?>a)(?<!b)\p{Nothing}");
    
    regex_dfa!(r"(?!a)(b)\1");
    regex_dfa!("(?!x)b(?<=a.{24}c*)(?=y)");
    fa_runtime::regex_set!["a", "(?<=a.{24})b"];
}
