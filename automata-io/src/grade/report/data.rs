//! The reports for programs, CSV and JSON, which have the same fields.

use std::fmt::Write;

use serde_json::{Value, json};

use super::kind;
use crate::Result;
use crate::caption::visible;
use crate::excerpt::is_invisible;
use crate::grade::{Grades, Submission};
use crate::write::Sink;

type Field = (&'static str, fn(&Submission) -> Value);

const FIELDS: [Field; 12] = [
    ("file", |s| json!(s.file.to_string_lossy())),
    ("verdict", |s| json!(s.verdict.name())),
    ("wrongly_accepted", |s| json!(s.wrongly_accepted)),
    ("wrongly_rejected", |s| json!(s.wrongly_rejected)),
    ("kind", |s| json!(s.form.map(kind))),
    ("states", |s| json!(s.state_count())),
    ("minimum", |s| json!(s.minimum)),
    ("deterministic", |s| json!(s.is_deterministic())),
    ("complete", |s| json!(s.is_complete())),
    ("wrong_language", |s| json!(s.wrong_language())),
    ("reason", |s| json!(s.reason)),
    ("warnings", |s| json!(s.warnings)),
];

pub(super) fn write_json(grades: &Grades, sink: &mut Sink<'_>) -> Result<()> {
    sink.text("{\"submissions\": [")?;
    for (index, submission) in grades.submissions.iter().enumerate() {
        let fields = FIELDS.map(|(key, of)| format!("\"{key}\": {}", spaced(&of(submission))));
        write!(sink, "{}\n  {{{}}}", if index == 0 { "" } else { "," }, fields.join(", "))?;
    }
    sink.text("\n]}\n")
}

pub(super) fn write_csv(grades: &Grades, sink: &mut Sink<'_>) -> Result<()> {
    writeln!(sink, "{}", FIELDS.map(|(key, _)| key).join(","))?;
    for submission in &grades.submissions {
        writeln!(sink, "{}", FIELDS.map(|(_, of)| cell(&of(submission))).join(","))?;
    }
    Ok(())
}

/// `value` as JSON that is harmless on a terminal, with a blank after each comma of a list.
fn spaced(value: &Value) -> String {
    if let Some(items) = value.as_array() {
        return format!("[{}]", Vec::from_iter(items.iter().map(spaced)).join(", "));
    }
    let mut text = String::new();
    for c in value.to_string().chars() {
        if !is_invisible(c) {
            text.push(c);
            continue;
        }
        for unit in c.encode_utf16(&mut [0; 2]) {
            write!(text, "\\u{unit:04x}").expect("a string takes any text");
        }
    }
    text
}

/// `value` as a cell. The items of a list keep their quotes, so that the empty word shows and a
/// spreadsheet takes no word for a number.
fn cell(value: &Value) -> String {
    let text = match value {
        Value::Null => String::new(),
        Value::String(text) => visible(text),
        Value::Array(items) => Vec::from_iter(items.iter().map(spaced)).join(", "),
        _ => value.to_string(),
    };
    let text = without_formulas(&text);
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// `text` with an apostrophe wherever a spreadsheet could see a formula begin: at the start, and
/// after a semicolon, at which it splits cells in many countries.
fn without_formulas(text: &str) -> String {
    let defused = |part: &str| {
        let is_formula =
            part.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    Vec::from_iter(text.split(';').map(defused)).join(";")
}
