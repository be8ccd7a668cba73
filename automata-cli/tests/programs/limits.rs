//! Limits and statistics.

use crate::folder::{DFA, Folder, HUGE};

#[test]
fn each_limit_names_its_option_and_leaves_the_old_file() {
    let folder = Folder::new();
    for (option, value) in [("--max-states", "1000"), ("--max-memory", "1M"), ("--timeout", "0")] {
        let ran = folder.run(&format!("minimize -e {HUGE} {option} {value} -o dfa.txt"));
        ran.gives(3, "").says("stopped").says(option);
    }
    assert_eq!((folder.read("dfa.txt").as_str(), folder.names().len()), (DFA, 1));
    folder.run("nfa2mindfa dfa.txt --max-states 2").gives(3, "").says("--max-states");
}

#[test]
fn statistics_have_a_line_for_each_phase() {
    let ran = Folder::new().run("minimize --count --forward --stats -e [ab]*a[ab]{3}");
    let ran = ran.gives(0, "16\n").says("peak states").says("\ntotal");
    ran.says("\ndeterminisation").says("\nminimisation");
}

#[test]
fn the_deadline_ends_a_wait_for_input() {
    let folder = Folder::new();
    let mut child = folder.command("minimize --timeout 0.01").spawn().unwrap();
    let _silent = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_race_that_was_stopped_has_no_winner() {
    let ran = Folder::new().run(&format!("minimize --stats --max-states 1000 -e {HUGE}"));
    assert!(!ran.gives(3, "").says("race of routes").err.contains("won by"));
}
