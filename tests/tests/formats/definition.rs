use automata_io::Format;

use crate::{assert_refused, assert_warns, outline, read, read_as, written};

const PLAIN: &str = "\
Q = {q0, q1}
Σ = {a, b}
start = q0
F = {q1}
δ(q0, a) = {q0, q1}
δ(q0, b) = {q1}
δ(q1, ε) = {q0}
";
const OUTLINE: &str = "→q0 a:q0 a:q1 b:q1; *q1 ε:q0";

/// The lists of [`PLAIN`], and its edges.
fn halves() -> (&'static str, &'static str) {
    PLAIN.split_at(PLAIN.find('δ').unwrap())
}

#[track_caller]
fn assert_plain(text: &str) {
    let document = read(text);
    assert_eq!(outline(&document), OUTLINE, "{text}");
    assert_eq!(document.format(), Some(Format::Definition), "{text}");
}

#[test]
fn the_textbook_form_is_written_back() {
    assert_eq!(written(&read(PLAIN), Format::Definition).unwrap(), PLAIN);
    let dfa =
        "Q = {[1,2], \"x y\"}\nΣ = {\"e\"}\nstart = [1,2]\nF = {}\nδ([1,2], \"e\") = \"x y\"\n";
    assert_eq!(written(&read(dfa), Format::Definition).unwrap(), dfa);
}

#[test]
fn edges_may_be_typed_in_many_ways() {
    for edges in [
        "delta(q0,a) = q0, delta(q0,a) = q1, delta(q0,b) = q1,\ndelta(q1,λ) = q0.",
        "T(q0, a):{q0,q1}\nT(q0, b):{q1}\nT(q1, e):{q0}\nT(q1, a):{}\nT(q1, b): ∅",
        "(q0,a)->q0,q1\n(q0,b)=q1\n(q1,@) → q0",
        "delta =\n  q0,a -> {q0,q1}; // both\n  q0,b -> q1;\n  q1,  -> q0;",
        "δ = {\n (q0, a, q0), (q0, a, q1),\n (q0, b, q1), (q1, eps, q0)\n}",
        "δ = {('q0', 'a'): {'q0', 'q1'}, ('q0', 'b'): 'q1', ('q1', ''): 'q0'}",
        "q0 -a-> q0\nq0 --a,b--> q1\nq1 -(ε)-> q0",
        "q0 -> q0 : a\nq0 -> q1 : a, b\nq1 -> ε -> q0",
        "q0:a>q0,q1\nq0:b>q1\nq1:$>q0",
        "Transitions:\nq0 a q0 q1\nq0 b q1\nq1 & q0",
        "Transitions\nq0,q0,a\nq0,q1,a\nq0,q1,b\nq1,q0,ε",
        "S = q0,a->q0; q0,a->q1; q0,b->q1; q1,ε->q0",
        "- $\\delta(q_0, a) = \\{q_0, q_1\\}$\n- `δ(q₀, b) = q₁`\n1. δ(q1, ε) = q0  # back",
    ] {
        assert_plain(&format!("{}{edges}", halves().0));
    }
}

#[test]
fn lists_may_be_typed_in_many_ways() {
    for lists in [
        "states: q0 q1\ninput_alphabet: ab\nInitial state: q0\nAccepting states: q1",
        "Q = {q0,   // first\n     q1}, ∑ = {a, b}; q0 = q0, F = {q1}",
        "An example\nStates (Q): {q0, q1}\nAlphabet Σ: {a, b}\nSet of final states: {q1}",
        "[States]\nq0\nq1\n[End]\n[Start]\nq0\n[End]\n[Accept]\nq1\n[End]",
        "#states\nq0\nq1\n#initial\nq0\n#accepting\nq1\n#transitions",
        "State\nq0,q1\nInput symbol\na,b\nInitial state\nq0\nFinal state\nq1",
        "estados: q0,q1\nalfabeto: a,b\ninicial: q0\nfinais: q1\ntransições",
        "K = {q0, q1}\nE = {a, b}\ns = q0\nA = {q1}",
        "M = ({q0, q1}, {a, b}, δ, q0, {q1})",
        "M = < {q0, q1}, {a, b}, δ, q0, {q1} >",
        "M = ({a, b}, {q0, q1}, δ, q0, {q1})",
        "M = (Q, Σ, δ, q0, F)\nQ = {q0, q1}\nF = {q1}",
        "{a,b}\n{q0,q1}\nq0\n{q1}",
        "q0 q1\na b\nq0\nq1",
        "#\nSigma:\na\nb\nEnd\n#\nStates:\nq0, S\nq1, F\nEnd",
        "name: both\ntype: NFA\nstart: q0\nfinal: q1\nwords:\nab,y\nba,n",
    ] {
        assert_plain(&format!("{lists}\n{}", halves().1));
    }
}

