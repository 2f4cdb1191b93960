//! Finds the real words of a sentence that may be wrong, and gives the odds of each alternative.

use super::articles::takes_an;
use super::confusions::{Rival, Sort, agrees};
use super::doubled::is_doubled;
use super::grammar::is_right_as_typed;
use crate::correct::network::Inputs;
use crate::correct::prose::doubts::Alternative;
use crate::correct::prose::evidence::Line;
use crate::correct::prose::{Doubt, Fault, Source, TokenKind, Usage};

/// A word is doubted only if another makes the sentence this many nats likelier.
const MIN_GAIN: f32 = 1.0;
/// What a rule of grammar adds to the log odds, or takes from them.
const RULE_ODDS: f32 = 6.0;

/// The doubts about the words for which `is_known` holds, in order.
pub fn doubts(line: &Line, is_known: &dyn Fn(usize) -> bool, usage: &dyn Fn(&str) -> Usage) -> Vec<Doubt> {
    if line.source == Source::Name {
        return Vec::new();
    }
    let words = (0..line.tokens.len()).filter(|&at| line.tokens[at].kind == TokenKind::Word && is_known(at));
    words.filter_map(|at| doubled(line, at, usage).or_else(|| confused(line, at))).collect()
}

fn doubled(line: &Line, at: usize, usage: &dyn Fn(&str) -> Usage) -> Option<Doubt> {
    is_doubled(line, at, usage).then(|| {
        let once = Rival { word: "", label: line.label(at), sort: Sort::Homophones };
        let alternative = alternative(line, at..at + 2, &line.symbols[at], &once, None);
        Doubt { fault: Fault::Doubled, at, inputs: Inputs::new(), alternatives: vec![alternative] }
    })
}

fn confused(line: &Line, at: usize) -> Option<Doubt> {
    let rivals = line.model.confusions().rivals(line.label(at));
    // A possessive shares its owner's label.
    if rivals.is_empty() || line.symbols[at].ends_with("'s") && line.model.words.label(&line.symbols[at]).is_none() {
        return None;
    }
    // A label or a heading has no words beside it to fit or misfit.
    let is_word = |at: usize| line.tokens.get(at).is_some_and(|it| it.kind.is_word());
    let has_context = is_word(at + 1) || at.checked_sub(1).is_some_and(is_word);
    let context = line.context(at);
    let as_typed: f32 = line.steps(context, &[line.label(at)], at + 1).sum();
    let fits_better = |rival: &Rival| {
        let spend = |left: f32, cost: f32| (cost < left).then_some(left - cost);
        line.steps(context, &[rival.label], at + 1).try_fold(as_typed - MIN_GAIN, spend).is_some()
    };
    let mut alternatives = Vec::new();
    for rival in rivals {
        let fits = match rival.sort {
            Sort::Articles => takes_an(line, at + 1).map(|an| an == (rival.word == "an")),
            Sort::Agreement => at.checked_sub(1).and_then(|before| agrees(&line.symbols[before], rival.word)),
            _ => None,
        };
        if (fits == Some(true) || has_context && fits_better(rival)) && !is_right_as_typed(line, at, rival.word) {
            alternatives.push(alternative(line, at..at + 1, rival.word, rival, fits));
        }
    }
    (!alternatives.is_empty()).then(|| Doubt { fault: Fault::Confused, at, inputs: Inputs::new(), alternatives })
}

fn alternative(
    line: &Line,
    tokens: std::ops::Range<usize>,
    text: &str,
    rival: &Rival,
    fits: Option<bool>,
) -> Alternative {
    let alternative = line.alternative(tokens, text.to_owned(), &[rival.label], 0.0, Default::default());
    let rule = fits.map_or(0.0, |fits| if fits { RULE_ODDS } else { -RULE_ODDS });
    Alternative { odds: Some(alternative.gain + rule - rival.sort.cost()), ..alternative }
}
