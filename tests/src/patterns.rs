//! The promise of every regex dialect: any text is refused at a place, or has one language however
//! it is run and written. A property test and a fuzz target check it here.

use automata_core::{Dialect, Limits, RegexOptions, Result};

/// Reads any text as a pattern.
///
/// # Panics
/// If an error has no place, or two ways to the pattern's language differ.
pub fn check_pattern(pattern: &str, dialect: Dialect, is_search: bool) {
    if let Err(error) = compare_routes(pattern, dialect, is_search) {
        let is_located = error.span().is_some_and(|span| pattern.get(span).is_some());
        assert!(is_located || error.limit().is_some(), "{pattern} in {dialect}: {error}");
    }
}

fn compare_routes(pattern: &str, dialect: Dialect, is_search: bool) -> Result<()> {
    let limits = Limits::new().max_memory(2 << 20).max_states(100).threads(1);
    let options = RegexOptions::new().dialect(dialect);
    let regex = options.clone().search(is_search).parse(pattern, &limits)?;
    let (dfa, nfa) = (regex.minimize(&limits)?, regex.to_nfa(&limits)?);
    assert_eq!(nfa.minimize(&limits)?, dfa, "{pattern} in {dialect}");

    let mut lazy = regex.lazy_dfa(&limits)?;
    for (end, _) in pattern.char_indices() {
        let word = &pattern[..end];
        assert_eq!(lazy.accepts(word)?, dfa.accepts(word), "{pattern} in {dialect} on {word:?}");
    }

    let written = regex.to_dialect(dialect, &limits)?;
    let back = options.parse(&written, &limits);
    assert!(back.as_ref().err().is_none_or(|error| error.limit().is_some()), "{written}");
    let difference = back?.to_nfa(&limits)?.compare(&nfa, &limits)?;
    assert!(difference.is_none(), "{pattern} in {dialect} is written {written}");
    Ok(())
}
