# Moves Rust files from `regex` to `fa_runtime::compat`:
#
#   ast-grep scan --rule move-from-regex.yml --update-all
#
# It edits only the tokens around a pattern, so patterns and comments stay as they are. Inside a
# macro such as `lazy_static!` the parser sees bare tokens, which is why each shape is here twice.
id: move-from-regex
language: rust
message: This file can move to `fa_runtime::compat`.

# A file moves if it names `regex`, and builds nothing from it but `Regex`es from literals.
rule:
  kind: source_file
  pattern: $FILE
  has: { stopBy: end, matches: crate-name }
  not:
    has:
      stopBy: end
      any:
        - matches: other-use
        - { matches: constructor, not: { matches: moved-constructor } }
        - { matches: new-token, not: { precedes: { matches: moved-tokens } } }
transform:
  MOVED: { rewrite: { source: $FILE, rewriters: [crate, import, listed-import, call, delete] } }
fix: $MOVED

rewriters:
  - id: crate
    rule: { matches: crate-name }
    fix: fa_runtime::compat
  - id: import
    rule:
      matches: type-name
      inside: { kind: scoped_identifier, inside: { kind: use_declaration, matches: of-crate } }
    fix: "{Regex, regex}"
  - id: listed-import
    rule:
      matches: type-name
      inside: { kind: use_list, inside: { stopBy: end, kind: use_declaration, matches: of-crate } }
    fix: Regex, regex
  - id: call
    rule:
      matches: type-name
      any:
        - inside: { matches: moved-constructor }
        - inside: { kind: scoped_identifier, inside: { matches: moved-constructor } }
        - precedes: { regex: "^::$", precedes: { matches: new-token } }
    fix: regex!
  - id: delete
    rule:
      any:
        - { regex: "^(::|new)$", inside: { matches: moved-constructor } }
        - { regex: '^(\?|\.|unwrap|expect)$', inside: { matches: unwrapping } }
        - { kind: arguments, follows: { kind: field_expression, matches: unwrapping } }
        - matches: new-token
        - { regex: "^::$", precedes: { matches: new-token } }
        - matches: unwrap-mark
        - { regex: "^(unwrap|expect)$", follows: { matches: unwrap-mark } }
        - { kind: token_tree, follows: { regex: "^(unwrap|expect)$", follows: { matches: unwrap-mark } } }
    fix: ""

utils:
  comment:
    any: [{ kind: line_comment }, { kind: block_comment }]
  type-name: { kind: identifier, regex: ^Regex$ }
  crate-name:
    kind: identifier
    regex: ^regex$
    any:
      - precedes: { regex: "^::$" }
      - inside: { regex: "^::regex$", precedes: { regex: "^::$" } }
    not:
      follows: { regex: "^::$", follows: { regex: '^\$?\w+(::\w+)*$', not: { regex: ^(use|mut)$ } } }
  of-crate: { regex: '\buse\s+(::)?regex::' }
  other-use:
    any:
      - { kind: identifier, regex: ^(fancy_regex|regex_lite|RegexBuilder|RegexSet|RegexSetBuilder)$ }
      - { regex: ^regex::Error$, any: [{ kind: scoped_identifier }, { kind: scoped_type_identifier }] }
  # What a macro of the program's own hands on is taken to be a literal.
  literal:
    any:
      - { kind: string_literal }
      - { kind: raw_string_literal }
      - { kind: macro_invocation, regex: ^concat! }
      - { kind: metavariable }
  literal-argument:
    has: { matches: literal }
    not:
      has: { pattern: $_, not: { any: [{ matches: literal }, { matches: comment }] } }

  # In ordinary code.
  constructor: { kind: scoped_identifier, regex: "^((::)?regex::)?(bytes::)?Regex::new$" }
  literal-call:
    kind: call_expression
    all:
      - has: { matches: constructor }
      - has: { kind: arguments, matches: literal-argument }
  unwrapping:
    has: { matches: literal-call }
    any:
      - kind: try_expression
      - { kind: field_expression, has: { kind: field_identifier, regex: ^(unwrap|expect)$ } }
  moved-constructor:
    matches: constructor
    inside: { kind: call_expression, inside: { matches: unwrapping } }

  # In a macro.
  new-token:
    regex: ^new$
    inside: { kind: token_tree }
    follows: { regex: "^::$", follows: { matches: type-name } }
  moved-tokens:
    kind: token_tree
    matches: literal-argument
    follows: { matches: new-token }
    precedes:
      stopBy: { not: { matches: comment } }
      any:
        - regex: '^\?$'
        - { regex: '^\.$', precedes: { regex: ^(unwrap|expect)$ } }
  unwrap-mark:
    regex: '^[.?]$'
    follows: { stopBy: { not: { matches: comment } }, matches: moved-tokens }
