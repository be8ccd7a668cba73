//! Grading: each submission is read and compared with a reference, under limits of its own.

mod bare_regex;
mod files;
mod judge;
mod mistakes;
mod options;
mod report;
mod requirements;
mod submission;

use std::io::Write;
use std::path::Path;

use automata_core::{Alphabet, Limits, Nfa};

use judge::Judge;
pub use options::{GradeFormat, GradeOptions, Requirement};
pub use submission::{Submission, Verdict};

use crate::write::Sink;
use crate::{Document, Error, ReadOptions, Result};

/// The verdicts on a set of submissions, from [`Document::grade`].
#[derive(Clone, Debug)]
pub struct Grades {
    submissions: Vec<Submission>,
    /// The minimal DFA of the reference without its dead state, if it could be built.
    reference: Option<Nfa>,
    /// The same for each wrong language that is small enough to keep, the commonest first.
    wrong_languages: Vec<Nfa>,
}

impl Document {
    /// Grades the files at `paths`, and those in the folders among them, against this reference.
    /// `progress` is told how many are done, and of how many.
    ///
    /// `limits` apply to each submission by itself, so give them a
    /// [`timeout_per_call`](Limits::timeout_per_call). One that cannot be read or decided gets that
    /// verdict, and the rest go on. Folders are walked in the order of their names, without hidden
    /// files, and a link that leads out of one is not followed.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, GradeOptions, ReadOptions, Verdict};
    ///
    /// let limits = Limits::new().timeout_per_call(std::time::Duration::from_secs(10));
    /// let reference = Document::from_regex_text("[ab]*ab", &ReadOptions::default(), &limits)?;
    /// let answer = std::env::temp_dir().join(format!("answer-{}.txt", std::process::id()));
    /// std::fs::write(&answer, "a*b*ab")?;
    ///
    /// let grades = reference.grade(&[&answer], &GradeOptions::default(), &limits, |_, _| {})?;
    /// assert_eq!(grades.submissions()[0].verdict(), Verdict::Wrong);
    /// assert_eq!(grades.submissions()[0].wrongly_rejected()[0], "baab");
    /// # std::fs::remove_file(&answer)?;
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no file to grade, or the work is cancelled. Also if submissions must be minimal
    /// and the minimal DFA of the reference is beyond the limits.
    pub fn grade(
        &self,
        paths: &[impl AsRef<Path>],
        options: &GradeOptions,
        limits: &Limits,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Grades> {
        let entries = Vec::from_iter(paths.iter().flat_map(|path| files::list(path.as_ref())));
        if entries.is_empty() {
            return Err(Error::new("there are no files to grade"));
        }
        let total = entries.len();
        progress(0, total);
        let mut judge = Judge::new(self, options, &limits.started())?;
        let mut submissions = Vec::new();
        for entry in entries {
            submissions.push(judge.grade(entry, &limits.started())?);
            progress(submissions.len(), total);
        }
        Ok(judge.into_grades(submissions))
    }

    /// Reads a file as [`grade`](Self::grade) reads a submission: as [`open`](Self::open) does,
    /// except that a text file which holds only a textbook regex counts as one.
    ///
    /// # Errors
    /// Those of `open`.
    pub fn open_answer(
        path: impl AsRef<Path>,
        options: &ReadOptions,
        limits: &Limits,
    ) -> Result<Self> {
        let limits = &limits.started();
        bare_regex::open(path.as_ref(), &Alphabet::default(), options, limits)?
            .into_document(limits)
    }
}

impl Grades {
    /// The submissions, in the order of their files.
    pub fn submissions(&self) -> &[Submission] {
        &self.submissions
    }

    /// Writes the report. Whatever a submission names or holds stays text in it.
    ///
    /// # Errors
    /// If `out` fails or a limit is reached.
    pub fn write(&self, format: GradeFormat, out: &mut dyn Write, limits: &Limits) -> Result<()> {
        let limits = &limits.started();
        let mut sink = Sink::new(out, limits);
        report::write(self, format, &mut sink)?;
        sink.finish().map(drop)
    }
}
