//! `grade`, and the options of pictures.

use crate::folder::Folder;

#[test]
fn grading_succeeds_only_if_all_are_correct() {
    let folder = Folder::new();
    folder.write("right.txt", "(a+b)*ab");
    folder.write("wrong.txt", "a*b*ab");
    let totals = "right.txt  correct     regex\n\n1 submission: 1 correct\n";
    folder.run("grade -e [ab]*ab right.txt").gives(0, totals);
    folder.run("grade right.txt right.txt wrong.txt -o grades.csv").gives(1, "");
    assert!(folder.read("grades.csv").contains("\nwrong.txt,wrong,"));
    folder.run("grade -e [ab]*ab right.txt --require dfa -o grades.csv").gives(1, "");
    folder.run("grade . right.txt").gives(2, "").says("the reference comes first");
}

#[test]
fn a_crowding_dead_state_is_drawn_on_request() {
    let folder = Folder::new();
    let svg = |option| folder.run(&format!("minimize -e abcdefgh --to svg{option}")).out;
    assert!(svg("").contains("Not drawn"));
    for option in [" --keep-dead", " --complete"] {
        assert_eq!(svg(option).matches("data-state").count(), 10);
    }
}
