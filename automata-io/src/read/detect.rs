//! Finding the format of a text, and where its data begins.
//!
//! Each format looks at a bounded part of the text, from each line that could be the first below
//! a title. Only the formats that fit best then parse it, which is nearly always one. Lesser fits
//! are never tried, so a damaged file gets its own format's error and not another's reading.

use std::cmp::Reverse;

use automata_core::Limits;

use super::{Source, is_number};
use crate::excerpt::{line_number, quoted};
use crate::formats::TABLE;
use crate::{Document, Error, Format, ReadOptions, Result};

/// The most lines that a title may have, comments and blank lines aside.
const MAX_TITLE_LINES: usize = 8;
const ASK: &str = "name the format with --from; a regex needs --from regex or --from textbook";

/// How well a text fits a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// It is something else.
    No,
    /// It could be a damaged or unusual file of this format, if nothing fits better.
    Faint,
    /// It has the shape of this format, as a file of another format might too.
    Plausible,
    /// It has a mark that only this format has.
    Certain,
}

/// The first few thousand bytes of `text`, up to the end of a line if there is one: as much as a
/// sniffer needs to look at.
pub(crate) fn head(text: &str) -> &str {
    const LENGTH: usize = 4096;
    if text.len() <= LENGTH {
        return text;
    }
    let head = &text[..text.floor_char_boundary(LENGTH)];
    head.rfind('\n').map_or(head, |end| &head[..=end])
}

/// One way to read a text.
#[derive(Clone, Copy)]
struct Candidate {
    format: Format,
    fit: Fit,
    /// The byte at which the data begins.
    start: usize,
}

/// Reads decoded text.
pub(super) fn read(text: &str, options: &ReadOptions, limits: &Limits) -> Result<Document> {
    let starts = possible_starts(text);
    let parse = |Candidate { format, start, .. }| {
        let title = starts.first().filter(|&&title| title < start).map(|&title| {
            let shown = quoted(text[title..].lines().next().unwrap_or_default().trim());
            format!("line {}: {shown} is taken as a title", line_number(text, title))
        });
        match parse(text, start, format, options, limits) {
            Ok(mut document) => {
                document.notes.splice(0..0, title);
                Ok(document)
            }
            Err(error) => Err(title.into_iter().fold(error, Error::with_help)),
        }
    };
    match options.stated_format() {
        // Any text is a regex, so none of it can be told for a title.
        Some(format @ (Format::Regex | Format::Textbook)) => {
            parse(Candidate { format, fit: Fit::Certain, start: 0 })
        }
        Some(format) => parse(best_start(format, text, &starts)),
        None => {
            let by_name = options.name.as_ref().and_then(Format::from_path);
            choose(&best_candidates(text, &starts, by_name)?, by_name, parse)
        }
    }
}

/// Whether a text that begins with `head` is `int` from its first byte, and nothing else.
pub(super) fn is_int(head: &str, options: &ReadOptions) -> bool {
    match options.stated_format() {
        Some(format) => format == Format::Int,
        None => matches!(
            best_candidates(head, &[0], None).as_deref(),
            Ok([Candidate { format: Format::Int, fit: Fit::Plausible, .. }])
        ),
    }
}

fn parse(
    text: &str,
    start: usize,
    format: Format,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Document> {
    let Some(read) = format.row().read else {
        return Err(Error::new(format!("the `{format}` format is only written, never read")));
    };
    let mut source = Source::new(without_closing_fence(text, start), start, options, limits);
    let mut document = read(&mut source).map_err(|error| error.located(text, start))?;
    document.origin.format = Some(format);
    document.notes.splice(0..0, source.into_warnings());
    Ok(document)
}

/// `text` without the end of a Markdown code block that opens above byte `start`.
fn without_closing_fence(text: &str, start: usize) -> &str {
    const FENCE: &str = "```";
    let is_fenced = text[..start].lines().any(|line| line.starts_with(FENCE));
    let inner = text.trim_ascii_end().strip_suffix(FENCE);
    inner.filter(|inner| is_fenced && inner.len() >= start).unwrap_or(text)
}

/// The lines on which the data could begin: the first that is no comment, and each one that has
/// only a title above it.
fn possible_starts(text: &str) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let content = line.trim_ascii();
        if !content.is_empty() && !is_comment(content) {
            starts.push(offset);
            if starts.len() > MAX_TITLE_LINES || !could_be_title(content) {
                break;
            }
        }
        offset += line.len();
    }
    starts
}

/// A `#` that is a cell by itself is the corner of a table.
fn is_comment(line: &str) -> bool {
    let is_corner = |rest: &str| rest.starts_with([',', ';', '\t']) || rest.starts_with(" |");
    line.starts_with("//") || line.strip_prefix('#').is_some_and(|rest| !is_corner(rest))
}

