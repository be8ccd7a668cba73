//! The commands for operations on languages.

use crate::folder::Folder;

#[test]
fn each_operation_gives_its_words() {
    let folder = Folder::new();
    for (command, words) in [
        ("symmetric-difference -e a|b -e b|c", "a c"),
        ("shuffle -e ab -e 1", "1ab a1b ab1"),
        ("left-quotient -e abc|ad|xy -e a", "d bc"),
        ("right-quotient -e abc|dc|xy -e c -e b", "a"),
        ("prefix-closure -e ab", " a ab"),
        ("suffix-closure -e ab", " b ab"),
        ("rename -e ab=|[cd] a=b b=a ==+ [c-z]==", "= ba+"),
        ("erase -e a[0-9]b_ [0-9] _", "ab"),
    ] {
        let result = folder.run(&format!("{command} --to json"));
        assert_eq!(result.code, 0, "{command}");
        folder.feed("words -", &result.out).gives(0, &(words.replace(' ', "\n") + "\n"));
    }
}

#[test]
fn tracks_are_names_and_can_be_projected() {
    let folder = Folder::new();
    let json = r#"{"states": [0, 1], "letters": ["[0,1]", "[1,1]"], "start_states": [0],
        "transition_function": [[0, "[0,1]", 1], [0, "[1,1]", 0]], "final_states": [1]}"#;
    folder.write("a.json", json);
    folder.run("rename a.json [0,1]=1 [1,1]=1 --to regex").gives(0, "1+\n");
}

#[test]
fn a_symbol_that_is_missing_or_mistyped_is_refused() {
    let folder = Folder::new();
    folder.run("erase -e ab").gives(2, "").says("no SYMBOL");
    folder.run("erase -e ab ab").gives(2, "").says("`ab` is not in");
    folder.run("erase -e ab [a][b]").gives(2, "").says("not one class");
    folder.run("rename -e ab c=a").gives(2, "").says("`c` is not in");
    folder.run("rename -e ab a=").gives(2, "").says("automata erase");
}

#[test]
fn the_complement_can_be_over_all_characters() {
    let folder = Folder::new();
    let own = folder.run("complement -e [a-z]+ --to json");
    assert_eq!(folder.feed("accepts - 42", &own.says("--all-chars").out).code, 1);
    let all = folder.run("complement -e [a-z]+ --all-chars --to json");
    folder.feed("accepts - 42 a", &all.out).gives(1, "accept\t42\nreject\ta\n");
}
