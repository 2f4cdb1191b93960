use std::fmt::Display;

use super::symbols::shown;
use super::{EPSILON, Semiring, Symbols, VectorWfst, Wfst};

/// The machine as a Graphviz graph, for `dot -Tsvg`. The start is bold, and final states have two rings.
///
/// ```
/// use meant::wfst::{EPSILON, TropicalWeight, VectorWfst, to_dot};
///
/// let machine = VectorWfst::builder().arc(0, 1, 7_u32, EPSILON, TropicalWeight(0.5)).build();
/// assert!(to_dot(&machine, None).contains("0 -> 1 [label=\"7:ε/0.5\"]"));
/// ```
pub fn to_dot<W: Semiring + Display>(machine: &VectorWfst<W>, symbols: Option<&Symbols>) -> String {
    let name = |label| {
        if label == EPSILON { "ε".into() } else { shown(label, symbols).replace('\\', "\\\\").replace('"', "\\\"") }
    };
    let suffix = |weight: W| if weight == W::ONE { String::new() } else { format!("/{weight}") };
    let mut dot = String::from("digraph {\n  rankdir=LR\n  node [shape=circle]\n");
    for state in machine.states() {
        if machine.start() == Some(state) {
            dot += &format!("  {state} [style=bold]\n");
        }
        if machine.final_weight(state) != W::ZERO {
            dot +=
                &format!("  {state} [shape=doublecircle, label=\"{state}{}\"]\n", suffix(machine.final_weight(state)));
        }
        for arc in machine.arcs(state) {
            dot += &format!(
                "  {state} -> {} [label=\"{}:{}{}\"]\n",
                arc.next,
                name(arc.input),
                name(arc.output),
                suffix(arc.weight)
            );
        }
    }
    dot + "}\n"
}
