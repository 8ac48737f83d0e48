//! Finds the patterns in the source of Rust programs.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The most text that is kept of one file, and of all of them.
const TEXT_OF_FILE: usize = 4 << 10;
const TEXT: usize = 256 << 10;

/// What has been found in some folders.
#[derive(Default)]
pub struct Harvest {
    /// Each literal that is given to `regex`, and the first file that has it.
    pub patterns: BTreeMap<String, PathBuf>,
    /// How many places build a regex from anything else.
    pub others: usize,
    /// The start of each file of code or Markdown.
    texts: Vec<String>,
}

impl Harvest {
    /// Reads a file, or all that is in a folder but for hidden files and builds.
    pub fn read(&mut self, path: &Path) -> std::io::Result<()> {
        if path.is_dir() {
            let mut entries = fs::read_dir(path)?.collect::<Result<Vec<_>, _>>()?;
            entries.sort_by_key(fs::DirEntry::file_name);
            for entry in entries {
                let name = entry.file_name();
                let is_skipped = name == "target" || name.as_encoded_bytes().starts_with(b".");
                if !is_skipped && !entry.file_type()?.is_symlink() {
                    self.read(&entry.path())?;
                }
            }
        } else if let Some(kind) = path.extension().filter(|&kind| kind == "rs" || kind == "md") {
            let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();
            self.texts.push(text[..text.floor_char_boundary(TEXT_OF_FILE)].to_owned());
            if kind == "rs" && (text.contains("Regex") || text.contains("regex!")) {
                // A file that is not Rust, such as a template, has no tokens.
                self.visit(text.parse().unwrap_or_default(), path);
            }
        } else {
            path.metadata()?;
        }
        Ok(())
    }

    /// A seeded sample of the programs' own code and docs.
    pub fn text(&self) -> String {
        let (mut texts, mut sample) = (Vec::from_iter(&self.texts), String::new());
        fastrand::Rng::with_seed(1).shuffle(&mut texts);
        while let Some(text) = texts.pop().filter(|_| sample.len() < TEXT) {
            sample += text;
        }
        sample
    }

    fn visit(&mut self, tokens: TokenStream, file: &Path) {
        let mut before = String::new();
        for token in tokens {
            let TokenTree::Group(group) = token else {
                before += &format!(" {token}");
                continue;
            };
            let callers = [" Regex : : new", " RegexBuilder : : new", " regex !", " lazy_regex !"];
            if group.delimiter() == Delimiter::Parenthesis
                && callers.iter().any(|caller| before.ends_with(caller))
            {
                match only_literal(group.stream()) {
                    Some(pattern) => _ = self.patterns.entry(pattern).or_insert(file.into()),
                    None => self.others += 1,
                }
            }
            before.clear();
            self.visit(group.stream(), file);
        }
    }
}

fn only_literal(arguments: TokenStream) -> Option<String> {
    let is_comma =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
    let tokens = arguments.into_iter().filter(|token| !is_comma(token)).collect();
    syn::parse2::<syn::LitStr>(tokens).ok().map(|literal| literal.value())
}

#[test]
fn literals_are_found_in_code_and_not_in_comments() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("harvest");
    fs::create_dir_all(folder.join("target")).unwrap();
    let source = r##"
        // Regex::new("commented")
        lazy_static! { static ref A: Regex = regex::Regex::new(r#"a"\d"#,).unwrap(); }
        fn f() { RegexBuilder::new("b\n"); regex!("c"); MyRegex::new("d"); Regex::new(&e); }
    "##;
    fs::write(folder.join("main.rs"), source).unwrap();
    fs::write(folder.join("target/built.rs"), "Regex::new(\"built\")").unwrap();
    let mut harvest = Harvest::default();
    harvest.read(&folder).unwrap();
    assert_eq!(Vec::from_iter(harvest.patterns.keys()), ["a\"\\d", "b\n", "c"]);
    assert_eq!((harvest.others, harvest.text()), (1, source.into()));
    assert!(harvest.read(&folder.join("missing")).is_err());
}
