//! Reading `mata`. Keys may come below the transitions, so the declarations are read first, in a
//! pass that visits only their lines.

use super::tokens::{Token, Tokens, unescape};
use crate::excerpt::quoted;
use crate::read::{Cursor, Draft, Fit, Roster, Source, Window, Word};
use crate::{Document, Result};

pub(crate) fn sniff(text: &str) -> Fit {
    let text = text.trim_ascii_start();
    match text.as_bytes() {
        [b'@', b'A'..=b'Z' | b'a'..=b'z', ..] => Fit::Certain,
        [b'%', b'A'..=b'Z', ..] => Fit::Faint,
        _ => Fit::No,
    }
}

pub(crate) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut draft = Draft::new(source);
    (draft.states_inferred, draft.symbols_inferred) = (true, true);
    let epsilons = Roster::new("symbol", 0, source.limits);
    let mut reader = Reader { source, draft, epsilons, not_final: None, has_initial: false };
    let body = reader.read_section_type()?;
    reader.read_declarations(body)?;
    reader.read_body(body)?;
    reader.finish()
}

/// The keys that mean something here.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    States,
    Alphabet,
    Epsilon,
    Initial,
    Final,
    /// It says how names are spelled, or what the automaton is called.
    Ignored,
}

const KEYS: [(&str, Key); 15] = [
    ("%States", Key::States),
    ("%States-enum", Key::States),
    ("%Alphabet", Key::Alphabet),
    ("%Alphabet-enum", Key::Alphabet),
    ("%Epsilon", Key::Epsilon),
    ("%Initial", Key::Initial),
    ("%Final", Key::Final),
    ("%States-auto", Key::Ignored),
    ("%States-marked", Key::Ignored),
    ("%Alphabet-auto", Key::Ignored),
    ("%Alphabet-marked", Key::Ignored),
    ("%Alphabet-numbers", Key::Ignored),
    ("%Alphabet-chars", Key::Ignored),
    ("%Alphabet-utf", Key::Ignored),
    ("%Name", Key::Ignored),
];

fn key(word: &str) -> Option<Key> {
    KEYS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, key)| key)
}

#[inline(always)]
fn split_plain_transition<'a>(line: &mut Window<'a>) -> Option<[Word<'a>; 3]> {
    let words = [line.word()?, line.next_word()?, line.next_word()?];
    line.line_end().map(|()| words)
}

struct Reader<'s, 'a> {
    source: &'s mut Source<'a>,
    draft: Draft,
    epsilons: Roster,
    /// The states that `%Final !p & !q` excepts.
    not_final: Option<Vec<u32>>,
    has_initial: bool,
}

