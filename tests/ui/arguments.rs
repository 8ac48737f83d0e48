use fa_runtime::regex_dfa;

const PATTERN: &str = "a";

fn main() {
    regex_dfa!();
    regex_dfa!(PATTERN);
    regex_dfa!(format!("{PATTERN}"));
    regex_dfa!(concat!("a", PATTERN));
    regex_dfa!(b"a");
    regex_dfa!("a" "b");
    regex_dfa!("a", ignore_case);
    regex_dfa!("a", bytes, bytes);
    regex_dfa!("a", bytes = true);
    regex_dfa!("a", engine = fast);
    regex_dfa!("a", max_states = many);
}
