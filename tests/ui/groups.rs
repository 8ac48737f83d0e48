use fa_runtime::regex_dfa;

fn main() {
    regex_dfa!("(?<year>[0-9]+)").captures("1").unwrap().yeer;
    regex_dfa!("(?<word>[a-z]+)" - "if");
    regex_dfa!("(?<word>a|ab)", longest);
    regex_dfa!(let word = "(?<word>a)"; word + word);
}
