use fa_runtime::{regex_dfa, to_regex};

fn main() {
    regex_dfa!("(?:(?:a{1000}){1000}){1000}");
    regex_dfa!(repeat("a{1000}", 1000));
    regex_dfa!("[ab]*a[ab]{60000}", engine = nfa);
    regex_dfa!("[ab]*a[ab]{30}" & "a*");
    regex_dfa!("(?:[ab]{301})*" & "b*(?:(?:ab*){300})*");
    regex_dfa!(reverse("[ab]{30}a[ab]*"));
    regex_dfa!(!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!"a");
    to_regex!("a*(?:(?:ba*){7})*" & "b*(?:(?:ab*){8})*");
}
