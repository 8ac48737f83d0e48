//! Matches of 10 MB on a stack of 64 KiB, in a debug build.

macro_rules! check {
    ($text:expr, $($options:tt)*) => {{
        let pattern = fa_runtime::regex_dfa!(r"(?:(ab)|(a\w))*", $($options)*);
        assert!(pattern.is_full_match($text));
        assert_eq!(pattern.captures($text).unwrap().get(2).unwrap().end(), $text.len());
    }};
}

fa_runtime::regex_lexer! {
    enum Token {
        Keyword = "abstract|boolean|continue|default|extends|finally|implements|interface|native",
        Keyword = "package|private|protected|return|static|strictfp|synchronized|transient|volatile",
        Keyword = "assert|break|catch|class|double|import|instanceof|public|super|switch|throws|while",
        Keyword = "become|crate|dynamic|extern|macro|override|struct|typeof|unsized|virtual|yield",
        Word = r"\w+",
    }
}

fn main() {
    let work = || {
        let text = "abaé".repeat(2_000_000);
        assert_eq!(Token::lex(&text).count(), 1);
check!(&text, engine = auto);
        check!(&text, engine = plain);
        check!(&text, engine = nfa);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}
