//! Correction within a grammar: the words of a text become a lattice of the grammar's near words, which is parsed.

use std::ops::Range;

use super::{Correction, CorrectionConfig, Edit, Token, TokenKind};
use crate::lattice::{Grammar, Lattice, Parser};
use crate::lexicon::{EditCosts, Limits, MinimalAutomaton, Trie, labels, nearest};

/// So many of the grammar's words are tried for each word of the text.
const MAX_CANDIDATES: usize = 20;
/// Parsing takes cubic time, so a longer text is not accepted.
const MAX_WORDS: usize = 200;

/// Corrects a text to the nearest sentences that a grammar accepts. Any word may change, even a known one.
///
/// Words are compared in lower case. Punctuation stays as it is, and is parsed only if the grammar has it.
///
/// ```
/// use meant::correct::{CorrectionConfig, GrammarCorrector};
/// use meant::lattice::Grammar;
/// use meant::lexicon::TypingCosts;
///
/// let grammar = Grammar::from_text(r#"S -> "the" "cat" "sat" | "the" "cats" "sit" "down""#)?;
/// let corrector = GrammarCorrector::new(&grammar, TypingCosts::shipped(), CorrectionConfig::default());
/// assert_eq!(corrector.correct("Teh cat sit.")[0].text, "The cat sat.");
/// # Ok::<(), meant::lattice::SyntaxError>(())
/// ```
pub struct GrammarCorrector<'a> {
    grammar: &'a Grammar,
    costs: &'a (dyn EditCosts + Sync),
    config: CorrectionConfig,
    /// The grammar's words, with those that are alike in lower case together. The lexicon's ids are their positions.
    words: Vec<Vec<&'a str>>,
    lexicon: MinimalAutomaton,
}

impl<'a> GrammarCorrector<'a> {
    /// A corrector that uses `max_distance`, `k_best` and `spelling_weight` of `config`.
    pub fn new(grammar: &'a Grammar, costs: &'a (dyn EditCosts + Sync), config: CorrectionConfig) -> Self {
        let mut all: Vec<&str> = grammar.words().collect();
        all.sort_by_cached_key(|word| word.to_lowercase());
        let words: Vec<Vec<&str>> =
            all.chunk_by(|a, b| a.to_lowercase() == b.to_lowercase()).map(<[_]>::to_vec).collect();
        let mut trie = Trie::new();
        (0..).zip(&words).for_each(|(id, alike)| _ = trie.insert(&labels(&alike[0].to_lowercase()), id));
        Self { grammar, costs, config, words, lexicon: MinimalAutomaton::from(&trie) }
    }

    /// The nearest accepted readings of a text of up to 200 words, best first. There may be none.
    pub fn correct(&self, text: &str) -> Vec<Correction> {
        let mut places = pieces(text).map(|token| (self.candidates(&token), token)).collect::<Vec<_>>();
        places.retain(|(candidates, token)| token.kind != TokenKind::Punctuation || !candidates.is_empty());
        let lattice = places
            .iter()
            .fold(Lattice::builder(), |lattice, (candidates, _)| lattice.choice(candidates.iter().copied()));
        let Some(lattice) = lattice.build().ok().filter(|_| places.len() <= MAX_WORDS) else { return Vec::new() };
        let parses = Parser::new(self.grammar).parse(&lattice).k_best_sentences(self.config.k_best.max(1));

        let ranges: Vec<Range<usize>> = places.iter().map(|(_, token)| token.range()).collect();
        let likelihood = |cost: f32| (parses[0].cost() - cost).exp();
        let total: f32 = parses.iter().map(|parse| likelihood(parse.cost())).sum();
        let correction = |parse: &crate::lattice::Parse| {
            let changed = parse
                .words()
                .into_iter()
                .zip(&places)
                .filter(|(word, (_, token))| word.to_lowercase() != token.text.to_lowercase());
            let edits: Vec<Edit> =
                changed.map(|(word, (_, token))| Edit::Replace(token.range(), token.restyle(word))).collect();
            Correction::new(text, &ranges, &edits, likelihood(parse.cost()) / total)
        };
        let mut corrections: Vec<Correction> = parses.iter().map(correction).collect();
        corrections.dedup_by(|a, b| a.text == b.text);
        corrections
    }

    fn candidates(&self, token: &Token) -> Vec<(&'a str, f32)> {
        let max_edits = if token.kind == TokenKind::Punctuation { 0 } else { self.config.max_distance };
        let found = nearest(
            &labels(&token.text.to_lowercase()),
            self.costs,
            &self.lexicon,
            Limits::new(max_edits).k(MAX_CANDIDATES),
        );
        let weight = self.config.spelling_weight.max(0.0);
        found
            .iter()
            .flat_map(|it| self.words[it.id as usize].iter().map(move |&word| (word, weight * it.cost)))
            .collect()
    }
}

/// Runs of letters and digits, with their inner apostrophes and hyphens, and each other character by itself.
fn pieces(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let run = rest.split(|c: char| !c.is_alphanumeric() && !"_'’-".contains(c)).next()?;
        let (piece, kind) = match first.is_alphanumeric() {
            true => (run.trim_end_matches(['\'', '’', '-']), TokenKind::Word),
            false => (&rest[..first.len_utf8()], TokenKind::Punctuation),
        };
        let start = text.len() - rest.len();
        rest = &rest[piece.len()..];
        Some(Token { text: piece, start, kind, is_attached: false })
    })
}

impl std::fmt::Debug for GrammarCorrector<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("GrammarCorrector").field("config", &self.config).finish_non_exhaustive()
    }
}
