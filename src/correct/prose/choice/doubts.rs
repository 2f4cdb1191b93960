//! Gives the lattice the real words that may be wrong, with the odds of each alternative.

use super::{ChoiceModel, Sort, Suspect};
use crate::correct::network::Inputs;
use crate::correct::prose::doubts::Alternative;
use crate::correct::prose::evidence::Line;
use crate::correct::prose::{Doubt, Fault, Usage};

/// The doubts about the words for which `is_known` holds, in order.
pub(in crate::correct::prose) fn doubts(
    line: &Line,
    is_known: &dyn Fn(usize) -> bool,
    usage: &dyn Fn(&str) -> Usage,
) -> Vec<Doubt> {
    let model = ChoiceModel::english();
    let alternative = |suspect: &Suspect| Alternative {
        odds: Some(model.judge.log_odds(suspect).max(suspect.min_odds.unwrap_or(f32::MIN))),
        ..line.alternative(suspect.tokens.clone(), suspect.meant.clone(), &[suspect.label], 0.0, Default::default())
    };
    let doubt = |suspects: &[Suspect]| Doubt {
        fault: if suspects[0].sort == Sort::Doubled { Fault::Doubled } else { Fault::Confused },
        at: suspects[0].tokens.start,
        inputs: Inputs::new(),
        alternatives: suspects.iter().map(alternative).collect(),
    };
    let suspects = model.suspects(line, line.model.choice_labels(), is_known, usage);
    suspects.chunk_by(|a, b| a.tokens == b.tokens).map(doubt).collect()
}
