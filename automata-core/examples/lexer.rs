//! Cuts a line of a small language into tokens: `cargo run --example lexer -- 'if x1 <= 2.5'`.

use automata_core::{Error, Lexer, Limits, Regex};

const RULES: [(&str, &str); 8] = [
    ("blank", r"\s+"),
    ("keyword", "if|else|while"),
    ("name", r"[\p{L}_]\w*"),
    ("boolean", "true|false"), // A mistake: it should come before `name`.
    ("number", r"[0-9]+(\.[0-9]+)?"),
    ("string", r#""([^"\\]|\\.)*""#),
    ("operator", "[-+*/]|[<>=!]=?"),
    ("bracket", "[(){}]"),
];

fn main() -> Result<(), Error> {
    let patterns = RULES.iter().map(|(_, pattern)| Regex::parse(pattern));
    let lexer = Lexer::new(&patterns.collect::<Result<Vec<_>, _>>()?, &Limits::new())?;
    println!("{} rules in {} states", RULES.len(), lexer.dfa().state_count());
    for &rule in lexer.shadowed_rules() {
        println!("warning: the rule `{}` can never win", RULES[rule].0);
    }

    let text = std::env::args().nth(1).unwrap_or(r#"if iffy <= 2.5 { größe = "a\"b" }"#.into());
    for token in lexer.tokens(&text) {
        match token.map(|token| (RULES[token.rule()].0, &text[token.span()])) {
            Ok(("blank", _)) => {}
            Ok((kind, text)) => println!("{kind:>10}  {text}"),
            Err(error) => println!("{:>10}  {error}", "error"),
        }
    }
    Ok(())
}
