struct Opaque;
struct Unconverted;

fa_runtime::regex_lexer! {
    enum Mistaken {
        Number(u64) = "0x(?<digits>[0-9]+)" => digits,
        Misspelt(usize) = "(?<word>[a-z]+)" => wrod.len(),
        Count = "!" => |lexer| lexer.extras.lines += 1,
        Unparsed(Opaque) = "#",
    }
    enum Failing { Word = "a" }, error = Unconverted
}

fn main() {}
