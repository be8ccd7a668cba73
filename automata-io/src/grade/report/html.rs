//! The report as a page: the wrong languages, the commonest first, and then every submission.

use automata_core::Nfa;

use super::{MAX_WORD, file, kind, size, tally};
use crate::caption::{counted, shortened, visible};
use crate::grade::{Grades, Submission, Verdict};
use crate::page::{Line, Markup, Page, Span, Table, phrase};

/// Only so many languages are drawn, and only so large, which keeps the page quick to make and read.
const MAX_DIAGRAMS: usize = 24;
const MAX_DRAWN_STATES: usize = 16;

pub(super) fn page(grades: &Grades) -> Page {
    let mut page = Page::new("Grades", Markup::Html);
    let totals = tally(grades).map(|(given, count)| phrase![format!("{count} "), verdict(given)]);
    let all = counted(grades.submissions.len(), "submission");
    page.answer(phrase![format!("{all}: "), Line::join(totals, ", ")]);

    if let Some(reference) = grades.reference.as_ref().filter(|dfa| is_small(dfa)) {
        page.heading("The reference");
        page.say("Each language on this page is drawn as its minimal DFA, without a dead state.");
        draw(reference, &mut page);
    }
    let groups = groups(grades);
    if !groups.is_empty() {
        page.heading("The wrong languages");
        page.say(
            "Submissions that accept exactly the same words have likely made the same mistake.",
        );
    }
    for (number, group) in (1..).zip(&groups) {
        let first = group[0];
        page.subheading(format!("Language {number}: {}", counted(group.len(), "submission")));
        page.say(Line::join(group.iter().map(|&member| Span::name(file(member)).into()), ", "));
        let language = first.wrong_language.map(|index| &grades.wrong_languages[index]);
        if let Some(language) = language.filter(|dfa| number <= MAX_DIAGRAMS && is_small(dfa)) {
            draw(language, &mut page);
        }
        let rows = [("Accepted", &first.wrongly_accepted), ("Rejected", &first.wrongly_rejected)];
        let rows = rows.map(|(what, list)| vec![what.into(), words(list, usize::MAX)]);
        page.table(Table::new(["Wrongly", "Shortest words"], rows));
    }

    page.heading("All submissions");
    let header = ["File", "Verdict", "Form", "Wrongly accepted", "Wrongly rejected", "Remarks"];
    page.table(Table::new(header, grades.submissions.iter().map(row)));
    page
}

/// The submissions of each wrong language. One whose language was too large to keep is a group by
/// itself.
fn groups(grades: &Grades) -> Vec<Vec<&Submission>> {
    let mut groups = vec![Vec::new(); grades.wrong_languages.len()];
    for submission in &grades.submissions {
        let words = submission.wrongly_accepted.len() + submission.wrongly_rejected.len();
        match submission.wrong_language {
            Some(index) => groups[index].push(submission),
            None if words > 0 => groups.push(vec![submission]),
            None => {}
        }
    }
    groups
}

fn row(submission: &Submission) -> Vec<Line> {
    let form =
        submission.form.map(|form| kind(form).to_owned()).into_iter().chain(size(submission));
    let language = submission.wrong_language().map(|number| format!("language {number}"));
    let warnings = submission.warnings.iter().map(|warning| format!("warning: {warning}"));
    let remarks = language.into_iter().chain(submission.reason.clone()).chain(warnings);
    vec![
        Span::name(file(submission)).into(),
        verdict(submission.verdict).into(),
        Vec::from_iter(form).join(", ").into(),
        words(&submission.wrongly_accepted, 1),
        words(&submission.wrongly_rejected, 1),
        visible(&Vec::from_iter(remarks).join("; ")).into(),
    ]
}

fn verdict(verdict: Verdict) -> Span {
    let is_decided = matches!(verdict, Verdict::Correct | Verdict::Wrong);
    Span::Verdict(verdict.name(), is_decided.then_some(verdict == Verdict::Correct))
}

/// The first `most` of `words`.
fn words(words: &[String], most: usize) -> Line {
    let word = |word: &String| match word.as_str() {
        "" => "ε".into(),
        _ => Span::name(shortened(visible(word), MAX_WORD)).into(),
    };
    if words.is_empty() { "-".into() } else { Line::join(words.iter().take(most).map(word), ", ") }
}

fn is_small(dfa: &Nfa) -> bool {
    dfa.state_count() <= MAX_DRAWN_STATES
}

fn draw(dfa: &Nfa, page: &mut Page) {
    page.draw(dfa, |state| state.to_string(), |_| None);
}
