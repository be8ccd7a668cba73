//! The report for a terminal: a line for each submission, the evidence under it, and the totals.

use unicode_width::UnicodeWidthStr;

use super::{MAX_WORD, file, kind, size, tally};
use crate::Result;
use crate::caption::{counted, shortened, visible};
use crate::grade::Grades;
use crate::write::Sink;

/// One longer name does not push all verdicts to the right.
const MAX_ALIGNED: usize = 48;

pub(super) fn write(grades: &Grades, sink: &mut Sink<'_>) -> Result<()> {
    let widths = grades.submissions.iter().map(|submission| file(submission).width());
    let column = widths.filter(|&width| width <= MAX_ALIGNED).max().unwrap_or(0);
    for submission in &grades.submissions {
        let file = file(submission);
        let padding = " ".repeat(column.saturating_sub(file.width()));
        let form = submission.form.map(|form| kind(form).to_owned()).into_iter();
        let form = Vec::from_iter(form.chain(size(submission))).join(", ");
        let line = format!("{file}{padding}  {:10}  {form}", submission.verdict);
        writeln!(sink, "{}", line.trim_end())?;
        for (what, words) in
            [("accepts", &submission.wrongly_accepted), ("rejects", &submission.wrongly_rejected)]
        {
            let quoted = |word: &String| format!("\"{}\"", shortened(visible(word), MAX_WORD));
            if !words.is_empty() {
                let words = Vec::from_iter(words.iter().map(quoted)).join(", ");
                writeln!(sink, "    wrongly {what} {words}")?;
            }
        }
        if let Some(reason) = &submission.reason {
            writeln!(sink, "    {}", visible(reason))?;
        }
        for warning in &submission.warnings {
            writeln!(sink, "    warning: {}", visible(warning))?;
        }
    }
    let totals = Vec::from_iter(tally(grades).map(|(verdict, count)| format!("{count} {verdict}")));
    writeln!(sink, "\n{}: {}", counted(grades.submissions.len(), "submission"), totals.join(", "))
}
