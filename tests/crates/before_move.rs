//! A program for `regex`, with each shape that `docs/move-from-regex.yml` rewrites.

mod configured;

use std::sync::LazyLock;

use regex::{Captures, Regex};

static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\w+").unwrap());

macro_rules! pattern {
    ($name:ident, $text:literal) => {
        static $name: LazyLock<::regex::Regex> = LazyLock::new(|| Regex::new($text).unwrap());
    };
}

pattern!(SPACE, " +");

mod magic {
    use regex::bytes::Regex;

    pub fn jpeg() -> Regex {
        Regex::new(r"(?-u)^\xFF\xD8").expect("it is valid")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let date = Regex::new(
        // The year comes first.
        r"(?x)
  (\d{4}) - (\d\d) # Regex::new(this).unwrap() stays",
    ) // So does this comment.
    .expect(concat!("not ", "reached"));
    let digits: regex::Regex = regex::Regex::new(concat!("[0-9]", "+"))?;
    let listed = vec![Regex::new("a").unwrap(), regex::Regex::new(r#"""#)?, Regex::new("b") /* c */ .expect("b")];
    println!("{}", WORD.replace_all("a é", |all: &Captures| all[0].to_uppercase()));
    println!("{date} {:?} {}", date.captures("2024-02"), SPACE.is_match(" "));
    println!("{:?} {listed:?} {}", digits.find("a12"), regex::escape("a.b"));
    println!("{} {}", magic::jpeg().is_match(b"\xFF\xD8"), configured::matches("a+"));
    Ok(())
}