/// Whether `line` is prose, a rule or an empty row, and so could not be damaged data.
fn could_be_title(line: &str) -> bool {
    const LONGEST: usize = 400;
    if line.len() > LONGEST {
        return false;
    }
    let is_rule = line.chars().all(|c| "=-_*~`,;\"\t ".contains(c));
    let is_date = line.split(['-', '/', '.']).map(is_number).eq([true; 3]);
    is_rule || is_date || (line.contains(char::is_alphabetic) && !looks_like_data(line))
}

/// Whether `line`, which has letters, opens as some format's data does or has an arrow. Titles such
/// as `3 states`, `(a+b)*abb` and `NFA -> DFA` do not count.
fn looks_like_data(line: &str) -> bool {
    let is_word = |word: Option<&str>| {
        word.is_some_and(|word| word.chars().take_while(|c| c.is_alphabetic()).count() > 2)
    };
    let has_arrow = line.split_once("->").is_some_and(|(left, right)| {
        let sides = [left.split_whitespace().next_back(), right.split_whitespace().next()];
        left.contains(',') || !sides.into_iter().all(is_word)
    });
    let mut words = line.split([' ', '\t', ',', ';']);
    let is_numbered = words.next().is_some_and(|first| first.parse::<i64>().is_ok());
    let opens_data = match line.as_bytes() {
        [b'(', ..] => line.contains(','),
        [b'{', ..] => line.contains(['"', ':']),
        [b'%', next, ..] => next.is_ascii_alphabetic(),
        _ if is_numbered => !is_word(words.find(|word| !word.is_empty())),
        _ => line.starts_with(['<', '@', '|', '→']),
    };
    has_arrow || opens_data
}

/// The start from which `format` fits best; of equals, the first.
fn best_start(format: Format, text: &str, starts: &[usize]) -> Candidate {
    let at =
        |&start: &usize| Candidate { format, fit: (format.row().sniff)(&text[start..]), start };
    let best = starts.iter().map(at).min_by_key(|candidate| Reverse(candidate.fit));
    best.unwrap_or(Candidate { format, fit: Fit::No, start: text.len() })
}

/// The formats that fit best; if none does, that of the extension.
fn best_candidates(
    text: &str,
    starts: &[usize],
    by_name: Option<Format>,
) -> Result<Vec<Candidate>> {
    let mut all: Vec<_> = TABLE.iter().map(|row| best_start(row.format, text, starts)).collect();
    let best = all.iter().map(|candidate| candidate.fit).max().unwrap_or(Fit::No);
    all.retain(|c| c.fit == best && (best > Fit::No || Some(c.format) == by_name));
    match starts.first() {
        None => Err(Error::new("the input is empty")),
        _ if !all.is_empty() => Ok(all),
        Some(&start) => Err(Error::at(start..text.len(), "this is in no format that is known")
            .with_help(ASK)
            .located(text, 0)),
    }
}

/// Parses the text in each of the formats that fit equally well, and settles between them.
fn choose(
    candidates: &[Candidate],
    by_name: Option<Format>,
    parse: impl Fn(Candidate) -> Result<Document>,
) -> Result<Document> {
    let mut candidates = candidates.to_vec();
    let is_named = |candidate: &Candidate| Some(candidate.format) == by_name;
    candidates.sort_by_key(|candidate| (!is_named(candidate), candidate.start));
    let mut chosen: Option<(Candidate, Document)> = None;
    let mut errors = Vec::new();
    for candidate in candidates {
        // A reading that takes every line for data beats one that needs a title.
        if chosen
            .as_ref()
            .is_some_and(|(first, _)| is_named(first) || first.start < candidate.start)
        {
            break;
        }
        match (parse(candidate), &chosen) {
            (Err(error), _) if error.limit().is_some() => return Err(error),
            (Err(error), _) if candidate.fit <= Fit::Faint && !is_named(&candidate) => {
                let help = format!("this was read as `{}`; if it is not, {ASK}", candidate.format);
                errors.push((false, error.with_help(help)));
            }
            (Err(error), _) => errors.push((is_named(&candidate), error)),
            (Ok(document), None) => chosen = Some((candidate, document)),
            (Ok(document), Some((_, first))) if document.nfa == first.nfa => {}
            (Ok(_), Some((first, _))) => return Err(ambiguous(first.format, candidate.format)),
        }
    }
    // The likeliest format is that of the extension, or else the one that got furthest.
    chosen.map(|(_, document)| document).ok_or_else(|| {
        let likeliest = errors.into_iter().min_by_key(|(named, e)| Reverse((*named, e.line())));
        likeliest.map_or_else(|| Error::new("no format fits"), |(_, error)| error)
    })
}

fn ambiguous(first: Format, second: Format) -> Error {
    Error::new(format!("this is one automaton as `{first}` and another as `{second}`"))
        .with_help(format!("choose with --from {first} or --from {second}"))
}
