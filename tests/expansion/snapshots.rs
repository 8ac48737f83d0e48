//! What the macros emit, kept readable. `INSTA_UPDATE=always cargo test` rewrites the snapshots.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, File, Item, Stmt, Type};

use crate::expand::run;
use crate::plan::Platform;

fn expand(name: &str, input: &TokenStream) -> File {
    let name = quote::format_ident!("{name}");
    syn::parse2(run(quote!(#name fa_runtime #input), Platform::Std)).unwrap()
}

/// The items of the generated module that `keep` names.
fn engine(file: File, keep: &[&str]) -> String {
    let Some(Item::Const(private)) = file.items.into_iter().next_back() else {
        panic!("no constant")
    };
    let Expr::Block(block) = *private.expr else { panic!("no block") };
    let Stmt::Item(Item::Mod(module)) = block.block.stmts.into_iter().nth(2).unwrap() else {
        panic!("no module")
    };
    let mut items = module.content.unwrap().1;
    let wanted = |item: &syn::Ident| keep.is_empty() || keep.iter().any(|name| item == name);
    items.retain(|item| match item {
        Item::Fn(function) => wanted(&function.sig.ident),
        Item::Const(constant) => wanted(&constant.ident),
        Item::Impl(block) => {
            matches!(&*block.self_ty, Type::Path(ty) if wanted(&ty.path.segments[0].ident))
        }
        _ => keep.is_empty(),
    });
    let mut file: File = syn::parse_quote!();
    file.items = items;
    printed(&file)
}

/// `file` with its long tables left out.
fn printed(file: &File) -> String {
    let table = regex::Regex::new(r#"b"(?:[^"\\]|\\.)*""#).unwrap();
    let shortened = |found: &regex::Captures<'_>| {
        if found[0].len() > 24 { r#"b"..""#.to_owned() } else { found[0].to_owned() }
    };
    prettyplease::unparse(
        &syn::parse_file(&table.replace_all(&prettyplease::unparse(file), shortened)).unwrap(),
    )
}

/// `code` with each value on one line if it fits, as `rustfmt` would have it.
fn folded(mut code: String) -> String {
    let value = regex::Regex::new(r"(?m)^.*[(\[{]\n(?:.*,\n)+? *[)\]}].*").unwrap();
    let mut from = 0;
    while let Some(found) = value.find_at(&code, from) {
        let (indent, words) = (
            found.as_str().len() - found.as_str().trim_start().len(),
            Vec::from_iter(found.as_str().split_whitespace()),
        );
        let tidied = [(", }", " }"), (", )", ")"), (", ]", "]"), ("( ", "("), ("[ ", "[")]
            .iter()
            .fold(words.join(" "), |line, (from, to)| line.replace(from, to));
        if indent + tidied.len() > 100 {
            from = found.start() + found.as_str().find('\n').unwrap();
        } else {
            code.replace_range(found.start() + indent..found.end(), &tidied);
            from = 0;
        }
    }
    // What is left of a struct is refilled, as far as its fields are a line each.
    let fields = regex::Regex::new(r"(?m)^( +\w+: .*,)\n +(\w+: .*,)$").unwrap();
    from = 0;
    while let Some(found) = fields.captures_at(&code, from) {
        let (place, joined) = (found.get_match().range(), format!("{} {}", &found[1], &found[2]));
        from = place.start + usize::from(joined.len() > 100);
        if joined.len() <= 100 {
            code.replace_range(place, &joined);
        }
    }
    code
}

#[test]
fn compat() {
    let value = run(quote!(compat_regex fa_runtime "[0-9]+px"), Platform::Std);
    insta::assert_snapshot!(folded(printed(&syn::parse_quote!(const PIXELS: Regex = #value;))));
}

#[test]
fn plain() {
    insta::assert_snapshot!(engine(
        expand("regex_dfa", &quote!(struct A = "(?:ab|aba)*", engine = plain)),
        &[]
    ));
}

#[test]
fn tagged() {
    let file = expand("regex_dfa", &quote!(struct A = "([a-z]+)=([0-9]+)?"));
    insta::assert_snapshot!(engine(file, &["Tagged"]));
}

#[test]
fn lexer() {
    let file = expand("regex_lexer", &quote!(enum A { _ = " +", If = "if", Word = "[a-z]+" }));
    insta::assert_snapshot!(engine(file, &["token"]));
}

#[test]
fn the_prefilter_sees_what_a_look_around_needs() {
    let file = expand("regex_dfa", &quote!(struct A = "(?<=id=)[0-9]+"));
    let code: String = prettyplease::unparse(&file).split_whitespace().collect();
    assert!(code.contains("lead:[3,3]") && code.contains("b'=']"), "{code}");
}

#[test]
fn a_weak_guess_has_a_rival_if_another_window_is_rare() {
    let has_rival = |pattern: &str| {
        printed(&expand("regex_dfa", &quote!(struct A = #pattern))).contains("rival: Some")
    };
    assert!(has_rival(r"!\s*\[(\w+)\]") && has_rival(r#"(?:id|name)\s*=\s*""#));
    assert!(has_rival(r"qz[a-y]*ke"));
    assert!(!has_rival(r"ERROR.*timeout") && !has_rival(r"\w+@\w+"));
}

#[test]
fn lists_sets_and_lexers_show_their_plans() {
    let words = |suffix: &str| {
        Vec::from_iter((1..6000u64).map(|n| format!("{:x}{suffix}", n * 0x9E37_79B9)))
    };
    let (plain, rules) = (words("").join("|"), &words("=.*;")[..100]);
    // Digits are rare enough for a vector scan, so the rules get common letters in their place.
    let letter = |c: char| c.to_digit(10).map_or(c, |digit| b"hilnorstu "[digit as usize].into());
    let rules =
        Vec::from_iter(rules.iter().map(|rule| String::from_iter(rule.chars().map(letter))));
    for (expand_it, call, plan) in [
        ("regex_dfa", quote!(struct A = #plain), "Search: a scan for the hashes of the words"),
        ("regex_set", quote!(struct A = [#(#rules),*]), "Search: a scan for a string of each rule"),
        ("regex_set", quote!(struct A = ["a+", "b"]), "`full_matches`: a DFA"),
        ("regex_set", quote!(struct A = ["panic", "fatal"]), "`matches`: a vector scan"),
        (
            "regex_lexer",
            quote!(enum A { Key = #plain, Word = "[0-9a-z]+" }),
            "direct code, and for the keywords their trie",
        ),
    ] {
        assert!(prettyplease::unparse(&expand(expand_it, &call)).contains(plan), "{plan}");
    }
}

#[test]
fn each_shape_gets_its_plan() {
    for (pattern, plan) in [
        (r"\d{4}-\d{2}", "Full match: all positions tested at once"),
        ("(ab|aba)*", "Full match: a shift DFA"),
        (r"-?\d+(?:px|em)?", "Full match: a shift DFA"),
        (r#""[^"]*""#, "Full match: a shift DFA"),
        ("[0-9]{1,12}", "Full match: a test of the length"),
        ("[a-z]+=[0-9]+", "Full match: a shift DFA"),
        ("[ab]*a[ab]{4}", "Full match: a DFA"),
        ("[ab]*a[ab]{16}", "Full match: NFA simulation"),
        (r"\b\w{2,}\b", "Search: runs of one class"),
        ("(?i)жираф", "Search: a vector scan for rare bytes"),
        ("Quito|Zagreb|Kyiv|Jakarta|Oslo", "Search: a vector scan for classes or strings"),
        (
            "(?i)north|east|south|west|under|over|inside|outer|near|round|left|right|other|there",
            "Search: a scan for hashes, then a DFA",
        ),
        (r"\.rs$", "Search: a reverse DFA from the end"),
        ("^[a-z]+$", "Search: a DFA at the start"),
        (r"\w{3,16}", "Full match: a test of the length"),
        (r"\w{5}\s\w{6}", "Search: a vector scan for a row of classes"),
        (r"\b\w+n\b", "Search: a vector scan for a row of classes"),
        (r"\B[a-z]{2} [a-z]\b", "Search: a vector scan for a row of classes"),
        ("[ab]*a[ab]{16}", "a lazy DFA"),
        ("([a-z]{1,64})@([a-z.]{1,255})[.]([a-z]{2,6})", "Groups: a lazy DFA"),
        (r"(\w+)(?=,)", "or strings, then a tagged DFA"),
        ("^(?=.*a).{8,}$", "Search: a DFA at the start"),
        ("^a+", "Search: a DFA at the start"),
        ("[a-q][^u-z]{13}x", "then a lazy DFA"),
        ("([0-9]{2}):(a+)", "Groups: at fixed offsets"),
        ("([a-z]+) ([a-z]+)", "Groups: a one-pass DFA as direct code"),
        ("(a+?)(b*?)", "Groups: a tagged DFA, run over the match"),
    ] {
        let docs = prettyplease::unparse(&expand("regex_dfa", &quote!(struct A = #pattern)));
        assert!(docs.contains(plan), "{pattern} lacks {plan:?}");
    }
}
