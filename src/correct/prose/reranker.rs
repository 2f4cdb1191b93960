//! A second opinion on the best corrections.

use super::{Correction, ProseModel};
use crate::ngram::{END, START};

/// A model that judges whole texts, such as a neural one, which is too slow to search with.
pub trait Reranker {
    /// The cost of each text, in nats: lower is likelier. They come together so that they can be judged as a batch.
    fn costs(&self, texts: &[&str]) -> Vec<f32>;
}

/// Reorders corrections by their confidence and, `weight` times as strongly, by `reranker`. Together they keep the
/// confidence that they had. A text that gets no finite cost goes last.
///
/// ```
/// use meant::correct::{CorrectionConfig, HierarchicalCorrector, ProseModel, Reranker, rerank};
/// use meant::lexicon::TypingCosts;
///
/// struct Gardener;
/// impl Reranker for Gardener {
///     fn costs(&self, texts: &[&str]) -> Vec<f32> {
///         texts.iter().map(|text| if text.contains("plant") { 0.0 } else { 20.0 }).collect()
///     }
/// }
///
/// let mut config = CorrectionConfig::default();
/// config.k_best = 10;
/// let corrector = HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config);
/// let mut corrections = corrector.correct("We need a planr");
/// rerank(&mut corrections, &Gardener, 1.0);
/// assert_eq!(corrections[0].text, "We need a plant");
/// ```
pub fn rerank(corrections: &mut [Correction], reranker: &(impl Reranker + ?Sized), weight: f32) {
    let costs = reranker.costs(&corrections.iter().map(|it| it.text.as_str()).collect::<Vec<_>>());
    let score = |(at, correction): (usize, &Correction)| {
        let cost = costs.get(at).map(|cost| weight * cost).filter(|cost| cost.is_finite());
        cost.map_or(f32::NEG_INFINITY, |cost| correction.confidence.ln() - cost)
    };
    let scores: Vec<f32> = corrections.iter().enumerate().map(score).collect();
    let best = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    if best.is_finite() {
        let scale = corrections.iter().map(|it| it.confidence).sum::<f32>()
            / scores.iter().map(|it| (it - best).exp()).sum::<f32>();
        corrections.iter_mut().zip(scores).for_each(|(it, score)| it.confidence = scale * (score - best).exp());
        corrections.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
    }
}

impl Reranker for ProseModel {
    fn costs(&self, texts: &[&str]) -> Vec<f32> {
        let sentence = |symbols: Vec<std::borrow::Cow<str>>| {
            let labels = symbols.iter().map(|symbol| self.label(symbol)).chain([END]);
            labels
                .fold((0.0, self.words.context(&[START])), |(sum, context), label| {
                    let (cost, next) = self.words.step(context, label);
                    (sum + cost, next)
                })
                .0
        };
        texts.iter().map(|text| ProseModel::symbols(text).into_iter().map(sentence).sum()).collect()
    }
}
