use fa_runtime::regex_dfa;

fn main() {
    regex_dfa!(r"a\Z");
    regex_dfa!(r"\Ga");
    regex_dfa!(r"[\h]");
    regex_dfa!(r"a\R");
    regex_dfa!(r"a\Kb");
    regex_dfa!(r"\Qa.b\E");
    regex_dfa!(r"a{,5}");
    regex_dfa!(r"(?<n>a)(?&n)");
    regex_dfa!(r"(a)(?1)");
    regex_dfa!(r"(a)\g<1>");
    regex_dfa!(r"a(?#why)");
    regex_dfa!(r"(?|(a)|(b))");
    regex_dfa!(r"[\b]");
    regex_dfa!(r"a(*SKIP)b");
}
