//! Runs the code in the README and in `docs/` as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    guide: "docs/guide.md",
    coming_from_regex: "docs/coming-from-regex.md",
    languages: "docs/languages.md",
    many_patterns: "docs/many-patterns.md",
    walkthrough: "docs/walkthrough.md",
}
