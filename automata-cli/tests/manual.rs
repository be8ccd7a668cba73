//! Runs every command that the README, the manual and `--help` show, beside a copy of `examples/`.
//!
//! In a `console` block, a line `$ COMMAND` is followed by what it prints on both streams, and a
//! line `...` stands for any lines. The commands of one page share a folder.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

const AUTOMATA: &str = env!("CARGO_BIN_EXE_automata");
/// A command that begins with any other program, such as `cargo`, is only shown.
const PROGRAMS: [&str; 5] = ["automata", "nfa2mindfa", "cat", "echo", "printf"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The files in `folder` and below it.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

fn folder_with_examples() -> TempDir {
    let folder = TempDir::new().unwrap();
    let examples = folder.path().join("examples");
    fs::create_dir(&examples).unwrap();
    for path in files_in(&root().join("examples")) {
        fs::copy(&path, examples.join(path.file_name().unwrap())).unwrap();
    }
    folder
}

/// Whether `command` gave an answer, yes or no, and all that it printed.
fn run(command: &str, folder: &TempDir) -> (bool, String) {
    let programs = Path::new(AUTOMATA).parent().unwrap().display();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1; {command}")])
        .env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap_or_default()))
        .env("NO_COLOR", "1")
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    (matches!(output.status.code(), Some(0 | 1)), String::from_utf8(output.stdout).unwrap())
}

/// The commands in the `console` blocks of a page, each with the lines that follow it.
fn transcripts(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut found: Vec<(&str, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => found.push((command, Vec::new())),
                None => found.last_mut().expect("a block begins with a command").1.push(line),
            }
        }
    }
    found.retain(|(command, _)| PROGRAMS.contains(&command.split(' ').next().unwrap()));
    found
}

/// The cells of tables that hold nothing but a command on an example or a pattern.
fn tabled_commands(page: &str) -> impl Iterator<Item = &str> {
    let cells = page.lines().filter(|line| line.starts_with('|')).flat_map(|row| row.split('|'));
    let code = cells.filter_map(|cell| cell.trim().strip_prefix('`')?.strip_suffix('`'));
    code.filter(|code| code.starts_with("automata ") || code.starts_with("nfa2mindfa "))
        .filter(|code| !code.contains('`') && (code.contains("examples/") || code.contains('\'')))
}

fn fits(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        ([line, rest @ ..], _) if line.trim() == "..." => {
            (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..]))
        }
        ([line, rest @ ..], [first, others @ ..]) => {
            line.trim_end() == first.trim_end() && fits(rest, others)
        }
        // Blank lines at the end of either side do not show on a page.
        _ => expected.iter().chain(printed).all(|line| line.is_empty()),
    }
}

#[test]
fn the_pages_show_what_the_programs_print() {
    let pages = files_in(&root().join("docs")).into_iter().chain([root().join("README.md")]);
    let (mut count, mut faults) = (0, String::new());
    for path in pages.filter(|path| path.exists() && path.extension().is_some_and(|e| e == "md")) {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), folder_with_examples());
        let tabled = tabled_commands(&page).map(|command| (command, vec!["..."]));
        for (command, expected) in transcripts(&page).into_iter().chain(tabled) {
            let (answered, printed) = run(command, &folder);
            let should_fail = expected.iter().any(|line| line.starts_with("error:"));
            if answered == should_fail || !fits(&expected, &Vec::from_iter(printed.lines())) {
                faults += &format!("{}:\n$ {command}\n{printed}\n", path.display());
            }
            count += 1;
        }
    }
    assert!(faults.is_empty(), "these commands print something else:\n{faults}");
    assert!(count > 0);
}

#[test]
fn the_examples_in_help_run() {
    let folder = folder_with_examples();
    let section = |command: &str, title: &str| {
        let help = run(&format!("{command} --help"), &folder).1;
        let lines = help.lines().skip_while(|&line| line != title).skip(1);
        Vec::from_iter(lines.take_while(|line| !line.is_empty()).map(String::from))
    };
    // A line under a group's title has names, and then perhaps a sentence about the one name.
    let listed = section("automata", "Commands:");
    let is_name = |word: &&str| word.starts_with(char::is_lowercase);
    let names = listed.iter().flat_map(|line| line.split_whitespace().take_while(is_name));
    let others = ["automata", "automata completions", "nfa2mindfa"].map(String::from);
    for command in names.map(|name| format!("automata {name}")).chain(others) {
        let examples = section(&command, "Examples:");
        assert!(!examples.is_empty(), "{command} shows no example");
        for example in examples {
            let (answered, printed) = run(&example, &folder);
            assert!(answered && !printed.contains("error:"), "{example}\n{printed}");
        }
    }
}

#[test]
fn a_wildcard_stands_for_any_lines() {
    assert!(fits(&["a", "...", "d"], &["a", "b", "c", "d", ""]));
    assert!(fits(&["..."], &[]));
    assert!(!fits(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!fits(&[], &["a"]));
}
