//! What `automata --help` prints: the commands in groups, on one screen.

use std::fmt::Write;

use anstyle::Style;
use clap::Command;
use clap::builder::StyledStr;

use super::operations;

const WIDTH: usize = 80;
const BOLD: Style = Style::new().bold();
const HEADING: Style = BOLD.underline();

/// The commands that get a line each. The operations on languages are only named.
const GROUPS: [(&str, &[&str]); 3] = [
    ("Make an automaton", &["minimize", "determinize", "convert", "reduce"]),
    ("Ask a question", &["info", "accepts", "words", "equiv", "subset", "overlap"]),
    ("Learn and teach", &["explain", "draw", "grade"]),
];

const OPENING: &str = "\
Minimises, compares, converts and draws finite automata and regular expressions.
An input is a file, - for a pipe, -e REGEX, or -t REGEX as textbooks write it.";

const EXAMPLES: &str = "  automata minimize examples/seven.tuple
  automata equiv -t '(a+b)*' -e '(a*b*)*'
  automata explain -t '(a+b)*abb' -o solution.html";

const CLOSING: &str = "\
`automata COMMAND --help` shows a command's options, with examples.
`automata completions SHELL` sets up a shell, and --version prints the version.
Exit codes: 0 done or yes, 1 no, 2 bad usage or input, 3 a limit was reached.";

/// The page for `program`, whose commands give their own descriptions.
pub fn overview(program: &Command) -> StyledStr {
    let mut lines = vec![
        format!("{OPENING}\n"),
        format!("{HEADING}Usage:{HEADING:#} automata COMMAND [OPTIONS] INPUT...\n"),
        format!("{HEADING}Commands:{HEADING:#}"),
    ];
    for (title, names) in GROUPS {
        lines.push(format!(" {title}"));
        for name in names {
            let about = program.find_subcommand(name).and_then(Command::get_about);
            lines.push(format!("  {BOLD}{name:13}{BOLD:#}{}", about.cloned().unwrap_or_default()));
        }
    }
    lines.push(" Combine and change languages".into());
    lines.extend(filled(operations::names()).iter().map(|line| format!("{BOLD}{line}{BOLD:#}")));
    lines.push(format!("\n{HEADING}Examples:{HEADING:#}\n{EXAMPLES}\n\n{CLOSING}\n"));
    lines.join("\n").into()
}

/// `names` on as few lines as hold them, each name after two blanks.
fn filled<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut() {
            Some(line) if line.len() + 2 + name.len() <= WIDTH => _ = write!(line, "  {name}"),
            _ => lines.push(format!("  {name}")),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::super::program;
    use super::WIDTH;

    #[test]
    fn the_overview_names_every_command_and_fits_a_screen() {
        let page = program().render_long_help().to_string();
        for command in program().get_subcommands() {
            assert!(page.split_whitespace().any(|word| word == command.get_name()), "{command}");
        }
        assert!(page.lines().count() <= 36, "{page}");
        assert!(page.lines().all(|line| line.chars().count() <= WIDTH), "{page}");
    }
}
