use automata_core::Limits;
use automata_io::Format;

use crate::{assert_refused, assert_warns, outline, read, read_as, written};

const PLAIN: &str =
    "(states, (p,q))\n(alpha, (a,b))\n(trans-func, ((p,a,q),(q,b,p)))\n(start, p)\n(final, (q))\n";

#[test]
fn layout_and_keyword_case_make_no_difference() {
    for text in [
        PLAIN.to_owned(),
        PLAIN.replace('\n', ""),
        PLAIN.replace(',', " ,\r\n\t"),
        PLAIN.replace("trans-func,", "TRANS-FUNC"),
        PLAIN.replace("(q,b,p)", "(q,b,p),(q,b,p)"),
        PLAIN.replace("(p,a,q)", r#"("p","a","q")"#),
        format!("Exercise four\n# by hand\n\n{PLAIN}"),
    ] {
        assert_eq!(outline(&read(&text)), "→p a:q; *q b:p", "{text}");
    }
}

#[test]
fn the_last_parenthesis_of_the_transitions_may_be_missing() {
    let document = read(&PLAIN.replace(")))", "))"));
    assert_eq!(outline(&document), "→p a:q; *q b:p");
    assert_warns(&document, "line 3");
}

#[test]
fn brackets_nest_and_quotes_protect() {
    let text = r#"(states, ([1,[2,3]], "x, (y)")) (alpha, (",", [))
        (trans-func, (([1, [2, 3]], ",", "x, (y)"), ("x, (y)", [, [1,[2,3]])))
        (start, [1,[2,3]]) (final, ())"#;
    assert_eq!(outline(&read(text)), "→[1,[2,3]] ,:x, (y); x, (y) [:[1,[2,3]]");
}

#[test]
fn an_ill_defined_dfa_is_refused_at_its_fault() {
    for (right, wrong, line, cause) in [
        ("(p,q)", "(p,q,p)", 1, "`p` is declared twice"),
        ("(p,q)", "(p,[q)", 1, "never closed"),
        ("(p,q)", "(p,\"q)", 1, "not closed"),
        ("(a,b)", "(a,bc)", 2, "`bc` is not one character"),
        ("(a,b)", "(a,b,)", 2, "expected a symbol"),
        ("(alpha", "(start", 2, "in that order"),
        ("(q,b,p)", "(q,c,p)", 3, "symbol `c`"),
        ("(q,b,p)", "(q,b,P)", 3, "did you mean `p`"),
        ("(q,b,p)", "(p,a,p)", 3, "`p` has two targets on `a`"),
        ("(q,b,p)", "q,b,p)", 3, "expected a transition"),
        ("start, p", "start, r", 4, "state `r`"),
        ("start, p", "start, p, q", 4, "one start state"),
        ("(q))\n", "(r))\n", 5, "state `r`"),
        ("(q))\n", "(q)))\n", 5, "nothing after"),
        ("(q))\n", "(q", 5, "the end of the input"),
    ] {
        assert_refused(&PLAIN.replace(right, wrong), line, cause);
    }
}

#[test]
fn merged_states_are_written_in_brackets_with_a_line_each() {
    let text =
        "(states,(1,2,3))(alpha,(a))(trans-func,((1,a,2),(2,a,3),(3,a,2)))(start,1)(final,(2,3))";
    let limits = Limits::new();
    let minimal = read(text).minimize(&limits).unwrap().to_document(&limits);
    assert_eq!(
        written(&minimal.unwrap(), Format::Tuple).unwrap(),
        "(states, (1, [2,3]))\n(alpha, (a))\n(trans-func, ((1, a, [2,3]),\n              \
         ([2,3], a, [2,3])))\n(start, 1)\n(final, ([2,3]))\n"
    );
}

#[test]
fn small_classes_are_listed_and_what_does_not_fit_is_refused() {
    let as_tuple = |table: &str| written(&read(table), Format::Tuple).map_err(|e| e.to_string());
    assert!(as_tuple("State,[a-c]\n→p,p").unwrap().contains("(alpha, (a, b, c))"));
    assert!(as_tuple("State,[^a]\n→p,p").unwrap_err().contains("--alphabet"));
    assert!(as_tuple("State,push\n→p,p").unwrap_err().contains("`push`"));
    let nfa = read_as("a*", Some(Format::Regex)).unwrap();
    assert!(written(&nfa, Format::Tuple).unwrap_err().to_string().contains("determinize"));
}
