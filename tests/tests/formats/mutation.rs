use std::fs;
use std::path::Path;

use automata_io::Format;
use automata_tests::round_trip::check_input;
use fastrand::Rng;

use crate::round_trip::AWKWARD;

const MUTANTS_OF_EACH: usize = 60;

/// Deletes, repeats, replaces or inserts a little, or cuts the end off.
fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let end = bytes.len().min(start + random.usize(..6));
    let piece = AWKWARD[random.usize(..AWKWARD.len())].bytes();
    match random.u8(..9) {
        0 | 1 => drop(bytes.drain(start..end)),
        2 | 3 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
        4 => drop(bytes.splice(start..end, piece)),
        5 | 6 => drop(bytes.splice(start..start, piece)),
        7 => bytes.insert(start, random.u8(..)),
        _ => bytes.truncate(start),
    }
}

#[test]
fn damaged_examples_are_refused_or_survive_every_format() {
    let examples = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")).unwrap();
    let readable: Vec<_> = Format::ALL.iter().copied().filter(|f| f.is_readable()).collect();
    let (mut accepted, mut refused) = (0, 0);
    for path in examples.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        let (original, own) = (fs::read(&path).unwrap(), Format::from_path(&path));
        let mut random = automata_seeds::rng(original.len() as u64);
        for _ in 0..automata_seeds::cases(MUTANTS_OF_EACH) {
            let mut bytes = original.clone();
            (0..random.usize(1..=3)).for_each(|_| mutate(&mut bytes, &mut random));
            let [other, target] = [(); 2].map(|()| readable[random.usize(..readable.len())]);
            for format in [None, own, Some(other)] {
                let targets = [target, own.unwrap_or(Format::Json)];
                *if check_input(&bytes, format, &targets) {
                    &mut accepted
                } else {
                    &mut refused
                } += 1;
            }
        }
    }
    assert!(accepted > 200 && refused > 200, "{accepted} accepted, {refused} refused");
}
