use automata_core::Limits;
use automata_io::{Document, Format, ReadOptions};

use crate::{assert_refused, outline, read};

const STATES: &str = r"\node[state, initial] (p) {p}; \node[state, accepting] (q) {q};";

/// A picture with `statements` in its second line.
fn picture(statements: &str) -> String {
    format!("\\begin{{tikzpicture}}[->]\n{statements}\n\\end{{tikzpicture}}\n")
}

#[track_caller]
fn with_edges(edges: &str) -> String {
    let document = read(&picture(&format!("{STATES} {edges}")));
    assert_eq!(document.format(), Some(Format::Tikz));
    outline(&document)
}

#[test]
fn every_way_to_draw_an_edge() {
    for edge in [
        r"\path (p) edge node {a} (q);",
        r"\path[->] (p) edge [bend left=20] node [above, pos=.3] {$a$} (q);",
        r"\draw (p) -- node {a} (q);",
        r"\draw (p.east) -- (q.west) node[midway] {a};",
        r"\draw (p) to[out=0, in=90] node {a} ([yshift=2pt]q.north);",
        r"\draw (p) .. controls (1,1) and +(up:1) .. node {a} (q);",
        r"\draw (p) -- ++(0,1) -| node {a} (q);",
        r"\coordinate (m) at (1,1); \draw (p) -- (m) node {a} -- (q);",
        r"\draw[<-] (q) -- node {a} (p);",
        r"\begin{scope}[stealth-] \path (q) edge node {a} (p); \end{scope}",
        r#"\path (p) edge ["a"'] (q);"#,
        r"\path (p) edge [edge label=a] (q);",
        "\\path (p) % edge node {b} (q)\n edge node {a} (q);",
    ] {
        assert_eq!(with_edges(edge), "→p a:q; *q", "{edge}");
    }
}

#[test]
fn further_edges_keep_their_source_and_a_loop_stays_there() {
    let edges = r"\path (p) edge node {a} (q) edge [loop above] node {b} ()
        edge [loop below] node {c} (q) (q) edge [<->] node {d} (p);";
    assert_eq!(with_edges(edges), "→p a:q b:p c:p d:q; *q d:p");
}

#[test]
fn an_edge_that_follows_a_node_begins_there() {
    let edges = r"\node[state] (r) {r} edge node {a} (q) edge [<-] node {b} (p);";
    assert_eq!(with_edges(edges), "→p b:r; *q; r a:q");
}

#[test]
fn the_text_of_labels() {
    for (label, edges) in [
        (r"\Large a, b", "a:q b:q"),
        (r"0, $\epsilon$", "0:q ε:q"),
        (r"$\mathtt{0},\, \text{1}$", "0:q 1:q"),
        (r"a\\ \textcolor{red}{b}", "a:q b:q"),
        (r"$\{a, \#\}$", "#:q a:q"),
        (r"$0, \dots, 2$", "0:q 1:q 2:q"),
        (r"$a_{1}$, $\omega$", "a_1:q ω:q"),
    ] {
        let path = format!(r"\path (p) edge node {{{label}}} (q);");
        assert_eq!(with_edges(&path), format!("→p {edges}; *q"), "{label}");
    }
}

#[test]
fn options_come_in_any_order_and_states_go_by_id() {
    let nodes = r"\node (a) [state] [initial above] at (0,0) {$q_0$};
        \node[initial text=, state] (b) [right of=a] {$q_0$};
        \node at (2,0) [double, circle, draw] (c) {};
        \node at (0,-1) {a caption}; \draw (0,0) rectangle (3,1);
        \path (a) edge node {0} (b) (b) edge node {1} (c);";
    assert_eq!(outline(&read(&picture(nodes))), "→q_0 0:q_0; q_0 1:c; *c");
}

#[test]
fn an_arrow_from_nowhere_marks_the_start() {
    for mark in [
        r"\draw (-1,0) -- (p);",
        r"\draw[<-] (p) -- node {start} ++(-1,0);",
        r"\node (s) {}; \path (s) edge (p);",
    ] {
        let text = picture(&format!(r"\node[state, accepting] (p) {{p}}; {mark}"));
        assert_eq!(outline(&read(&text)), "→*p", "{mark}");
    }
}

#[test]
fn a_document_has_styles_macros_and_other_pictures() {
    let preamble = r"\documentclass{article}
        \tikzset{good/.style={state, accepting}} \tikzstyle{first}=[state, initial]
        \newcommand{\e}{\varepsilon} \def\x{\texttt{x}}
        \begin{document} Some prose, 50\% of it.
        \begin{tikzpicture} \foreach \i in {1,2} \draw (0,0) circle (\i); \end{tikzpicture}
        % \begin{tikzpicture} \node[state] {}; \end{tikzpicture}
        ";
    let automaton =
        picture(r"\node[first] (p) {p}; \node[good] (q) {q}; \path (p) edge node {$\e, \x$} (q);");
    assert_eq!(outline(&read(&format!("{preamble}{automaton}"))), "→p x:q ε:q; *q");

    let two = format!("{preamble}{}{automaton}", picture(STATES));
    assert_refused(&two, 10, "2 pictures, at lines 7, 10");
    let mut options = ReadOptions::default();
    options.pick = Some(2);
    let second = Document::read(two.as_bytes(), &options, &Limits::new()).unwrap();
    assert_eq!(outline(&second), "→p x:q ε:q; *q");
}

#[test]
fn what_cannot_be_known_is_refused() {
    for (statements, cause) in [
        (r"\foreach \s in {a,b} \path (p) edge node {\s} (q);", r"`\foreach`"),
        (r"\myedge{p}{q}", r"`\myedge`"),
        (r"\path (p) edge node {\blank} (q);", "no list"),
        (r"\path (p) edge (q);", "no label"),
        (r"\path (p) edge node {a} (r);", "no node above is called `r`"),
        (r"\path (p) edge node {a};", "no target"),
        (r"\path (p) edge node {a} (q); (q) edge node {b} (p);", "outside any path"),
        (r"\draw (p) arc (0:300:1) node {a};", "does not join"),
        (r"\node (r) {a trap}; \draw (r) -- (q);", "no label"),
        (r"\node[state] (p) {r};", "two nodes"),
        (r"\node (d) {$\cdots$}; \path (p) edge node {a} (d);", "dots"),
        (r"\node[state (r) {r};", "never closed"),
    ] {
        assert_refused(&picture(&format!("{STATES} {statements}")), 2, cause);
    }
    assert_refused(&picture(r"\draw (0,0) circle (3); \draw (0,0) node {$q_0$};"), 1, "no states");
}

#[test]
fn deep_groups_and_macros_that_use_themselves_end() {
    let deep = format!("{}a{}", "{".repeat(20_000), "}".repeat(20_000));
    assert_eq!(with_edges(&format!(r"\path (p) edge node {{{deep}}} (q);")), "→p a:q; *q");
    let looping = picture(&format!(r"\def\a{{\a\a}} {STATES} \path (p) edge node {{\a}} (q);"));
    assert_refused(&looping, 2, "no list");
}
