//! Formats, files and notes.

use crate::folder::{DFA, Folder, MINIMAL};

#[test]
fn the_format_is_the_option_then_the_extension_then_the_input_then_table() {
    let folder = Folder::new();
    for (line, file, format) in [
        ("convert dfa.txt --to tuple", "a.json", "tuple"),
        ("convert dfa.txt", "b.JSON", "json"),
        ("convert dfa.txt", "c.txt", "lines"),
        ("union -e a dfa.txt", "d", "lines"),
        ("minimize -e a", "e", "table"),
    ] {
        folder.run(&format!("{line} -o {file}")).gives(0, "");
        let info = folder.run(&format!("info {file} --json")).out;
        assert!(info.contains(&format!(r#""format": "{format}""#)), "{line}: {info}");
    }
    folder.run("minimize dfa.txt -o m.svg").gives(0, "");
    assert!(folder.read("m.svg").contains("<svg"));
}

#[test]
fn a_textbook_regex_goes_into_a_json_file_as_json() {
    let folder = Folder::new();
    folder.run("minimize -t a* --to textbook -o r.json").gives(0, "");
    assert_eq!(folder.read("r.json").replace(char::is_whitespace, ""), r#"{"regex":"a*"}"#);
}

#[test]
fn att_comes_with_its_symbol_table() {
    let folder = Folder::new();
    folder.run("convert dfa.txt --symbols m.att -o m.att").gives(2, "").says("the same file");
    folder.run("convert dfa.txt --symbols s.txt -o m.att").gives(0, "");
    assert!(folder.read("s.txt").lines().any(|line| line.split_whitespace().eq(["a", "1"])));
    folder.feed("accepts - --from att --isymbols s.txt a", "0 1 1 1\n1\n").gives(0, "accept\ta\n");
}

#[test]
fn write_saves_beside_each_file_and_carries_on() {
    let folder = Folder::new();
    folder.write("bad.txt", "junk");
    folder.write("other", DFA);
    folder.run("minimize --write dfa.txt bad.txt other").gives(2, "").says("bad.txt");
    assert_eq!(folder.read("dfa-minimized.txt"), MINIMAL);
    assert_eq!(folder.read("other-minimized"), MINIMAL);
    folder.run("minimize --write dfa.txt --to jflap").gives(0, "").says("dfa-minimized.jff");
    assert_eq!(folder.names().len(), 6);
}

#[test]
fn a_result_may_replace_its_input_but_a_failure_may_not() {
    let folder = Folder::new();
    folder.run("convert -e a* --to tuple -o dfa.txt").gives(2, "");
    assert_eq!(folder.read("dfa.txt"), DFA);
    folder.run("minimize dfa.txt -o dfa.txt").gives(0, "");
    assert_eq!(folder.read("dfa.txt"), MINIMAL);
    assert_eq!(folder.names(), ["dfa.txt"]);
}

#[test]
fn notes_go_to_standard_error_unless_quiet() {
    let folder = Folder::new();
    folder.run("minimize --count -e ab").gives(0, "4\n").says("note: a dead state was added");
    assert_eq!(folder.run("minimize --count -e ab -q").gives(0, "4\n").err, "");
    assert_eq!(folder.run("minimize --count -e ab --trim").gives(0, "3\n").err, "");
    assert_eq!(folder.run("minimize -e ab --to regex").gives(0, "ab\n").err, "");
    folder.write("r.regex", "ab");
    folder.run("determinize r.regex").gives(0, "ab\n").says("--to table");
    folder.run("minimize --count -e (a+b)*").says("use -t");
    folder.run("accepts dfa.txt λ").says("the empty word");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    let mut child = folder.command("words -e [ab]* --limit 1000000000").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_extension_that_a_command_cannot_honour_is_refused() {
    let folder = Folder::new();
    folder.run("explain dfa.txt -o a.jff").gives(2, "").says("no .jff file");
    folder.run("draw dfa.txt -o a.jff").gives(2, "").says("svg, dot or tikz");
    assert_eq!(folder.names(), ["dfa.txt"]);
    folder.run("explain dfa.txt --to text -o a.tex").gives(0, "");
}

#[test]
fn a_format_may_go_by_its_extension() {
    let folder = Folder::new();
    let jflap = folder.run("convert dfa.txt --to jff").out;
    let table = folder.run("convert dfa.txt --to table").out;
    folder.feed("convert --from JFF --to md", &jflap).gives(0, &table);
}

#[test]
fn plain_text_is_not_passed_off_as_a_web_page() {
    let folder = Folder::new();
    for command in ["minimize", "words", "info", "draw"] {
        folder.run(&format!("{command} dfa.txt -o x.html")).gives(2, "").says("explain");
    }
    assert_eq!(folder.names(), ["dfa.txt"]);
}
