//! The language macros.

use fa_runtime::{assert_disjoint, assert_equivalent, assert_subset, regex_dfa, to_dot, to_regex};

regex_dfa! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]";
    pub struct Ipv4 = octet + repeat(r"\." + octet, 3);
    pub struct Password = ".{8,64}" & ".*[0-9].*" & ".*[A-Z].*" & !"(?i).*password.*";
    pub struct EvenAs = automaton {
        start even;
        accept even;
        even "a" => odd;
        odd "a" => even;
        even "b" => even;
        odd "b" => odd;
    };
}

assert_equivalent!("(ab)*a", "a(ba)*");
assert_subset!("[0-9]+", r"\w+");
assert_disjoint!("[0-9]+", "[a-z]+");

/// The laws of regular expressions, for operands that overlap and can be empty.
macro_rules! laws {
    ($r:expr, $s:expr, $t:expr) => {
        assert_equivalent!($r | $s, $s | $r);
        assert_equivalent!(($r | $s) | $t, $r | ($s | $t));
        assert_equivalent!($r + ($s | $t), $r + $s | $r + $t);
        assert_equivalent!(($r | $s) + $t, $r + $t | $s + $t);
        assert_equivalent!(star(star($r)), star($r));
        assert_equivalent!(star($r + $s) + $r, $r + star($s + $r));
        assert_equivalent!($r | "[a&&b]", $r);
        assert_equivalent!($r + "[a&&b]", "[a&&b]");
        assert_equivalent!("" + $r + "", $r);
        assert_equivalent!(star("[a&&b]"), "");
        assert_equivalent!(!($r | $s), !$r & !$s);
        assert_equivalent!(!($r & $s), !$r | !$s);
        assert_equivalent!(reverse(reverse($r)), $r);
        assert_equivalent!(reverse($r + $s), reverse($s) + reverse($r));
    };
}

laws!("ab|é", "a*b?", "[a-c]" | "bb");

// Precedence is Rust's.
assert_equivalent!("a" | "b" & "c", "a");
assert_equivalent!("a" + "b" & "ab", "ab");
assert_equivalent!("[ab]" - "a" + "c", "bc");
assert_equivalent!("[abc]" - "a" - "b", "c");
assert_equivalent!(repeat("a", 1..3) | repeat("b", 2..) | repeat("c", ..=1), "aa?|bb+|c?");
assert_equivalent!(let x = "a"; let x = x + x; x, "aa");
assert_equivalent!(!"(?s).*", "[a&&b]");
assert_subset!(r"(?-u)\xFF", !"(?s).*", bytes);
assert_equivalent!(reverse("é"), r"(?-u)\xA9\xC3", bytes);

