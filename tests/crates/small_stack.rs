//! Matches of 10 MB on a stack of 64 KiB, in a debug build.

macro_rules! check {
    ($text:expr, $($options:tt)*) => {{
        let pattern = fa_runtime::regex_dfa!(r"(?:(ab)|(a\w))*", $($options)*);
        assert!(pattern.is_full_match($text));
        assert_eq!(pattern.captures($text).unwrap().get(2).unwrap().end(), $text.len());
    }};
}

fn main() {
    let work = || {
        let text = "abaé".repeat(2_000_000);
        check!(&text, engine = auto);
        check!(&text, engine = plain);
        check!(&text, engine = nfa);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}
