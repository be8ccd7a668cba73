//! Links, devices, permissions and signals.

use std::fs::{self, Permissions};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::folder::{DFA, Folder, MINIMAL};

fn signalled(mut child: Child, signal: Signal) -> Option<i32> {
    // Waiting would close standard input, which would end the program by itself.
    let _input = child.stdin.take();
    kill_process(Pid::from_child(&child), signal).unwrap();
    child.wait().unwrap().code()
}

#[test]
fn a_link_is_written_through_and_permissions_are_kept() {
    let folder = Folder::new();
    folder.write("old", "");
    fs::set_permissions(folder.path("old"), Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link", "old"), ("dangling", "new")] {
        symlink(target, folder.path(link)).unwrap();
        folder.run(&format!("minimize dfa.txt -o {link}")).gives(0, "");
        assert!(folder.path(link).is_symlink());
        assert_eq!(folder.read(target), MINIMAL);
    }
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!((mode("old"), mode("new")), (0o640, mode("dfa.txt")));
}

#[test]
fn a_device_is_written_through() {
    Folder::new().run("minimize dfa.txt -o /dev/stdout").gives(0, MINIMAL);
}

#[test]
fn ctrl_c_ends_a_prompt() {
    let folder = Folder::new();
    let mut child = folder.command("minimize --prompt").spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0; 4]).unwrap();
    assert_eq!(signalled(child, Signal::INT), Some(3));
}

#[test]
fn ctrl_c_ends_a_write_that_nobody_reads() {
    let folder = Folder::new();
    let mut child = folder.command("words -e [ab]* --limit 1000000000").spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 4]).unwrap();
    assert_eq!(signalled(child, Signal::INT), Some(3));
}

#[test]
fn a_signal_leaves_no_half_written_file() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let folder = Folder::new();
        let line = "words -e [ab]* --limit 1000000000 -o dfa.txt";
        let mut child = folder.command(line).spawn().unwrap();
        while folder.names().len() == 1 && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        assert_eq!(signalled(child, signal), Some(3));
        assert_eq!((folder.read("dfa.txt").as_str(), folder.names().len()), (DFA, 1));
    }
}

#[test]
fn a_pipe_of_words_is_answered_line_by_line() {
    for line in ["accepts dfa.txt", "accepts dfa.txt --words -"] {
        let folder = Folder::new();
        let mut child = folder.command(line).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (word, answer) in [("aa\n", "accept\taa"), ("\r\na", "reject\t"), ("\n", "accept\ta")] {
            child.stdin.as_mut().unwrap().write_all(word.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}
