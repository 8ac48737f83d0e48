use fa_runtime::{regex_dfa, regex_set};

fn main() {
    regex_dfa!(words("missing.txt"));
    regex_dfa!(words("/words.txt"));
    regex_dfa!(words("."));
    regex_dfa!(words("rules.txt/inside"));
    regex_dfa!(words("huge.txt"));
    regex_dfa!(words("latin1.txt"));
    regex_dfa!(words("unmarked.txt"));
    regex_dfa!(words("cut.txt"));
    regex_dfa!(patterns("rules.txt"));
    regex_set![patterns("rules.txt")];
    regex_dfa!(patterns("twice.txt"));
    regex_dfa!(file("date.txt"));
    regex_dfa!(file("old-mac.txt"));
    regex_dfa!(file("empty.txt"));
    regex_dfa!(file("blank.txt"));
    regex_dfa!(file("late.txt"));
    regex_dfa!(file("long.txt"));
}
