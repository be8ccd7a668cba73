//! The commands that answer questions.

use crate::folder::Folder;

#[test]
fn accepts_answers_each_word() {
    let folder = Folder::new();
    folder.run("accepts dfa.txt a aa").gives(0, "accept\ta\naccept\taa\n");
    folder.run("accepts a -e a  b").gives(1, "accept\ta\nreject\t\nreject\tb\n").says("alphabet");
    folder.write("words", "\u{feff}a\r\n\r\naa");
    folder.run("accepts dfa.txt --words words").gives(1, "accept\ta\nreject\t\naccept\taa\n");
}

#[test]
fn words_of_named_symbols_are_spaced_both_ways() {
    let folder = Folder::new();
    let json = r#"{"states": [0], "letters": ["go", "turn left"], "start_states": [0],
        "transition_function": [[0, "go", 0], [0, "turn left", 0]], "final_states": [0]}"#;
    folder.write("a.json", json);
    let words = "go go\ngo turn left\nturn left go\nturn left turn left\n";
    folder.run("words a.json --length 2").gives(0, words);
    assert_eq!(folder.feed("accepts a.json --words -", &format!("{words} go \t go \n")).code, 0);
    folder.run("accepts a.json gogo").gives(1, "reject\tgogo\n").says("spaces");
}

#[test]
fn a_comparison_gives_a_shortest_word_and_its_side() {
    let folder = Folder::new();
    folder.run("equiv dfa.txt -e a+ --json").gives(0, "{\"holds\": true}\n");
    let empty = "no: the empty word (ε) is accepted only by the second input, a*\n";
    folder.run("equiv dfa.txt -e a*").gives(1, empty);
    let json = "{\"holds\": false, \"witness\": [\"a\", \"a\"], \"accepted_by\": \"first\"}\n";
    folder.run("subset dfa.txt -e a --json").gives(1, json);
    assert_eq!(folder.run("subset -e a dfa.txt").code, 0);
}

#[test]
fn words_are_listed_counted_and_drawn() {
    let folder = Folder::new();
    assert_eq!(folder.run("words dfa.txt").says("--limit").out.lines().count(), 20);
    folder.run("words dfa.txt --count").gives(0, "infinite\n");
    folder.run("words -e [ab]* --count --length 10").gives(0, "1024\n");
    folder.run("words dfa.txt --random 2 --length 3").gives(0, "aaa\naaa\n");
    folder.run("words dfa.txt --length 0").gives(0, "").says("no word of length 0");
    folder.run(r"words -e a\nb").gives(0, "a\\nb\n");
}

#[test]
fn operations_give_equal_bytes_for_equal_languages() {
    let folder = Folder::new();
    let expected = folder.run("minimize -e a*b").out;
    for line in [
        "union -e b -e a+b",
        "intersect -e [ab]*b -e a*b* -e a*b?",
        "difference -e a*b? -e a*",
        "concat -e a* -e b",
        "reverse -e ba*",
        "complement -e a*|a*b[ab]+",
    ] {
        folder.run(line).gives(0, &expected);
    }
    folder.run("star -e [ab]").gives(0, &folder.run("minimize -t (a+b)*").out);
}

#[test]
fn info_has_the_documented_keys() {
    let json = "{\"format\": \"lines\", \"states\": 3, \"symbols\": 1, \"transitions\": 3, \
                \"start_states\": 1, \"final_states\": 2, \"deterministic\": true, \
                \"complete\": true}\n";
    Folder::new().run("info dfa.txt --json").gives(0, json);
}

#[test]
fn words_are_read_as_windows_saves_them() {
    let folder = Folder::new();
    let utf16: Vec<u8> = "\u{feff}é\r\na\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"\xE9\ra\r"] {
        std::fs::write(folder.path("words"), bytes).unwrap();
        folder.run("accepts -e é --words words").gives(1, "accept\té\nreject\ta\n");
    }
}

#[test]
fn a_comparison_notes_that_no_symbol_is_shared() {
    let folder = Folder::new();
    folder.run("equiv dfa.txt -e 0+").says("share no symbol: one has `a`, the other `0`");
    for line in ["equiv dfa.txt -e [a-z]", "equiv -e [a-z] dfa.txt", "equiv dfa.txt -e ()"] {
        assert_eq!(folder.run(line).err, "", "{line}");
    }
}

#[test]
fn a_word_is_not_a_path() {
    Folder::new().run("accepts -e - -- - -/ -/.").gives(1, "accept\t-\nreject\t-/\nreject\t-/.\n");
}

#[test]
fn epsilon_is_the_empty_word_unless_it_is_a_symbol() {
    let folder = Folder::new();
    folder.run("accepts -t a* ε").gives(0, "accept\tε\n");
    folder.run("accepts dfa.txt ε").gives(1, "reject\tε\n");
    folder.run("accepts -e (εε)* ε").gives(1, "reject\tε\n");
}

#[test]
fn accepts_does_not_write_out_a_repetition() {
    let line = "accepts -e a{2,2000000000} a aaa --max-memory 10M";
    Folder::new().run(line).gives(1, "reject\ta\naccept\taaa\n");
}

#[test]
fn an_overlap_gives_a_common_word() {
    let folder = Folder::new();
    folder.run("overlap dfa.txt -e aa|b").gives(0, "yes: \"aa\" is accepted by both\n");
    let json = "{\"holds\": true, \"witness\": [\"a\", \"b\", \"c\"]}\n";
    folder.run("overlap --shortest --json -e .*ab.* -e .*bc.* -e .{0,2147483647}").gives(0, json);
    folder
        .run("overlap dfa.txt -e a* -e b+ --json")
        .gives(1, "{\"holds\": false}\n")
        .says("no symbol");
    assert_eq!(folder.run("overlap dfa.txt").says("two or more").code, 2);
}
