//! All that must hold before a word is rewritten.

use rustc_hash::FxHashMap;

use super::place::Place;
use super::{anchors, docstrings, mentions};
use crate::Language;
use crate::check::other_languages::Blocks;
use crate::check::own_words::OwnWords;
use crate::check::prose::Evidence;
use crate::check::{Finding, Kind};
use crate::correct::{Certainty, ProseModel, Sentence, Source, Token, TokenKind};
use crate::resolve::{File, Project};
use crate::syntax::Name;

/// Fewer words cannot show that the rest is English, nor that the fix fits.
const MIN_KNOWN_NEIGHBOURS: usize = 2;
/// A shorter word that no list has is as often jargon, and has many neighbours.
const MIN_UNLISTED_LENGTH: usize = 6;
/// So many known words are needed for each further unknown one in a sentence.
const KNOWN_FOR_EACH_UNKNOWN: usize = 4;

/// The findings, of which only those stay safe whose text nothing depends on, and which are surely slips.
pub fn withhold_unproven(mut found: Vec<Evidence>, own_words: &OwnWords, blocks: &Blocks) -> Vec<Finding> {
    for Evidence { finding, sentence, listed } in &mut found {
        finding.is_safe = finding.is_safe
            && finding.kind == Kind::Spelling
            && blocks.is_surely_english_at(finding.span.start as usize)
            && (sentence.source == Source::Name
                || is_plain_slip(finding, sentence, *listed) && is_free(finding, own_words));
    }
    // Any other use of the word in the file may be a link to it, its label, or a quotation of it.
    let mut rewritten = FxHashMap::<String, u32>::default();
    let is_in_prose = |it: &Evidence| it.finding.is_safe && it.sentence.source != Source::Name;
    for Evidence { finding, .. } in found.iter().filter(|it| is_in_prose(it)) {
        *rewritten.entry(finding.word().to_lowercase()).or_default() += 1;
    }
    for Evidence { finding, .. } in found.iter_mut().filter(|it| is_in_prose(it)) {
        let word = finding.word().to_lowercase();
        finding.is_safe = own_words.usage(&word).in_file <= rewritten[&word];
    }
    found.into_iter().map(|it| it.finding).collect()
}

/// Whether nothing depends on the letters of a name in a comment or docstring.
pub fn may_rewrite_name(project: &Project, file: &File, text: &str, finding: &Finding) -> bool {
    let (place, fix) = (Place::new(text, finding.span.range()), &finding.fixes[0].text);
    docstrings::is_inert(project, file, text, finding.span.start)
        && !anchors::is_in_heading(&place, file.language.lowering().line_comment == "#")
        && (fix.len() == place.word.len() || !anchors::is_in_ruled_table(&place))
}

/// Whether it is an ordinary word of an English sentence, rather than a name or an item of a list.
fn is_plain_slip(finding: &Finding, sentence: &Sentence, listed: Option<Certainty>) -> bool {
    let is_neighbour = |token: &&Token| token.kind == TokenKind::Word && !finding.span.range().contains(&token.start);
    let is_known = |token: &&Token| ProseModel::english().rarity(&token.symbol()).is_some();
    let neighbours = sentence.tokens.iter().filter(is_neighbour);
    let (all, known) = (neighbours.clone().count(), neighbours.filter(is_known).count());
    let is_ordinary = |token: &Token| token.start == finding.span.start as usize && token.kind == TokenKind::Word;
    sentence.source == Source::Prose
        && sentence.tokens.iter().any(is_ordinary)
        && known >= MIN_KNOWN_NEIGHBOURS.max(KNOWN_FOR_EACH_UNKNOWN * (all - known))
        && (listed == Some(Certainty::Anywhere) || !finding.text.starts_with(char::is_uppercase))
        && (listed.is_some() || finding.text.len() >= MIN_UNLISTED_LENGTH && !is_compound(&finding.fixes[0].text))
        // The halves of a broken word may have markup or a line break between them.
        && finding.text.chars().all(|c| c.is_alphabetic() || " '’".contains(c))
}

/// Whether two words may have been run together on purpose, as in `orderby`, but not in `ofthe`.
fn is_compound(fix: &str) -> bool {
    fix.split_once(' ').is_some_and(|(_, second)| second != "the")
}

/// Whether nothing depends on the word's letters.
fn is_free(finding: &Finding, own_words: &OwnWords) -> bool {
    let (place, fix) = (Place::new(own_words.text, finding.span.range()), &finding.fixes[0].text);
    let is_inert = |file| docstrings::is_inert(own_words.project, file, own_words.text, finding.span.start);
    let hash_starts_comment =
        own_words.has_hash_comments || own_words.file.is_some_and(|file| file.language.lowering().line_comment == "#");
    let is_cut_short = fix.starts_with(place.word) && (place.after.starts_with("..") || place.after.starts_with('…'));
    own_words.file.is_none_or(is_inert)
        && !names_something(&finding.word().to_lowercase(), own_words)
        && !is_cut_short
        && !may_have_misplaced_space(&place, fix)
        && !mentions::may_be_deliberate(&place, fix)
        && !anchors::is_in_heading(&place, hash_starts_comment)
        && !anchors::is_in_label(&place)
        && (fix.len() == place.word.len() || !anchors::is_in_ruled_table(&place))
}

/// Whether the letter that the fix drops belongs to the word beside it, as in `thist ag` and `fo rthe`.
fn may_have_misplaced_space(place: &Place, fix: &str) -> bool {
    let rarity = |word: &str| ProseModel::english().rarity(&word.to_lowercase()).unwrap_or(f32::INFINITY);
    let is_mended = |word: &str, whole: String| !word.is_empty() && rarity(&whole) < rarity(word);
    let is_break = |c: char| !c.is_alphabetic();
    let next = place.after.strip_prefix(' ').and_then(|it| it.split(is_break).next()).unwrap_or("");
    let previous = place.before.strip_suffix(' ').and_then(|it| it.rsplit(is_break).next()).unwrap_or("");
    place.word.strip_prefix(fix).is_some_and(|dropped| is_mended(next, format!("{dropped}{next}")))
        || place.word.strip_suffix(fix).is_some_and(|dropped| is_mended(previous, format!("{previous}{dropped}")))
}

/// Whether the word is in the name of an identifier, key, file or dependency.
fn names_something(word: &str, own_words: &OwnWords) -> bool {
    let (project, usage) = (own_words.project, own_words.usage(word));
    let is_quoted = |name| Language::ALL.iter().any(|&language| project.name_index(language).counts(name).quoted > 0);
    usage.in_identifiers > 0
        || usage.is_dependency
        || project.paths_with_part(word) > 0
        || Name::from_existing(word).is_some_and(is_quoted)
}