impl<'a> Reader<'_, 'a> {
    /// Gives the text below the type.
    fn read_section_type(&mut self) -> Result<&'a str> {
        let mut tokens = Tokens::new(self.source.text.trim_ascii_start());
        let name = tokens.next(self.source)?.map_or("", |token| token.text);
        if !["@NFA-explicit", "@NFA"].iter().any(|known| known.eq_ignore_ascii_case(name)) {
            let message = match name.starts_with('@') {
                true => format!("the section type {} is not read", quoted(name)),
                false => "the section type is missing".to_owned(),
            };
            let help = "only `@NFA-explicit` and `@NFA` sections are read";
            return Err(self.source.error(name, message).with_help(help));
        }
        Ok(tokens.rest)
    }

    fn read_declarations(&mut self, body: &'a str) -> Result<()> {
        let lines = memchr::memchr_iter(b'%', body.as_bytes())
            .filter(|&at| body[..at].trim_end_matches([' ', '\t']).ends_with('\n'));
        // ε is no symbol even when the alphabet lists it, so it comes first.
        for wanted in [&[Key::Epsilon][..], &[Key::States, Key::Alphabet]] {
            for at in lines.clone() {
                let mut tokens = Tokens::new(&body[at..]);
                let found = tokens.next(self.source)?.and_then(|token| key(token.text));
                if let Some(key) = found.filter(|key| wanted.contains(key)) {
                    self.declare(key, tokens)?;
                }
            }
        }
        Ok(())
    }

    fn declare(&mut self, key: Key, mut tokens: Tokens<'a>) -> Result<()> {
        while let Some(Token { text, .. }) = tokens.next(self.source)? {
            let span = self.source.span(text);
            if key == Key::States {
                self.draft.states_inferred = false;
                self.draft.states.declare(text, span)?;
            } else if key == Key::Epsilon {
                self.epsilons.intern(text)?;
            } else if text.is_empty() {
                return Err(self.source.error(text, "a symbol cannot be empty"));
            } else if self.epsilons.find(text).is_none() {
                self.draft.symbols_inferred = false;
                self.draft.symbols.intern(text)?;
            }
        }
        Ok(())
    }

    fn read_body(&mut self, body: &'a str) -> Result<()> {
        let mut cursor = Cursor::new(body);
        let is_open = self.draft.states_inferred;
        loop {
            let admits = |name: &str| is_open && !name.contains(['@', '\\']);
            self.draft.take_plain_edges(&mut cursor, split_plain_transition, admits)?;
            if !cursor.find_word() {
                return Ok(());
            }
            let mut tokens = Tokens::new(cursor.rest());
            self.take_line(&mut tokens)?;
            self.source.meter.tick(cursor.rest().len() - tokens.rest.len())?;
            cursor = Cursor::new(tokens.rest);
        }
    }

    fn take_line(&mut self, tokens: &mut Tokens<'a>) -> Result<()> {
        let line = Cursor::new(tokens.rest).line().trim_ascii_end();
        let Some(first) = tokens.next(self.source)? else { return Ok(()) };
        if line.starts_with('@') {
            let error = self.source.error(first.text, "a second section begins here");
            return Err(error.with_help("keep one automaton in a file"));
        } else if line.starts_with('%') {
            return self.take_key(first.text, tokens);
        }
        let rest =
            [tokens.next(self.source)?, tokens.next(self.source)?, tokens.next(self.source)?];
        let [Some(symbol), Some(to), None] = rest else {
            return Err(self
                .source
                .error(line, "a transition is three words: source symbol target"));
        };
        let (from, symbol) = (self.state(first.text)?, self.symbol(symbol.text)?);
        let to = self.state(to.text)?;
        self.draft.add_edge(from, symbol, to)
    }

    fn take_key(&mut self, name: &str, tokens: &mut Tokens<'a>) -> Result<()> {
        match key(name) {
            Some(key @ (Key::Initial | Key::Final)) => return self.take_states(key, name, tokens),
            Some(_) => {}
            None => {
                let is_near =
                    |known: &&str| name.len() < 32 && strsim::osa_distance(known, name) <= 2;
                let message = format!("the key {} is not known", quoted(name));
                if let Some(known) = KEYS.iter().map(|(known, _)| *known).find(is_near) {
                    let error = self.source.error(name, message);
                    return Err(error.with_help(format!("did you mean `{known}`?")));
                }
                self.source.warn_at(self.source.span(name).start, message + ", and is ignored");
            }
        }
        while tokens.next(self.source)?.is_some() {}
        Ok(())
    }

    /// Reads `p q`, `p | q`, or for the final states `!p & !q`, which means all the others.
    fn take_states(&mut self, key: Key, name: &str, tokens: &mut Tokens<'a>) -> Result<()> {
        tokens.in_formula = true;
        self.has_initial |= key == Key::Initial;
        let (mut listed, mut excepted) = (Vec::new(), Vec::new());
        let (mut is_negated, mut has_and, mut has_or) = (false, false, false);
        while let Some(token) = tokens.next(self.source)? {
            match if token.is_quoted { "" } else { token.text } {
                "!" => is_negated = !is_negated,
                "&" | "\\true" => has_and = true,
                "|" => has_or = true,
                "(" if is_negated => (has_and, has_or) = (true, true),
                "(" | ")" | "\\false" => {}
                _ => {
                    let list =
                        if std::mem::take(&mut is_negated) { &mut excepted } else { &mut listed };
                    self.source.meter.reserve(list, 1)?;
                    list.push(self.state(token.text)?);
                }
            }
        }
        if has_and || !excepted.is_empty() {
            if key == Key::Initial || has_or || !listed.is_empty() || self.not_final.is_some() {
                let error = self.source.error(name, "this formula does not give a set of states");
                return Err(error.with_help("list the states"));
            }
            self.not_final = Some(excepted);
        }
        let add = if key == Key::Initial { Draft::add_start } else { Draft::add_final };
        listed.into_iter().try_for_each(|state| add(&mut self.draft, state))
    }

    fn state(&mut self, name: &str) -> Result<u32> {
        if self.draft.states_inferred {
            self.draft.states.intern(name)
        } else {
            self.draft.states.declared(name, self.source.span(name))
        }
    }

    fn symbol(&mut self, name: &str) -> Result<Option<u32>> {
        if self.epsilons.find(name).is_some() {
            Ok(None)
        } else if name.is_empty() {
            Err(self.source.error(name, "a symbol cannot be empty"))
        } else if self.draft.symbols_inferred {
            self.draft.symbols.intern(name).map(Some)
        } else {
            self.draft.symbols.declared(name, self.source.span(name)).map(Some)
        }
    }

    fn finish(mut self) -> Result<Document> {
        if let Some(mut excepted) = self.not_final {
            excepted.sort_unstable();
            let states = 0..self.draft.states.len() as u32;
            let mut finals = states.filter(|state| excepted.binary_search(state).is_err());
            finals.try_for_each(|state| self.draft.add_final(state))?;
        }
        if !self.has_initial {
            self.source.warn("there is no `%Initial` line, so no state is a start state");
        }
        self.draft.doubt_epsilon(self.source, "`%Epsilon` lists what stands for ε");
        self.draft.doubt_undeclared_states(self.source);
        self.draft.finish_with(unescape)
    }
}
