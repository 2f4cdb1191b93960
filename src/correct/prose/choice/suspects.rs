//! Finds the alternatives to real words that are worth judging, with the evidence for each. The tests run from cheap
//! to dear, so that most words cost only look-ups.

use std::ops::Range;

use super::articles::{is_a_marked_name, takes_an};
use super::doubled::is_doubled;
use super::features::WordFeatures;
use super::grammar::{agrees, follows_sure_subject, is_right_as_typed};
use super::{ChoiceFeature, ChoiceModel, Confusion, Sort, WordId};
use crate::correct::prose::evidence::Line;
use crate::correct::prose::{ProseModel, Sentence, Source, TokenKind, Usage};
use crate::ngram::{Context, UNKNOWN};
use crate::wfst::Label;

/// `they was` and ``a `Option` `` are wrong by rule. The judge underrates them: the first is rare in its text, and the
/// models of context see all code as one symbol.
const RULE_ODDS: f32 = 2.0;
/// The rates were counted in technical English, and another text may confuse any homophones as often as this.
const MAX_OWN_HOMOPHONE_COST: f32 = 6.0;

/// What may have been meant in place of a real word, or of a doubled one.
#[derive(Clone, Debug)]
pub struct Suspect {
    pub tokens: Range<usize>,
    pub meant: String,
    pub label: Label,
    pub sort: Sort,
    /// What this pair of words adds to the log odds.
    pub bias: f32,
    pub features: Vec<(ChoiceFeature, f32)>,
    /// The log odds that it has by a rule, whatever the fitted judge says.
    pub min_odds: Option<f32>,
}

/// The trigram cost of a word, of the next, and of the one after that.
type Costs = [f32; 3];

/// A token as the trigrams see it.
#[derive(Clone, Copy)]
struct Step {
    before: Context,
    cost: f32,
    rarity: f32,
}

/// A confusion that the trigrams speak for, or that grammar requires.
struct Candidate {
    confusion: Confusion,
    label: Label,
    costs: Costs,
    is_required: bool,
}

struct Search<'a> {
    model: &'a ChoiceModel<'a>,
    /// The label of each of the model's words.
    labels: &'a [Label],
    line: &'a Line<'a>,
    usage: &'a dyn Fn(&str) -> Usage,
    /// One for each token, and one for the end of the sentence.
    steps: Vec<Step>,
}

impl ChoiceModel<'_> {
    /// The label that `prose` has for each word.
    pub fn labels(&self, prose: &ProseModel) -> Vec<Label> {
        self.context.words().iter().map(|word| prose.words.label_or_unknown(word)).collect()
    }

    /// The evidence that the builder fits the judge on: about the word at `only`, or about all.
    pub fn suspects_in(
        &self,
        (prose, labels): (&ProseModel, &[Label]),
        sentence: &Sentence,
        only: Option<usize>,
        usage: &dyn Fn(&str) -> Usage,
    ) -> Vec<Suspect> {
        let line = Line::new(prose, sentence);
        let is_known = |at: usize| line.marks(at).is_settled() || line.symbols[at].len() <= 2;
        self.suspects(&line, labels, &|at| only.is_none_or(|only| only == at) && is_known(at), usage)
    }

    /// The suspects among the words for which `is_known` holds, in order.
    pub(super) fn suspects(
        &self,
        line: &Line,
        labels: &[Label],
        is_known: &dyn Fn(usize) -> bool,
        usage: &dyn Fn(&str) -> Usage,
    ) -> Vec<Suspect> {
        let mut suspects = Vec::new();
        if line.source == Source::Name || line.tokens.len() < 2 {
            return suspects;
        }
        let search = Search { model: self, labels, line, usage, steps: steps(line) };
        for at in (0..line.tokens.len()).filter(|&at| line.tokens[at].kind == TokenKind::Word && is_known(at)) {
            if is_doubled(line, at, usage) {
                suspects.push(search.doubled(at));
            } else if let Some(typed) = self.context.id(&line.symbols[at]) {
                search.confused(at, typed, &mut suspects);
            }
        }
        suspects
    }
}

fn steps(line: &Line) -> Vec<Step> {
    let (words, mut context) = (&line.model.words, line.context(0));
    let step = |at: usize| {
        let (before, cost);
        before = context;
        (cost, context) = words.step(before, line.label(at));
        Step { before, cost, rarity: words.cost(&[], line.label(at)) }
    };
    (0..=line.tokens.len()).map(step).collect()
}

