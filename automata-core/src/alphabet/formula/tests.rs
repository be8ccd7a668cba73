//! Formulas against their truth tables.

use automata_seeds::{Rng, cases, rng};

use crate::{Alphabet, Limit, Limits, Symbol};

const NAMES: [&str; 5] = ["a10", "a2", "a0", "x", "y"];

/// A formula, with a bit for each assignment that satisfies it. The first name is the highest bit.
fn any_formula(rng: &mut Rng, depth: u32) -> (String, u32) {
    let choice = rng.u32(if depth == 0 { 0..9 } else { 6..24 });
    if choice == 0 {
        return if rng.bool() { ("\\true".into(), !0) } else { ("\\false".into(), 0) };
    } else if choice < 9 {
        let index = rng.usize(..NAMES.len());
        let table = (0..32).filter(|n| n >> (4 - index) & 1 == 1).map(|n| 1u32 << n).sum();
        return (NAMES[index].into(), table);
    }
    let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| any_formula(rng, depth - 1));
    match choice % 4 {
        0 => (format!("!{a}"), !x),
        1 => (format!("({a}&{b})"), x & y),
        2 => (format!("( {a} | {b} )"), x | y),
        _ => (format!("({a} | {b} & !{c})"), x | y & !z),
    }
}

fn assignment(number: u32) -> String {
    let sign = |index: usize| if number >> (4 - index) & 1 == 1 { "" } else { "!" };
    let literals: Vec<_> = (0..5).map(|index| format!("{}{}", sign(index), NAMES[index])).collect();
    format!("({})", literals.join("&"))
}

fn any_alphabet(rng: &mut Rng) -> (Alphabet, Vec<Vec<Symbol>>, Vec<u32>) {
    let (texts, tables): (Vec<_>, Vec<_>) = (0..rng.u32(..4)).map(|_| any_formula(rng, 3)).unzip();
    let (alphabet, parts) = Alphabet::from_formulas(&texts, &Limits::new()).unwrap();
    (alphabet, parts, tables)
}

fn symbols_of_assignments(alphabet: &Alphabet) -> Vec<Symbol> {
    (0..32).map(|number| alphabet.find(&assignment(number)).unwrap()).collect()
}

#[test]
fn symbols_are_the_minterms_in_order() {
    let rng = &mut rng(0);
    for _ in 0..cases(40) {
        let (alphabet, parts, tables) = any_alphabet(rng);
        let mut minterms = Vec::new();
        for (number, symbol) in symbols_of_assignments(&alphabet).into_iter().enumerate() {
            let truths: Vec<_> = tables.iter().map(|table| table >> number & 1 == 1).collect();
            assert!(parts.iter().map(|parts| parts.contains(&symbol)).eq(truths.iter().copied()));
            if !minterms.contains(&truths) {
                minterms.push(truths.clone());
            }
            assert_eq!(minterms[symbol.index()], truths);
        }
        assert_eq!(alphabet.len(), minterms.len());

        let texts: Vec<_> = alphabet.labels().iter().map(ToString::to_string).collect();
        assert_eq!(Alphabet::from_formulas(&texts, &Limits::new()).unwrap().0, alphabet);
        let symbols: Vec<_> = (0..alphabet.len() as u32).collect();
        let examples = alphabet.assignments(&symbols, &Limits::new()).unwrap();
        assert!(examples.iter().map(|text| alphabet.find(text).unwrap()).eq(alphabet.symbols()));
    }
}

#[test]
fn alphabets_align_by_variable() {
    let (rng, limits) = (&mut rng(1), &Limits::new());
    for _ in 0..cases(20) {
        let [(first, ..), (second, ..)] = [(); 2].map(|()| any_alphabet(rng));
        let joint = Alphabet::joint(&[&first, &second], limits).unwrap();
        let in_joint = symbols_of_assignments(&joint);
        for own in [first, second] {
            let parts = own.spelled_in(&joint, limits).unwrap();
            assert_eq!(parts.concat().len(), joint.len());
            for (symbol, part) in symbols_of_assignments(&own).into_iter().zip(&in_joint) {
                assert!(parts[symbol.index()].contains(part));
            }
        }
    }
}

#[test]
fn faults_are_located() {
    let span = |text| Alphabet::from_formulas(&[text], &Limits::new()).unwrap_err().span().unwrap();
    assert_eq!(span("a & (b | c"), 4..5);
    assert_eq!(span("a b"), 2..3);
    assert_eq!(span("a && b"), 3..4);
    assert_eq!(span("a)"), 1..2);
    assert_eq!(span("~a"), 0..2);
    assert_eq!(span("a |"), 3..3);
}

#[test]
fn size_is_bounded() {
    let limits = Limits::new().max_memory(8 << 20);
    let all = |count| (0..count).map(|n| format!("a{n}")).collect::<Vec<_>>().join("&");
    assert_eq!(Alphabet::from_formulas(&[all(256)], &limits).unwrap().0.len(), 2);
    let error = Alphabet::from_formulas(&[all(257)], &limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Capacity));

    let independent: Vec<_> = (0..40).map(|n| format!("a{n}")).collect();
    let error = Alphabet::from_formulas(&independent, &limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));

    let deep = format!("{}a{}", "(!".repeat(50_000), ")".repeat(50_000));
    assert_eq!(Alphabet::from_formulas(&[deep], &limits).unwrap().1, [[Symbol(1)]]);
}

#[test]
fn formulas_do_not_mix_with_names() {
    let limits = &Limits::new();
    let (formulas, _) = Alphabet::from_formulas(&["x"], limits).unwrap();
    let names = Alphabet::parse(&["(!x)", "(x)"]).unwrap();
    assert!(formulas.has_formulas() && !names.has_formulas());
    assert!(Alphabet::joint(&[&formulas, &names], limits).is_err());
    assert!(formulas.spelled_in(&formulas.union(&names), limits).is_err());
    assert!(Alphabet::new(formulas.labels().iter().cloned().chain(["z".into()])).is_err());

    let (other, _) = Alphabet::from_formulas(&["y"], limits).unwrap();
    assert!(Alphabet::new([&formulas, &other].map(|own| own.labels()[0].clone())).is_err());
}
