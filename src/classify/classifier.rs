use super::bundle::{Bundle, Class, PROGRAMMING, SPOKEN};
use super::calibration::Calibration;
use super::characters::Reading;
use super::panel::{Member, Panel};
use super::race::CharacterModel;
use crate::ngram::NgramModel;

/// Ranks languages for a text, by one character model each.
#[derive(Clone, Debug)]
pub struct LanguageClassifier {
    panel: Panel,
    calibration: Calibration,
}

/// What a [`LanguageClassifier`] makes of a text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Detection<'a> {
    /// The likeliest language, or `None` if it is likelier that the text is in none of them.
    pub language: Option<&'a str>,
    /// The probability that `language` is right. It is 0 for a text that is binary or too short to judge.
    pub confidence: f32,
    /// Every language, best first, or none for a text that is binary or too short.
    pub candidates: Vec<Candidate<'a>>,
    /// The probability that the text is plain prose, as opposed to code, markup, data or a log. Only the classifier
    /// of [programming](LanguageClassifier::programming) languages estimates it; otherwise it is 0.
    pub prose: f32,
}

/// One language that a text may be in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate<'a> {
    /// The name of its model.
    pub language: &'a str,
    /// Its probability. The candidates' sum falls short of 1 by the probability of "none of these".
    pub confidence: f32,
}

impl LanguageClassifier {
    /// A classifier with no languages, to [`add`](Self::add) one's own to.
    pub fn new() -> Self {
        Self { panel: Panel { reading: Reading::Everything, members: Vec::new() }, calibration: Calibration::GENERIC }
    }

    /// The shipped programming, markup and data languages, by VS Code id. Their models are read in place.
    pub fn programming() -> Self {
        Self::embedded(PROGRAMMING)
    }

    /// The shipped spoken languages, by ISO 639-1 code. Only the words of a text are looked at.
    pub fn spoken() -> Self {
        Self::embedded(SPOKEN)
    }

    fn embedded(file: &'static [u8]) -> Self {
        let read = |bundle: Bundle<'static>| Ok(Self { panel: Panel::new(&bundle)?, calibration: bundle.calibration });
        Bundle::read(file).and_then(read).expect("a test reads the shipped models")
    }

    /// Adds a language, in place of any of that name. `model` is a model of [`characters`](super::characters).
    pub fn add(&mut self, language: impl Into<String>, model: NgramModel) {
        let name = language.into();
        self.panel.members.retain(|member| member.class != Class::Language || member.name != name);
        let trigrams = CharacterModel::new(model);
        self.panel.members.push(Member { name, class: Class::Language, trigrams, tokens: None });
    }

    /// The names of the languages.
    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.panel.members.iter().filter(|member| member.class == Class::Language).map(|member| &*member.name)
    }

    /// Ranks the languages for the first [`SAMPLE_BYTES`](super::SAMPLE_BYTES) of `text`.
    pub fn classify(&self, text: &str) -> Detection<'_> {
        let Some(evidence) = self.panel.evidence(text) else { return Detection::default() };
        let probabilities = self.calibration.probabilities(&evidence);
        let of_class = |class| self.panel.members.iter().zip(&probabilities).filter(move |it| it.0.class == class);
        let mut candidates: Vec<Candidate> = of_class(Class::Language)
            .map(|(member, &confidence)| Candidate { language: &member.name, confidence })
            .collect();
        candidates.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
        let none = (1.0 - candidates.iter().map(|candidate| candidate.confidence).sum::<f32>()).max(0.0);
        let best = candidates.first().filter(|best| best.confidence > none);
        Detection {
            language: best.map(|best| best.language),
            confidence: best.map_or(none, |best| best.confidence),
            prose: of_class(Class::Prose).map(|(_, probability)| probability).sum(),
            candidates,
        }
    }
}

impl Default for LanguageClassifier {
    fn default() -> Self {
        Self::new()
    }
}

impl Detection<'_> {
    /// The probability of one language.
    pub fn confidence_in(&self, language: &str) -> f32 {
        self.candidates.iter().find(|it| it.language == language).map_or(0.0, |it| it.confidence)
    }
}
