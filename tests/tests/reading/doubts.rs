//! Files that are read as they are written, with a warning that something else may be meant.

use crate::read;

#[test]
fn a_symbol_that_looks_like_epsilon_is_a_symbol() {
    for (text, symbol) in [
        ("p q\na ε\np\nq\np ε q\n", "ε"),
        ("0 1 eps eps\n1\n", "eps"),
        ("p\nλ,p->q\nq\n", "λ"),
        ("@NFA\n%Initial p\n%Final q\np <eps> q\n", "<eps>"),
        ("(states,(p,q))(alpha,(ε))(trans-func,((p,ε,q)))(start,p)(final,(q))", "ε"),
        (
            r#"{"states": [0, 1], "letters": ["λ"], "transition_function": [[0, "λ", 1]],
                "start_states": [0], "final_states": [1]}"#,
            "λ",
        ),
    ] {
        let document = read(text);
        assert!(!document.nfa().accepts(""), "{text}");
        assert!(document.notes()[0].starts_with(&format!("`{symbol}` is read as a symbol")));
    }
}

#[test]
fn a_slip_in_an_undeclared_name_makes_a_state() {
    for (text, warning) in [
        ("p\na,p->q\nQ\n", "`Q` and `q` are two states"),
        ("@NFA\n%Initial p\n%Final p,q\np a q\n", "`p,q` is read as"),
        ("@NFA\n%Initial P\n%Final q\np a q\n", "`P` and `p`"),
    ] {
        let document = read(text);
        assert_eq!((document.nfa().state_count(), document.nfa().accepts("a")), (3, false));
        assert!(document.notes()[0].contains(warning), "{:?}", document.notes());
    }
}

#[test]
fn sets_and_declared_names_are_not_doubted() {
    for text in ["2\na,2->[1,2,3]\n[1,2,3]\n", "@NFA\n%States p P\n%Initial p\n%Final P\np a P\n"] {
        assert!(read(text).notes().is_empty(), "{text}");
    }
}
