use fa_runtime::{compat, regex_dfa};

fn main() {
    regex_dfa!("(a)").replace_all("a", |caps| caps[1].to_uppercase());
    regex_dfa!("a").replace_all("a", 'b');
    compat::regex!("a").replace_all("a", 'b');
    vec![regex_dfa!("a"), regex_dfa!("b")];
    compat::regex!("(").is_match("a");
    compat::bytes::regex_set!["a", "("].is_match(b"a");
}
