//! The report of grades in each format, and the phrases that they share.

mod data;
mod html;
mod text;

use super::submission::Form;
use super::{GradeFormat, Grades, Submission, Verdict};
use crate::Result;
use crate::caption::{counted, visible};
use crate::write::Sink;

/// A longer word is cut short in a report that people read.
const MAX_WORD: usize = 60;

pub(super) fn write(grades: &Grades, format: GradeFormat, sink: &mut Sink<'_>) -> Result<()> {
    match format {
        GradeFormat::Text => text::write(grades, sink),
        GradeFormat::Csv => data::write_csv(grades, sink),
        GradeFormat::Json => data::write_json(grades, sink),
        GradeFormat::Html => html::page(grades).write(sink),
    }
}

/// Each verdict that was given, and how often.
fn tally(grades: &Grades) -> impl Iterator<Item = (Verdict, usize)> {
    let count = |verdict| grades.submissions.iter().filter(|s| s.verdict == verdict).count();
    Verdict::ALL.map(|verdict| (verdict, count(verdict))).into_iter().filter(|&(_, n)| n > 0)
}

fn file(submission: &Submission) -> String {
    visible(&submission.file.to_string_lossy())
}

/// `regex`, `NFA`, `complete DFA` or `partial DFA`.
fn kind(form: Form) -> &'static str {
    match form {
        Form::Regex => "regex",
        Form::Automaton { is_deterministic: false, .. } => "NFA",
        Form::Automaton { is_complete: true, .. } => "complete DFA",
        Form::Automaton { .. } => "partial DFA",
    }
}

/// `4 states (minimum 3)`. An NFA may well be below the minimum, which is a DFA's.
fn size(submission: &Submission) -> Option<String> {
    let states = counted(submission.state_count()?, "state");
    Some(match (submission.minimum, submission.is_deterministic()) {
        (Some(minimum), Some(true)) => format!("{states} (minimum {minimum})"),
        (Some(minimum), _) => format!("{states} (minimal DFA {minimum})"),
        (None, _) => states,
    })
}
