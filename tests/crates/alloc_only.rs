//! The feature `alloc` alone is enough for replacing.

fn main() {
    assert_eq!(fa_runtime::regex_dfa!("(a)").replace_all("banana", "[$1]"), "b[a]n[a]n[a]");
}
