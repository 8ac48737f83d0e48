use fa_runtime::regex_dfa;

fn main() {
    let _: bool = regex_dfa!("(ab|aba*").is_match("ab");
    regex_dfa!("日本[z-a]");
    regex_dfa!("(?x) a
                b{3,1}");
    regex_dfa!(r"\p{Klingon}");
    regex_dfa!(r"(a)\1");
    regex_dfa!(r"(?<a>a)\k<a>");
    regex_dfa!(r"\0");
    regex_dfa!(r"(?-u)\xFF");
}
