use fa_runtime::regex_dfa;

fn main() {
    regex_dfa!(literal("a" + "b"));
    regex_dfa!(let name = "a"; words(name));
    regex_dfa!(literal("a", ignorecase));
    regex_dfa!(file("date.txt", ignore_case));
    regex_dfa!(opt());
    regex_dfa!(optional("a"));
    regex_dfa!(group(id = "a") + group(id = "b"));
    regex_dfa!(group(id = "a") - "b");
}
