//! Seeded inputs, too long and too varied for a branch predictor to learn.

use fastrand::Rng;

const MEGABYTE: usize = 1_000_000;
/// Common letters are repeated.
const LATIN: &str = "eeeeeetttttaaaaooooiiinnnsssrrrhhhllddcumfpgwybvk";
const CYRILLIC: &str = "оооооеееааааиииннтттссррввллкмдпуяыьгзбч";

pub fn word(rng: &mut Rng, letters: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
    let letters = Vec::from_iter(letters.chars());
    (0..rng.usize(lengths)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

/// 30,000 values, of which one in ten has a stray character.
pub fn fields(make: fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let field = |_| {
        let mut value = make(&mut rng);
        if rng.u32(..10) == 0 {
            let at = value.floor_char_boundary(rng.usize(..value.len()));
            value.replace_range(at..value.ceil_char_boundary(at + 1), "!");
        }
        value
    };
    (0..30_000).map(field).collect()
}

pub fn megabyte(make: impl Fn(&mut Rng) -> String) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < MEGABYTE {
        text += &make(&mut rng);
    }
    text
}

pub fn pieces(rng: &mut Rng) -> String {
    (0..rng.usize(2..12)).map(|_| if rng.bool() { "ab" } else { "aba" }).collect()
}

pub fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u32(1900..2100), rng.u32(1..=12), rng.u32(1..=31))
}

pub fn address(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.u32(..260).to_string()).join(".")
}

pub fn email(rng: &mut Rng) -> String {
    format!("{}@{}.{}", word(rng, LATIN, 3..=16), word(rng, LATIN, 4..=10), word(rng, LATIN, 2..=3))
}

pub fn user(rng: &mut Rng) -> String {
    word(rng, LATIN, 2..=18)
}

pub fn cyrillic_name(rng: &mut Rng) -> String {
    word(rng, CYRILLIC, 1..=1).to_uppercase() + &word(rng, CYRILLIC, 2..=11)
}

pub fn lines(text: &str) -> Vec<String> {
    text.lines().map(String::from).collect()
}

pub fn request(rng: &mut Rng) -> String {
    format!(
        "{} [{}] GET /{} {}",
        address(rng),
        date(rng),
        word(rng, LATIN, 1..=40),
        rng.u32(200..600)
    )
}

fn prose(letters: &str, rarities: [&str; 3]) -> String {
    megabyte(|rng| {
        let word = match rng.u32(..1000) {
            rarity @ ..3 => rarities[rarity as usize].to_owned(),
            3..20 => rng.u32(..5000).to_string(),
            20..100 => word(rng, letters, 1..=1).to_uppercase() + &word(rng, letters, 2..=8),
            _ => word(rng, letters, 1..=9),
        };
        word + [" ", " ", " ", " ", " ", " ", ", ", ".\n"][rng.usize(..8)]
    })
}

pub fn latin() -> String {
    prose(LATIN, ["Lake Geneva", "Mount Kenya", "post@example.org"])
}

pub fn cyrillic() -> String {
    prose(CYRILLIC, ["Озеро Байкал", "Гора Эльбрус", "Река Волга"])
}

/// Clauses of ideographs, with a comma of full width or a number between them.
pub fn chinese() -> String {
    megabyte(|rng| {
        let clause: String = (0..rng.usize(4..30)).map(|_| rng.char('一'..='龥')).collect();
        clause + ["，", "。\n", "。\n", " 2024 "][rng.usize(..4)]
    })
}

pub fn json() -> String {
    megabyte(|rng| {
        let (mail, tag, flag) =
            (email(rng), word(rng, "abé c", 0..=30), ["true", "false", "null"][rng.usize(..3)]);
        format!(
            "{{\n  \"id\": {}, \"mail\": {mail:?},\n  \"tags\": [{tag:?}, {}, {flag}]\n}},\n",
            rng.u32(..),
            rng.f32()
        )
    })
}
