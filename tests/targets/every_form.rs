//! A call for each form of data that the macros emit. `.ci/oldest-rust` compiles it, since older
//! compilers keep fewer temporaries alive in a constant.

use fa_runtime::{compat, regex_dfa, regex_lexer, regex_match, regex_set};

macro_rules! patterns {
    ($($pattern:expr),* $(,)?) => {$(
        let _ = (regex_dfa!($pattern), compat::regex!($pattern), compat::regex_set![$pattern, "x"]);
        let _ = (regex_dfa!($pattern, bytes), regex_set![$pattern, "y", max_states = 2]);
    )*};
}

pub fn every_form(text: &str) -> usize {
    patterns![
        r"^\d{4}-\d{2}$",
        r"^\w{3,16}$",
        r"^\s*[a-z]{12}<[ab]",
        r"\b\w+\b",
        r"\.rs$",
r"^\w*;.*;.+$", "a.{0,99}bcd",
        r"!\s*\[(\w+)\]",
        "Quito|Zagreb|Kyiv",
        r"(\w{5})\s(\p{Lu}+)[^;\n]*",
        "(a+?)(b*?)c|a.*d|a",
        "([ab]*)a[ab]{16}",
        r"(?<=Mr |Dr )(\w+)(?!.*[?!])",
        r"^(?=a)(a+)b*",
        r"\w+(?=\s*(,|;))",
        r"(?-u:\b)[0-9]{3};[A-Z]\b",
    ];
    patterns![concat!(
        "aa1|ab1|ac1|ad1|ae1|af1|ag1|ah1|ai1|aj1|ak1|al1|am1|an1|ao1|ap1|aq1|ar1|as1|at1|au1|av1|",
        "ba1|bb1|bc1|bd1|be1|bf1|bg1|bh1|bi1|bj1|bk1|bl1|bm1|bn1|bo1|bp1|bq1|br1|bs1|bt1|bu1|bv1|",
        "ca1|cb1|cc1|cd1|ce1|cf1|cg1|ch1|ci1|cj1|ck1|cl1|cm1|cn1|co1|cp1|cq1|cr1|cs1|ct1|cu1|cv1",
    )];
    let _ = regex_set!["[a-z]+" - "if", "[0-9]"];
    const _: &str = regex_dfa!(r"(?<major>\d+)\.", engine = plain).captures("v12.4").unwrap().major;
    const _: bool = regex_dfa!(r"(?<=(a))b(?!c)", engine = plain, max_states = 1).is_match("ab");
    let _ = regex_dfa!(r"(?-u:\xFF)\b", bytes);
    let _ = (regex_dfa!("(?<=a.{24})b"), compat::regex!(r"x+(?=[^;]*;)(?<!#.{64})"));
    regex_lexer! {
        #[allow(dead_code)]
        enum Value { Number(u8) = "#(?<digit>[0-9])+" => digit.parse()? }, extras = u8
    }
    regex_lexer! { enum Plain { _ = " ", Slash = "/", Comment = r"/\*.*?\*/" } }
    regex_lexer! { enum Ahead { Call = r"\w+(?=\()", Word = r"\w+" } }
    regex_lexer! { enum Table { Word = "[^ ;]+" }, engine = plain }
    regex_match!(text { "(?<key>[a-z]+)=.*" => key.len(), _ => 0 })
}
