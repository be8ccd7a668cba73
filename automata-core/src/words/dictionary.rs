//! The minimal DFA of a list of words (Daciuk, Mihov, Watson and Watson, 2000).
//!
//! The words are sorted. Only the path of the latest word can still change, so when the next word
//! leaves that path, the states beyond the fork are finished, deepest first: each is looked up by
//! its finality and edges, and kept only if it is new. No trie is built. Sorting aside, the time is
//! linear in the text, and the memory is the text plus the result.

use crate::adjacency::EdgeList;
use crate::dfa::rows::Rows;
use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Alphabet, Dfa, Label, Limit, Limits, Meter, Phase, Result, StateSet, bits};

impl Dfa {
    /// The minimal DFA of exactly these words, which may come in any order and may repeat.
    ///
    /// It has no dead state, and is numbered breadth-first. Its alphabet has a symbol for each
    /// character that occurs, in order.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits};
    ///
    /// let dfa = Dfa::from_words("top tap taps tops".split(' '), &Limits::new())?;
    /// assert_eq!(dfa.state_count(), 5);
    /// assert!(dfa.accepts("taps") && !dfa.accepts("ta"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, or the words have more than 4 GiB of text.
    #[doc(alias = "dawg", alias = "dafsa", alias = "dictionary")]
    pub fn from_words(
        words: impl IntoIterator<Item = impl AsRef<str>>,
        limits: &Limits,
    ) -> Result<Self> {
        let limits = &limits.started();
        let mut meter = limits.meter(Phase::Building);
        let mut list = WordList::default();
        for word in words {
            list.push(word.as_ref(), &mut meter)?;
        }
        list.sort(&mut meter)?;
        let states = list.into_states(&mut meter)?;
        let dfa = assemble(&states, &mut meter)?;
        drop((states, meter));
        dfa.breadth_first(limits)
    }
}

#[derive(Default)]
struct WordList {
    /// The words' UTF-8, whose order is that of the characters.
    text: Vec<u8>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// The first eight bytes, which settle most comparisons without a look at the text.
    head: u64,
    start: u32,
    end: u32,
}

impl Entry {
    fn word(self, text: &[u8]) -> &[u8] {
        &text[self.start as usize..self.end as usize]
    }
}

/// The most words that are sorted between two looks at the limits: about a tenth of a second.
const SORTED_AT_ONCE: usize = 1 << 20;

impl WordList {
    fn push(&mut self, word: &str, meter: &mut Meter) -> Result<()> {
        let word = word.as_bytes();
        let Ok(end) = u32::try_from(self.text.len().saturating_add(word.len())) else {
            return Err(meter.stop(Limit::Capacity, "a word list has at most 4 GiB of text"));
        };
        let mut head = [0; 8];
        for (slot, &byte) in head.iter_mut().zip(word) {
            *slot = byte;
        }
        let entry = Entry { head: u64::from_be_bytes(head), start: self.text.len() as u32, end };
        meter.tick(word.len() + 1)?;
        meter.reserve(&mut self.text, word.len())?;
        self.text.extend_from_slice(word);
        meter.push(&mut self.entries, entry)
    }

    fn sort(&mut self, meter: &mut Meter) -> Result<()> {
        let text = &self.text;
        let order =
            |a: &Entry, b: &Entry| a.head.cmp(&b.head).then_with(|| a.word(text).cmp(b.word(text)));
        let mut pieces = vec![&mut self.entries[..]];
        while let Some(piece) = pieces.pop() {
            meter.tick(16 * piece.len())?;
            if piece.len() <= SORTED_AT_ONCE {
                piece.sort_unstable_by(order);
            } else {
                let (lower, _, upper) = piece.select_nth_unstable_by(piece.len() / 2, order);
                pieces.extend([lower, upper]);
            }
        }
        Ok(())
    }

