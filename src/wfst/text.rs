//! OpenFst's text format: `from to input output [weight]` for an arc, and `state [weight]` for a final state.

use std::fmt::Display;
use std::str::FromStr;

use super::numbering::Numbering;
use super::symbols::shown;
use super::{Arc, Semiring, Symbols, VectorWfst, Wfst};
use crate::stored::{SyntaxError, numbered_lines};

/// Reads OpenFst's text format for transducers. States are numbered in the order they appear, and the first is the
/// start. With `symbols`, labels are names, which are added to it; without, they are numbers.
///
/// ```
/// use meant::wfst::{Symbols, TropicalWeight, VectorWfst, from_text, to_text};
///
/// let (text, mut symbols) = ("0\t1\tteh\tthe\t1.5\n1\n", Symbols::new());
/// let machine: VectorWfst<TropicalWeight> = from_text(text, Some(&mut symbols))?;
/// assert_eq!(to_text(&machine, Some(&symbols)), text);
/// # Ok::<(), meant::wfst::SyntaxError>(())
/// ```
pub fn from_text<W: Semiring + FromStr>(
    text: &str,
    mut symbols: Option<&mut Symbols>,
) -> Result<VectorWfst<W>, SyntaxError> {
    let (mut machine, mut numbering) = (VectorWfst::new(), Numbering::default());
    for (line, text) in numbered_lines(text) {
        let wrong =
            |field: &str, wanted: &str| SyntaxError::new(line, format!("`{}` is not {wanted}", field.escape_debug()));
        let mut state = |field: &str| {
            field.parse::<u64>().map(|it| numbering.number(it)).map_err(|_| wrong(field, "a state's number"))
        };
        let mut label = |field: &str| match &mut symbols {
            Some(symbols) => Ok(symbols.add(field)),
            None => field.parse().map_err(|_| wrong(field, "a label's number")),
        };
        let weight =
            |field: Option<&&str>| field.map_or(Ok(W::ONE), |it| it.parse().map_err(|_| wrong(it, "a weight")));
        match &text.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [stop, rest @ ..] if rest.len() <= 1 => machine.set_final(state(stop)?, weight(rest.first())?),
            [from, to, input, output, rest @ ..] if rest.len() <= 1 => {
                machine
                    .add_arc(state(from)?, Arc::new(label(input)?, label(output)?, weight(rest.first())?, state(to)?));
            }
            fields => return Err(SyntaxError::new(line, format!("it has {} fields, not 1, 2, 4 or 5", fields.len()))),
        }
    }
    Ok(machine)
}

/// Writes what [`from_text`] and `fstcompile` read. Names in `symbols` must hold no blanks.
pub fn to_text<W: Semiring + Display>(machine: &VectorWfst<W>, symbols: Option<&Symbols>) -> String {
    let Some(start) = machine.start() else { return String::new() };
    let suffix = |weight: W| if weight == W::ONE { "\n".to_owned() } else { format!("\t{weight}\n") };
    let mut text = String::new();
    for state in [start].into_iter().chain(machine.states().filter(|&state| state != start)) {
        for arc in machine.arcs(state) {
            let (input, output) = (shown(arc.input, symbols), shown(arc.output, symbols));
            text += &format!("{state}\t{}\t{input}\t{output}{}", arc.next, suffix(arc.weight));
        }
        // The first line names the start, even if nothing leaves it.
        if machine.final_weight(state) != W::ZERO || text.is_empty() {
            text += &format!("{state}{}", suffix(machine.final_weight(state)));
        }
    }
    text
}
