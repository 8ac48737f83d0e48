//! A program for `regex`, which prints all that it can see. The module around it has the `use`
//! line.

use std::borrow::Cow;
use std::fmt::Write;
use std::iter::FusedIterator;
use std::ops::Range;

use super::{
    CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Owned, Regex, RegexSet,
    Replacer, ReplacerRef, SetMatches, SetMatchesIntoIter, SetMatchesIter, Slice, Split, SplitN,
    SubCaptureMatches, input,
};

#[derive(Clone, Debug)]
struct Rule {
    pattern: Regex,
    template: &'static str,
}

/// Replaces each match by its number.
struct Counter(usize);

impl Replacer for Counter {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0 += 1;
        caps.expand(input(&format!("<{}$0>", self.0)), dst);
    }
}

/// Each line names the call, so that a difference is easy to find.
macro_rules! print {
    ($out:ident: $($value:expr),* $(,)?) => {
        $(writeln!($out, "{} = {:?}", stringify!($value), $value).unwrap();)*
    };
}

fn fused<I: FusedIterator>(items: I) -> Vec<I::Item> {
    items.collect()
}

pub fn run(haystacks: &[&Slice]) -> String {
    let rule = |pattern, template| Rule { pattern, template };
    let rules = [
        rule(new!(r"(?<key>\w+)=(?<value>\w*)"), "$value:${key}s$$ $9 $none $"),
        rule(new!("([^aeiou])y$"), "${1}ies"),
        rule(new!("(a)|(b)|(?<c>c)?é"), "[$1|$2|$c]"),
        rule(new!("(a)|(b)"), "$1$2"),
        rule(new!(r"\b"), "|"),
        rule(new!("x*"), "-"),
        rule(new!("(?m)^(.*)$"), "> $1"),
        rule(new!("(a){0}(b)"), "$2"),
        rule(new!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>.)?"), "$last$17"),
    ];
    let sets = [
        new_set!["[a-z]+", r"\b[0-9]", "^é", "y$"],
        new_set!["", "."],
        RegexSet::empty(),
        RegexSet::default()
    ];
    let mut out = String::new();
    for rule in rules.clone() {
        let (pattern, names): (_, CaptureNames<'_>) = (&rule.pattern, rule.pattern.capture_names());
        print!(out: rule, pattern.to_string(), pattern.as_str(), names.len(), fused(names.clone()));
        print!(out: pattern.captures_len(), pattern.static_captures_len());
        for haystack in haystacks {
            search(&mut out, pattern, haystack);
            replace(&mut out, pattern, haystack, input(rule.template));
        }
    }
    for set in &sets {
        print!(out: set.clone(), set.len(), set.is_empty(), set.patterns());
        haystacks.iter().for_each(|haystack| match_set(&mut out, set, haystack));
    }
    for haystack in haystacks {
        let either = rules[0].pattern.captures(haystack).or_else(
            || rules[1].pattern.captures(haystack)
        );
        print!(out: either, rules[0].pattern.captures(haystack).map(|caps| caps.extract::<2>()));
        print!(out: rules[3].pattern.captures(haystack).map(|caps| caps.extract::<1>()));
        print!(out: rules[0].pattern.captures(haystack).map(|caps| caps["key"].len() + caps[2].len()));
    }
    out
}

/// The offsets that are not inside a character.
fn starts(haystack: &Slice) -> impl Iterator<Item = usize> {
    (0..=haystack.len()).filter(|&start| haystack.get(start..).is_some())
}

fn search<'r, 'h>(out: &mut String, pattern: &'r Regex, haystack: &'h Slice) {
    let matches: Matches<'r, 'h> = pattern.find_iter(haystack);
    let captures: CaptureMatches<'r, 'h> = pattern.captures_iter(haystack);
    let pieces: Split<'r, 'h> = pattern.split(haystack);
    print!(out: pattern.is_match(haystack), pattern.find(haystack), fused(pieces));
    print!(
        out: pattern.shortest_match(haystack).is_some(),
        format!("{:#?}", pattern.captures(haystack))
    );
    for found in fused(matches) {
        let (piece, range): (&'h Slice, Range<usize>) = (found.into(), found.into());
        print!(
            out: found,
            piece,
            range,
            found.start(),
            found.end(),
            found.range(),
            found.len(),
            found.is_empty()
        );
    }
    for caps in fused(captures) {
        let groups: SubCaptureMatches<'_, 'h> = caps.iter();
        let whole: Match<'h> = caps.get_match();
        print!(out: caps, caps.len(), groups.len(), fused(groups.clone()), Some(whole) == caps.get(0));
        print!(
            out: caps.get(1),
            caps.get(99),
            caps.get(usize::MAX / 4),
            caps.name("c"),
            caps.name("none")
        );
    }
    for start in starts(haystack) {
        print!(out: pattern.is_match_at(haystack, start), pattern.find_at(haystack, start));
        print!(
            out: pattern.captures_at(haystack, start),
            pattern.shortest_match_at(haystack, start).is_some()
        );
    }
    for limit in 0..4 {
        let pieces: SplitN<'r, 'h> = pattern.splitn(haystack, limit);
        print!(out: pieces.size_hint(), fused(pieces));
    }
}

fn replace(out: &mut String, pattern: &Regex, haystack: &Slice, template: &Slice) {
    let (owned, cow) = (template.to_owned(), Cow::Borrowed(template));
    print!(out: pattern.replace(haystack, template), pattern.replacen(haystack, 2, &owned));
    print!(out: pattern.replace_all(haystack, owned.clone()), pattern.replace_all(haystack, &cow));
    print!(out: pattern.replace_all(haystack, cow.clone()), NoExpand(template).clone());
    print!(out: pattern.replace_all(haystack, NoExpand(template)), (&owned).no_expansion());
    print!(out: pattern.replace_all(haystack, |caps: &Captures<'_>| caps[0].to_ascii_uppercase()));
    print!(out: matches!(pattern.replace_all(haystack, input("")), Cow::Borrowed(_)));
    let mut counter = Counter(0);
    let borrowed: ReplacerRef<'_, Counter> = counter.by_ref();
    print!(out: pattern.replace_all(haystack, borrowed), pattern.replace(haystack, counter));
}

fn match_set(out: &mut String, set: &RegexSet, haystack: &Slice) {
    let matches: SetMatches = set.matches(haystack);
    let (borrowed, owned): (SetMatchesIter<'_>, SetMatchesIntoIter) = (
        matches.iter(), matches.clone().into_iter()
    );
    print!(
        out: set.is_match(haystack),
        matches,
        matches.len(),
        matches.matched_any(),
        matches.matched_all()
    );
    print!(out: fused(borrowed.clone().rev()), fused(owned), fused((&matches).into_iter()));
    print!(out: Vec::from_iter((0..set.len()).map(|index| matches.matched(index))));
    for start in starts(haystack) {
        print!(out: set.is_match_at(haystack, start), set.matches_at(haystack, start));
    }
}