#[test]
fn what_is_assumed_gets_a_note() {
    assert_warns(&read(&PLAIN.replace("start = q0\n", "")), "`q0` is taken as the start");
    assert_warns(&read(&PLAIN.replace('ε', "e")), "read as ε");
    assert_warns(&read(&format!("{PLAIN}It accepts many words.")), "title or remark");
}

#[test]
fn a_set_is_one_state_if_it_is_listed_or_has_edges() {
    let edges = "δ({p}, a) = {q, p}\nδ({p,q}, a) = {p}\nstart = {p}\nF = {{p, q}}";
    for text in [format!("Q = {{{{p}}, {{p, q}}}}\n{edges}"), edges.into()] {
        let outline = outline(&read(&text));
        assert!(outline.contains("→{p} a:{p,q}") && outline.contains("*{p,q} a:{p}"), "{outline}");
    }
}

#[test]
fn a_state_may_have_the_name_of_a_heading() {
    let text =
        "States:\nstart\naccept\nStart:\nstart\nFinal:\naccept\nTransitions:\nstart,a,accept";
    assert_eq!(outline(&read(text)), "→start a:accept; *accept");
}

#[test]
fn other_machines_are_refused_by_name() {
    for (line, cause) in [
        ("δ(q0, a, Z) = (q1, AZ)", "pushdown"),
        ("q0,a,Z -> q1,AZ", "pushdown"),
        ("Γ = {Z}", "pushdown"),
        ("δ(q0, a) = (q1, b, R)", "Turing"),
        ("tape_alphabet = {_}", "Turing"),
        ("δ(q0, a) = (q1, x)", "transducer"),
        ("λ(q0, a) = q1", "transducer"),
        ("δ(q0, a/b) = q1", "transducer"),
    ] {
        assert_refused(&format!("{PLAIN}{line}"), 8, cause);
    }
}

#[test]
fn faults_are_refused_at_their_place() {
    for (right, wrong, line, cause) in [
        ("{q0, q1}\nΣ", "{q0, ..., q1}\nΣ", 1, "cannot leave items out"),
        ("start = q0", "B = q0", 3, "not clear which part"),
        ("F = {q1}", "F = {q1}\nfinal: q0", 5, "given already"),
        ("F = {q1}", "F = {q2}", 4, "`q2` is not declared"),
        ("F = {q1}\n", "", 1, "--final"),
        ("q0, b)", "q0, c)", 6, "`c` is not declared"),
        ("δ(q0, b) = {q1}", "δ(q0) = q1", 6, "neither a part"),
        ("δ(q0, b) = {q1}", "δ(q0, b) = δ(q1, b) = δ(q1, a)", 6, "neither a part"),
        ("δ(q0, b) = {q1}", "LoopOnMissingTransition", 6, "may change"),
        ("δ(q0, b) = {q1}", "All other transitions go to q1", 6, "may change"),
    ] {
        assert_refused(&PLAIN.replace(right, wrong), line, cause);
    }
}

#[test]
fn without_lists_a_word_is_not_taken_for_a_name() {
    assert_refused("F = Q\nδ(q0, a) = q1", 1, "no edge has the final state `Q`");
    assert_refused("F = {q1}\nstart = first\nδ(q0, a) = q1", 2, "no edge leaves");
    assert_refused("F = {q1}\nδ(q0, Σ) = q1", 2, "stand for all");
}

#[test]
fn long_lists_do_not_hide_the_edges() {
    let states = Vec::from_iter((0..1500).map(|number| format!("q{number}")));
    let edges = Vec::from_iter(states.iter().map(|state| format!("({state}, a, q1)")));
    let text = format!("Q = {{{}}}\nF = {{q1}}\nδ = {{{}}}", states.join(", "), edges.join(", "));
    assert!(read(&text).nfa().accepts("aa"));
}

#[test]
fn deep_nesting_is_refused() {
    let deep = format!("{}q0{}", "{".repeat(20_000), "}".repeat(20_000));
    for key in ["δ", "F", "M", "δ(q0, a)"] {
        assert!(read_as(&format!("{PLAIN}{key} = {deep}"), Some(Format::Definition)).is_err());
    }
}