impl Search<'_> {
    /// The steps that a change of `tokens` bears on.
    fn reach(&self, tokens: Range<usize>) -> &[Step] {
        &self.steps[tokens.start..self.steps.len().min(tokens.end + 2)]
    }

    /// The costs with `label` in place of `tokens`, unless they come to `limit` or more.
    fn costs_within(&self, tokens: Range<usize>, label: Label, mut limit: f32) -> Option<Costs> {
        let mut costs = [0.0; 3];
        for (slot, cost) in costs.iter_mut().zip(self.line.steps(self.steps[tokens.start].before, &[label], tokens.end))
        {
            (*slot, limit) = (cost, limit - cost);
            if limit <= 0.0 {
                return None;
            }
        }
        Some(costs)
    }

    fn doubled(&self, at: usize) -> Suspect {
        let (tokens, label) = (at..at + 2, self.line.label(at));
        let mut features = WordFeatures::of_place(self.line, at, at + 1, self.usage);
        let costs = self.costs_within(tokens.clone(), label, f32::INFINITY).unwrap_or_default();
        self.weigh_trigrams(tokens.clone(), label, costs, &mut features);
        let meant = self.line.symbols[at].to_string();
        Suspect { tokens, meant, label, sort: Sort::Doubled, bias: 0.0, features: features.0, min_odds: None }
    }

    fn confused(&self, at: usize, typed: WordId, suspects: &mut Vec<Suspect>) {
        let (line, context) = (self.line, &self.model.context);
        let candidates = self.candidates(at, typed);
        if candidates.is_empty() {
            return;
        }
        let expected = context.expectation(&line.symbols, at);
        for Candidate { confusion, label, costs, is_required } in candidates {
            let context_gain = context.score(confusion.meant, &expected) - context.score(typed, &expected);
            // A model of the user's own knows their text better than English models do, so it settles homophones.
            let is_for_own_model = confusion.sort == Sort::Homophone && !line.model.is_english;
            if !is_required
                && !is_for_own_model
                && context_gain - confusion.cost() < self.model.judge.gate.min_context_odds
            {
                continue;
            }
            let mut features = WordFeatures::of_place(line, at, at, self.usage);
            let trigram_gain = self.weigh_trigrams(at..at + 1, label, costs, &mut features);
            features.nats(ChoiceFeature::Cost, confusion.cost());
            features.nats(ChoiceFeature::ContextGain, context_gain);
            features.nats(ChoiceFeature::LesserGain, context_gain.min(trigram_gain));
            let is_before_word = line.tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::Word);
            let is_before_code = confusion.sort == Sort::Article && !is_before_word;
            features.flag(
                if is_before_code { ChoiceFeature::RequiredBeforeCode } else { ChoiceFeature::Required },
                is_required,
            );
            let min_odds = match confusion.sort {
                Sort::Article if is_required && is_a_marked_name(line, at + 1) => Some(RULE_ODDS),
                Sort::Agreement if is_required && follows_sure_subject(line, at) => Some(RULE_ODDS),
                _ => is_for_own_model.then(|| trigram_gain - confusion.cost().min(MAX_OWN_HOMOPHONE_COST)),
            };
            let (meant, sort) = (context.words()[usize::from(confusion.meant)].to_owned(), confusion.sort);
            suspects.push(Suspect {
                tokens: at..at + 1,
                meant,
                label,
                sort,
                bias: confusion.bias(),
                features: features.0,
                min_odds,
            });
        }
    }

    fn candidates(&self, at: usize, typed: WordId) -> Vec<Candidate> {
        let (line, gate) = (self.line, self.model.judge.gate);
        let as_typed: f32 = self.reach(at..at + 1).iter().map(|step| step.cost).sum();
        let alone: f32 = self.reach(at..at + 1).iter().map(|step| step.rarity).sum();
        // A label or a heading has no words beside it to fit or misfit.
        let is_word = |at: usize| line.tokens.get(at).is_some_and(|token| token.kind.is_word());
        let has_context = is_word(at + 1) || at.checked_sub(1).is_some_and(is_word);
        let is_surprising = has_context && as_typed - alone >= gate.min_surprise;
        let candidate = |&confusion: &Confusion| {
            let meant = self.model.context.words()[usize::from(confusion.meant)];
            let fits = match confusion.sort {
                Sort::Article => takes_an(line, at + 1).map(|an| an == (meant == "an")),
                Sort::Agreement => agrees(line, at, meant),
                _ => None,
            };
            let limit = match fits {
                Some(true) => f32::INFINITY,
                // The trigrams have learned the commonest mistakes too, so that `it's own` does not surprise them.
                None if is_surprising || has_context && confusion.sort == Sort::Homophone => {
                    as_typed - confusion.cost() - gate.min_trigram_odds
                }
                _ => return None,
            };
            let label = Some(self.labels[usize::from(confusion.meant)]).filter(|&it| it != UNKNOWN && limit > 0.0)?;
            let costs = self.costs_within(at..at + 1, label, limit)?;
            let is_required = fits == Some(true);
            (!is_right_as_typed(line, at, meant)).then_some(Candidate { confusion, label, costs, is_required })
        };
        self.model.judge.confusions.of(typed).iter().filter_map(candidate).collect()
    }

    /// Adds what the trigrams say of `label` in place of `tokens`, and gives their gain.
    fn weigh_trigrams(&self, tokens: Range<usize>, label: Label, costs: Costs, features: &mut WordFeatures) -> f32 {
        let (typed, after) = self.reach(tokens.clone()).split_at(tokens.len());
        let total = |steps: &[Step]| steps.iter().map(|step| step.cost).sum::<f32>();
        let (left, right) = (total(typed) - costs[0], total(after) - costs[1] - costs[2]);
        let alone = self.line.model.words.cost(&[], label) + after.iter().map(|step| step.rarity).sum::<f32>();
        features.nats(ChoiceFeature::TrigramGain, left + right);
        features.nats(ChoiceFeature::WeakerSide, left.min(right));
        features.nats(ChoiceFeature::RivalSurprise, costs.iter().sum::<f32>() - alone);
        let each = [ChoiceFeature::RivalCost, ChoiceFeature::NextCost, ChoiceFeature::LaterCost];
        each.into_iter().zip(costs).for_each(|(feature, cost)| features.nats(feature, cost));
        left + right
    }
}