    /// The states of the minimal DFA of the sorted words, with the start last. Each is 1 if it is
    /// final or else 0, and then the character and target of each edge.
    fn into_states(self, meter: &mut Meter) -> Result<Interner> {
        let mut path = Path { finished: Interner::new(0), open: vec![0], steps: Vec::new() };
        let mut previous: &[u8] = &[];
        for entry in &self.entries {
            let bytes = entry.word(&self.text);
            let word = str::from_utf8(bytes).expect("it was pushed as a string");
            let shared = previous.iter().zip(bytes).take_while(|(a, b)| a == b).count();
            let shared = word.floor_char_boundary(shared);
            meter.tick(8 * (word.len() - shared) + shared + 1)?;
            path.finish_after(shared, meter)?;
            path.extend(word, shared, meter)?;
            previous = bytes;
        }
        path.finish_after(0, meter)?;
        // The start accepts a longer word than any other state does, so it is new.
        path.finished.intern(&path.open, meter)?;
        meter.admit_states(path.finished.len())?;
        path.finished.seal(meter);
        meter.free(self.text);
        meter.free(self.entries);
        Ok(path.finished)
    }
}

/// The states along the latest word, which may yet gain edges, and those that cannot.
struct Path {
    finished: Interner,
    /// The open states one after another, from the start. Each but the last ends with the
    /// character of its edge to the next, whose target is not yet known.
    open: Vec<u32>,
    /// For each character of the word: where it begins in the word, and where in `open` the
    /// state that it leads to begins.
    steps: Vec<(usize, usize)>,
}

impl Path {
    /// Finishes the states that lie beyond the first `length` bytes of the word.
    fn finish_after(&mut self, length: usize, meter: &mut Meter) -> Result<()> {
        while let Some((_, begin)) = self.steps.pop_if(|step| step.0 >= length) {
            let state = self.finished.intern(&self.open[begin..], meter)?;
            meter.admit_states(self.finished.len())?;
            self.open.truncate(begin);
            self.open.push(state);
        }
        Ok(())
    }

    /// Adds states for `word` after the `shared` bytes that the path spells, and makes the last
    /// state final.
    fn extend(&mut self, word: &str, shared: usize, meter: &mut Meter) -> Result<()> {
        meter.reserve(&mut self.open, 2 * (word.len() - shared))?;
        meter.reserve(&mut self.steps, word.len() - shared)?;
        for (offset, c) in word[shared..].char_indices() {
            self.steps.push((shared + offset, self.open.len() + 1));
            self.open.extend([c.into(), 0]);
        }
        self.open[self.steps.last().map_or(0, |step| step.1)] = 1;
        Ok(())
    }
}

/// The DFA of the states that [`WordList::into_states`] gives.
fn assemble(states: &Interner, meter: &mut Meter) -> Result<Dfa> {
    let count = states.len();
    let edges_of = |state: u32| states.get(state)[1..].as_chunks::<2>().0;
    let codes = || (0..count as u32).flat_map(edges_of).map(|&[code, _]| code as usize);
    let mut symbol_of = meter.filled(codes().max().map_or(0, |last| last + 1), NONE)?;
    for code in codes() {
        symbol_of[code] = 0;
    }
    let mut labels = Vec::new();
    for (code, symbol) in (0..).zip(&mut symbol_of).filter(|(_, symbol)| **symbol != NONE) {
        *symbol = labels.len() as u32;
        meter.push(&mut labels, Label::from(char::from_u32(code).expect("it was a character")))?;
    }

    let (mut edges, mut finals) = (EdgeList::default(), meter.filled(bits::words_for(count), 0)?);
    edges.reserve((states.total_words() - count) / 2, meter)?;
    for from in 0..count as u32 {
        meter.tick(edges_of(from).len() + 1)?;
        if states.get(from)[0] == 1 {
            bits::insert(&mut finals, from);
        }
        for &[code, to] in edges_of(from) {
            edges.push(from, symbol_of[code as usize], to, meter)?;
        }
    }
    Ok(Dfa {
        rows: Rows::from_edges(count, labels.len(), edges.finish(count, meter)?, NONE, meter)?,
        alphabet: Alphabet::of_disjoint(labels),
        states: count,
        start: count as u32 - 1,
        finals: StateSet::from_words(finals),
        columns: None,
    })
}
