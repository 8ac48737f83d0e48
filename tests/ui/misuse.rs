use fa_runtime::regex_dfa;

regex_dfa! { static RE = "a"; }
regex_dfa! { pub const RE: Regex = "a"; }

fn main() {
    regex_dfa!(let a = "a"; "(" + a + ")");
    regex_dfa!("a" + "*");
}