#[test]
fn combined_patterns_have_the_usual_methods() {
    assert!(Ipv4.is_full_match("10.0.255.1") && !Ipv4.is_full_match("10.0.256.1"));
    assert_eq!(Ipv4.find("at 1.2.3.4!").unwrap().as_str(), "1.2.3.4");
    assert_eq!(Ipv4.as_str(), r#"octet + repeat(r"\." + octet, 3)"#);
    assert!(Password.is_full_match("Tr0ub4dor") && !Password.is_full_match("1PassWord"));
    assert!(EvenAs.is_full_match("abab") && !EvenAs.is_full_match("abb"));
    assert_eq!(EvenAs.state_count(), Some(2));
}

#[test]
fn splicing_keeps_flags_groups_and_preference() {
    assert!(!regex_dfa!("(?i)a" + "b").is_full_match("AB"));
    assert!(!regex_dfa!("a|b" + "c").is_full_match("a"));
    let groups = regex_dfa!("(a)" + star("(?<mid>b)") + ("(c)" | "(cd)")).captures("abcd").unwrap();
    assert_eq!((groups.mid, groups.unnamed()), (Some("b"), ("a", Some("c"), None)));
}

#[test]
fn unordered_operators_search_for_the_longest() {
    assert_eq!(regex_dfa!(("a" | "ab") + ("c*" & "c?")).find("abc").unwrap().as_str(), "abc");
    let name = regex_dfa!(r"\b" + ("[a-z]+" - "if") + r"\b");
    assert_eq!(
        Vec::from_iter(name.find_iter("if iffy fi").map(|found| found.as_str())),
        ["iffy", "fi"]
    );
}

#[test]
fn an_operand_is_its_own_haystack() {
    assert_eq!(regex_dfa!("x" + (r"^\ba$" & "a") + "y").find("xay").unwrap().range(), 0..3);
}

#[test]
fn a_written_machine_may_be_nondeterministic() {
    let machine = regex_dfa!(automaton {
        start start, 1;
        accept accept;
        start "[0-9]+" => accept;
        start "7" => 1;
        1 "" => 2;
        2 "x" | "y" => accept
    });
    assert!(["42", "7x", "y"].iter().all(|text| machine.is_full_match(text)));
    assert!(["", "8x", "xy"].iter().all(|text| !machine.is_full_match(text)));
}

#[test]
fn binary_multiples_of_seven() {
    let machine = regex_dfa!(automaton {
        start r0; accept r0;
        r0 "0" => r0; r0 "1" => r1; r1 "0" => r2; r1 "1" => r3; r2 "0" => r4; r2 "1" => r5;
        r3 "0" => r6; r3 "1" => r0; r4 "0" => r1; r4 "1" => r2; r5 "0" => r3; r5 "1" => r4;
        r6 "0" => r5; r6 "1" => r6;
    });
    assert!(
        (0..500).all(|number| machine.is_full_match(&format!("{number:b}")) == (number % 7 == 0))
    );
}

#[test]
fn small_machines_give_short_regexes() {
    const PLAIN: &str = to_regex!("[a-z]+" - ("if" | "else"));
    let plain = regex::Regex::new(&format!("^{PLAIN}$")).unwrap();
    assert!(["i", "iff", "els", "elsa"].iter().all(|name| plain.is_match(name)));
    assert!(!plain.is_match("if") && !plain.is_match("else") && PLAIN.len() < 120, "{PLAIN}");
    assert_eq!(to_regex!(r"\w+@\d{2,4}"), r"\w+@\d{2,4}");
    assert_eq!(to_regex!("[ab]*a[ab]{3}"), "[ab]*a[ab]{3}");
    assert_eq!(to_regex!(r"\w" - "a"), r"[^\Wa]");
    assert_eq!(to_regex!("a" & "b"), r"[^\s\S]");
    assert_eq!(to_regex!(r"(?-u)\xFF+", bytes), r"(?-u:\xFF+)");
}

#[test]
fn pictures_have_short_and_safe_labels() {
    const PICTURE: &str = to_dot!("(ab|aba)*");
    assert_eq!((PICTURE.matches("doublecircle").count(), PICTURE.matches("label").count()), (3, 5));
    let picture = to_dot!(r#"\w[0-9a-f]"\\<&"#);
    for label in [r"\\w", "[0-9a-f]", r#"\""#, r"\\\\", "<", "&amp;"] {
        assert!(picture.contains(&format!("[label=\"{label}\"]")), "{label} in {picture}");
    }
}

#[test]
fn an_export_has_a_shorthand_only_where_its_author_chose_one() {
    assert_eq!(to_regex!(r"[\p{L}\p{Nd}]+"), r"[\p{L}\p{Nd}]+");
    assert_eq!(to_regex!(r"\p{White_Space}\P{Nd}"), r"\p{White_Space}\P{Nd}");
    assert_eq!(to_regex!(r"\s" + r"\p{Nd}"), r"\p{White_Space}\p{Nd}");
    let word = to_regex!(r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]");
    assert_eq!(word, r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\u200C\u200D]");
    assert_eq!(to_regex!(r"\d\s"), r"\d\s");
}
