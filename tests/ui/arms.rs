use fa_runtime::regex_match;

fn main() {
    regex_match!("a" { "[a-m]" => 1, "[n-z]" => 2, "a|z" => 3, _ => 4 });
    regex_match!("a" { "" => 1, "[a-z]+" => 2 });
    regex_match!(b"a", bytes { "(?s).*" => 1 });
    regex_match!("a" { "(?s).*" => 1, _ => 2 });
    regex_match!("a" { _ => 1, "a" => 2 });
    regex_match!("a" { "a^b" => 1, _ => 2 });
    regex_match!("a" { "a" => 1, "b" if true => 2, _ => 3 });
    regex_match!("a" { "[ab]*a[ab]{20}" => 1 });
    regex_match!("a");
}
