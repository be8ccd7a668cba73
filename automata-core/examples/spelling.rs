//! Checks words against a dictionary, and suggests those that are one slip away:
//! `cargo run --release --example spelling -- /usr/share/dict/words recieve teh`.

use automata_core::{Dfa, Limits, Matcher, Regex};

const FEW_WORDS: &str = "automata\nautomaton\nminimal\nslate\nstale\nstart\nstate\nstates\nstats";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let limits = Limits::new();
    let mut arguments = std::env::args().skip(1);
    let (list, words) = match arguments.next() {
        Some(path) => (std::fs::read_to_string(path)?, arguments.collect()),
        None => (FEW_WORDS.into(), ["minimal", "staet", "automatn"].map(String::from).to_vec()),
    };
    let dictionary = Dfa::from_words(list.lines(), &limits)?;
    println!("{} words in {} states", list.lines().count(), dictionary.state_count());

    let matcher = Matcher::new(&dictionary, &limits)?;
    for word in words {
        if matcher.accepts(&word) {
            println!("{word} is right");
            continue;
        }
        let nearby = Regex::parse(&one_slip_from(&word))?.minimize(&limits)?;
        let known = dictionary.intersect(&nearby, &limits)?.words(&limits)?;
        let known = known.map(|word| word.map(|word| word.to_string()));
        println!("{word} is wrong; nearby: {}", known.collect::<Result<Vec<_>, _>>()?.join(", "));
    }
    Ok(())
}

/// A pattern for `word` with one letter added, dropped, changed, or swapped with the next.
fn one_slip_from(word: &str) -> String {
    let letters: Vec<String> = word.chars().map(|c| Regex::escape(&c.to_string())).collect();
    let mut slips = Vec::new();
    for place in 0..=letters.len() {
        let (before, after) = (letters[..place].concat(), &letters[place..]);
        slips.push(format!("{before}.{}", after.concat()));
        if let [_, rest @ ..] = after {
            slips.push(format!("{before}.?{}", rest.concat()));
        }
        if let [first, second, rest @ ..] = after {
            slips.push(format!("{before}{second}{first}{}", rest.concat()));
        }
    }
    slips.join("|")
}
