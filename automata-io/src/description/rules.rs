//! Where formats differ in what a description means.

use std::borrow::Cow;

use crate::notation::Likelihood;

/// The conventions of one format.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// A bare symbol that is this likely to mean ε does, even if it is declared.
    pub epsilon: Option<Likelihood>,
    /// How the format writes an ε-edge, for the warning about a symbol that looks like ε.
    pub epsilon_help: &'static str,
    /// The list of symbols may hold ε, as the header of a table does.
    pub lists_epsilon: bool,
    /// `q1`, `q₁` and `q_1` are one state, unless two of them are declared.
    pub folds_names: bool,
    /// A target that is not declared is a state without edges, and no fault.
    pub adds_states: bool,
    /// How to mark a start state. If this is empty, none is needed.
    pub start_help: &'static str,
    /// How to mark a final state. If this is empty, to have none gets no warning.
    pub final_help: &'static str,
    /// What a name stands for, where the reader hands it over with its escapes.
    pub unescape: fn(&str) -> Cow<'_, str>,
}

impl Rules {
    /// For what programs write: every name is exact.
    pub const STRICT: Self = Self {
        epsilon: None,
        epsilon_help: "",
        lists_epsilon: false,
        folds_names: false,
        adds_states: false,
        start_help: "",
        final_help: "",
        unescape: |name| name.into(),
    };

    /// For what people type.
    pub const TYPED: Self = Self {
        epsilon: Some(Likelihood::Sure),
        folds_names: true,
        start_help: "mark one",
        final_help: "mark one",
        ..Self::STRICT
    };
}
