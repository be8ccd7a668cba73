//! The pictures of a LaTeX document, and what it defines before one of them.

use std::ops::Range;

use super::scanner::Scanner;
use super::styles::Styles;
use super::text::Macros;
use crate::description::Source;
use crate::{Error, Result};

/// A longer macro is not the name of a symbol.
const LONGEST_MACRO: usize = 200;

pub(super) struct Definitions<'a> {
    pub styles: Styles<'a>,
    pub macros: Macros<'a>,
}

/// What is inside a `tikzpicture`.
pub(super) struct Environment {
    pub body: Range<usize>,
    /// It uses the `automata` library, or a style that is made from it.
    pub has_states: bool,
}

impl<'a> Definitions<'a> {
    /// Reads the definition that `command` begins, and tells whether it begins one.
    pub fn read(&mut self, command: &str, scanner: &mut Scanner<'a>) -> Result<bool> {
        match command {
            r"\newcommand" | r"\renewcommand" | r"\providecommand" | r"\def" => {
                self.macros.define(scanner)?;
            }
            r"\tikzset" => {
                if let Some(options) = scanner.group('{')? {
                    // Options outside any style hold for all that follows.
                    self.styles.read(options)?;
                    self.styles.define("every path", options, true)?;
                }
            }
            r"\tikzstyle" => {
                let name = scanner.group('{')?.map_or("", |name| name.rest().trim());
                let appends = scanner.skip("+");
                scanner.skip("=");
                if let Some(options) = scanner.group('[')? {
                    self.styles.define(name, options, appends)?;
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// The pictures in the first `length` bytes of the source, and the definitions outside them.
pub(super) fn scan<'a>(
    source: &mut Source<'a>,
    length: usize,
) -> Result<(Vec<Environment>, Definitions<'a>)> {
    let mut definitions = Definitions { styles: Styles::new(source), macros: Macros::new(source) };
    let (mut scanner, mut pictures) = (Scanner::new(source.text, 0..length), Vec::new());
    while scanner.peek().is_some() {
        source.meter.tick(16)?;
        let token = scanner.token();
        if token == r"\begin" && scanner.skip("{tikzpicture}") {
            if scanner.at == length && length < source.text.len() {
                break;
            }
            source.meter.reserve(&mut pictures, 1)?;
            pictures.push(environment(&mut scanner, &definitions.styles)?);
        } else if matches!(token, r"\tikzset" | r"\tikzstyle") {
            definitions.read(token, &mut scanner)?;
        } else if token.starts_with('\\') {
            // A macro may hold a picture, so its body is scanned like any other text.
            let end = source.text.floor_char_boundary(length.min(scanner.at + LONGEST_MACRO));
            if let Err(error) = definitions.read(token, &mut scanner.until(end))
                && error.limit().is_some()
            {
                return Err(error);
            }
        }
    }
    Ok((pictures, definitions))
}

/// Takes the body and the end of the picture that has just begun.
fn environment(scanner: &mut Scanner<'_>, styles: &Styles<'_>) -> Result<Environment> {
    let (start, mut has_states) = (scanner.at, false);
    loop {
        scanner.peek();
        let end = scanner.at;
        match scanner.token() {
            "" => {
                return Err(Error::at(
                    start - 1..start,
                    r"this picture has no `\end{tikzpicture}`",
                ));
            }
            r"\end" if scanner.skip("{tikzpicture}") => {
                return Ok(Environment { body: start..end, has_states });
            }
            "state" | "initial" | "accepting" => has_states = true,
            word => has_states |= styles.get(word).makes_a_state(),
        }
    }
}
