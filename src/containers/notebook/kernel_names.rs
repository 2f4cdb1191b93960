//! Tells a typo from a name that the kernel had: one of a deleted cell, or of a library that was not read.

use crate::check::Finding;
use crate::correct::{ProseModel, parts};

/// A part this short is as likely a label as a slip: `x_train`, `df_b`.
const MAX_LABEL_LENGTH: usize = 2;

/// The least confidence for a member or an argument. A notebook is mostly calls into libraries, and seldom has the
/// environment that it ran in beside it.
const MIN_CONFIDENCE: f32 = 0.75;
/// The same in a cell that ran without an error, which most such typos would have raised.
const MIN_CONFIDENCE_AFTER_RUN: f32 = 0.9;

pub fn may_be_of_a_library(finding: &Finding, has_run: bool) -> bool {
    finding.fixes[0].confidence < if has_run { MIN_CONFIDENCE_AFTER_RUN } else { MIN_CONFIDENCE }
}

/// Whether the name of a finding is a sibling of the one that is suggested, as `df2` is of `df` and `y_train` of
/// `x_train`. Where the cell ran without an error, it is enough that the name is made of words.
pub fn may_be_left_over(finding: &Finding, has_run: bool) -> bool {
    let (typed, meant) = (&finding.text, &finding.fixes[0].text);
    let unnumbered = |name: &str| name.replace(|c: char| c.is_ascii_digit() || c == '_', "");
    let differs_in_number =
        unnumbered(typed) == unnumbered(meant) && [typed, meant].iter().any(|it| it.contains(char::is_numeric));
    let stem = |name: &str| parts(name).map(|part| part.trim_end_matches('s').to_lowercase()).collect::<String>();
    let has_another_word = parts(typed).count() > 1 && stem(typed) != stem(meant);
    differs_in_number || (has_run || has_another_word) && is_made_of_words(finding)
}

pub fn is_made_of_words(finding: &Finding) -> bool {
    parts(&finding.text).all(|part| {
        parts(&finding.fixes[0].text).any(|shared| shared.eq_ignore_ascii_case(part))
            || part.len() <= MAX_LABEL_LENGTH
            || ProseModel::english().rarity(&part.to_lowercase()).is_some()
    })
}
