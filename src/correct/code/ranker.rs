//! Level 3 and the decision: a fitted network turns every feature into a candidate's log odds against "the author meant
//! what they typed".

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::features::{Feature, Features};
use crate::correct::network::Network;

const EMBEDDED: &[u8] = include_bytes!("../../../corpora/models/ranker.bin");
/// The share of its probability that a candidate of the wrong type keeps beside one of the right type.
const WRONG_TYPE_SHARE: f32 = 0.02;

static IS_BEING_REFITTED: AtomicBool = AtomicBool::new(false);

/// Lets the builder mend keywords with a ranker that knows nothing, if the embedded one is stale, to fit the next.
#[cfg(feature = "internals")]
pub fn allow_stale_ranker() {
    IS_BEING_REFITTED.store(true, Ordering::Relaxed);
}

/// A build with the `internals` feature takes another from the file at `MEANT_RANKER`.
static RANKER: LazyLock<Network> = LazyLock::new(|| {
    #[cfg(feature = "internals")]
    if let Some(path) = std::env::var_os("MEANT_RANKER") {
        let file = std::fs::read(path).expect("MEANT_RANKER names a readable file");
        return Network::from_bytes(&file, &Feature::names()).expect("MEANT_RANKER names a ranker");
    }
    Network::from_bytes(EMBEDDED, &Feature::names()).unwrap_or_else(|error| {
        assert!(
            IS_BEING_REFITTED.load(Ordering::Relaxed),
            "the embedded ranker is stale ({error}): run the builder's `ranker` step"
        );
        Network::zeroed(Feature::ALL.len())
    })
});

/// The probability of each candidate. What they leave of 1 is the probability that the token is right.
pub fn probabilities(shared: &Features, candidates: &[Features]) -> Vec<f32> {
    let judged = RANKER.judge(&shared.inputs(), &candidates.iter().map(Features::inputs).collect::<Vec<_>>());
    let mut probabilities: Vec<f32> = judged.into_iter().map(|(_, probability)| probability).collect();
    favour_expected_type(&mut probabilities, candidates);
    probabilities
}

/// Reorders by type, and leaves the odds of a typo as they are. Near names of different types are too rare in
/// the training cases for the network to learn how much the type says.
fn favour_expected_type(probabilities: &mut [f32], features: &[Features]) {
    if !features.iter().any(|features| features.has(Feature::HasExpectedType)) {
        return;
    }
    let before: f32 = probabilities.iter().sum();
    let wrong = probabilities.iter_mut().zip(features).filter(|(_, features)| features.has(Feature::LacksExpectedType));
    wrong.for_each(|(probability, _)| *probability *= WRONG_TYPE_SHARE);
    let after: f32 = probabilities.iter().sum();
    probabilities.iter_mut().for_each(|probability| *probability *= before / after.max(f32::MIN_POSITIVE));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_ranker_was_fitted_with_every_feature() {
        Network::from_bytes(EMBEDDED, &Feature::names()).unwrap();
    }
}
