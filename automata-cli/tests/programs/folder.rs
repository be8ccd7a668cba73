//! A temporary folder to run the programs in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A complete DFA for `a+`, in the `lines` format, whose states `q` and `r` are equivalent.
pub const DFA: &str = "p q r\na\np\nq r\np a q\nq a r\nr a q\n";
pub const MINIMAL: &str = "p [q,r]\na\np\n[q,r]\np a [q,r]\n[q,r] a [q,r]\n";
/// A regex whose minimal DFA has 2^41 states.
pub const HUGE: &str = "[ab]*a[ab]{40}";

/// A folder that holds [`DFA`] as `dfa.txt`.
pub struct Folder(TempDir);

/// How a program ended.
#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("dfa.txt", DFA);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().file_name());
        let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The command of `line`, which is split at each space. The program `automata` is left out.
    pub fn command(&self, line: &str) -> Command {
        let (program, line) = match line.strip_prefix("nfa2mindfa ") {
            Some(rest) => (env!("CARGO_BIN_EXE_nfa2mindfa"), rest),
            None => (env!("CARGO_BIN_EXE_automata"), line),
        };
        let mut command = Command::new(program);
        command.args(line.split(' ')).current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        // A program that fails early closes the pipe.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Ran { code: output.status.code().unwrap(), out, err }
    }
}

impl Ran {
    #[track_caller]
    pub fn gives(self, code: i32, out: &str) -> Self {
        assert_eq!((self.code, self.out.as_str()), (code, out), "{}", self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no {text:?} in {self:?}");
        self
    }
}
