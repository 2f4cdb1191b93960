//! What a whole sentence says for a word as typed, which its neighbours cannot tell.

use super::words::{CONJUNCTIONS, DETERMINERS, Words};
use crate::correct::prose::TokenKind;
use crate::correct::prose::evidence::Line;

const CONDITIONS: Words = Words("if when once whenever");
const COMPARISONS: Words = Words("more less fewer rather other otherwise else different differently worse");
const COMPARATIVE_LOOKALIKES: Words = Words("after over under either neither whether never ever however per together");
const DEMANDS: Words = Words(
    "recommend recommends recommended request requests require requires required suggest suggests ask asks demand \
    demands important essential",
);
/// The word before one of these may be its name, whatever that word is elsewhere.
const NAMED_THINGS: Words = Words(
    "field keyword clause argument parameter param arg attribute property header operator statement address option \
    flag key column tag block branch loop method function expression part directive prefix suffix date",
);

/// Whether the sentence is good English with the word at `at`, so that `rival` must not be suggested.
pub fn is_right_as_typed(line: &Line, at: usize, rival: &str) -> bool {
    let typed = &*line.symbols[at];
    let by_its_sentence = match (typed, rival) {
        ("then", "than") => may_begin_consequence(line, at),
        ("than", _) => follows_comparison(line, at),
        ("effect" | "effects", _) => is_fronted_object(line, at),
        (verb, _) => rival.strip_prefix(verb).is_some_and(|it| matches!(it, "s" | "es")) && is_subjunctive(line, at),
    };
    by_its_sentence || is_a_name(line, at) || is_a_variant(typed, rival) || is_marked_form(line, at, rival)
}

/// The symbol of the token at `at`, or nothing outside the sentence.
pub fn symbol<'l>(line: &'l Line, at: Option<usize>) -> &'l str {
    at.and_then(|at| line.symbols.get(at)).map_or("", |symbol| symbol)
}

/// `If the total is greater then the loop stops`: a condition is open, and nothing later closes it.
fn may_begin_consequence(line: &Line, at: usize) -> bool {
    let word = |at: usize| symbol(line, Some(at));
    let Some(condition) = (0..at).rev().take_while(|&it| word(it) != "then").find(|&it| CONDITIONS.has(word(it)))
    else {
        return false;
    };
    // In `Fails if it is greater then the limit`, the consequence came first.
    let begins_clause = condition.checked_sub(1).is_none_or(|before| {
        line.tokens[before].kind != TokenKind::Word || CONJUNCTIONS.has(word(before)) || word(before) == "that"
    });
    let closes_later = (at + 1..line.tokens.len()).take_while(|&it| word(it) != "if").any(|it| word(it) == "then");
    // What is too short for a clause is the other side of a comparison.
    let operand_end = at + 2 + usize::from(DETERMINERS.has(word(at + 1)));
    let is_operand = word(at + 1) == "<number>"
        || (word(at + 1) == "<code>" || DETERMINERS.has(word(at + 1))) && matches!(word(operand_end), "," | "");
    begins_clause && !closes_later && !is_operand && symbol(line, at.checked_sub(1)) != "rather"
}

/// `a cleaner way to do this than adding a flag`: any earlier comparative may be what `than` answers.
fn follows_comparison(line: &Line, at: usize) -> bool {
    let is_comparative = |word: &str| {
        let has_superlative = |stem| line.model.words.label(&format!("{stem}est")).is_some();
        COMPARISONS.has(word)
            || word == "better"
            || !COMPARATIVE_LOOKALIKES.has(word) && word.strip_suffix("er").is_some_and(has_superlative)
    };
    line.symbols[..at].iter().any(|word| is_comparative(word))
}

/// `which effect this would have`: a noun after a question word, whose verb comes later.
fn is_fronted_object(line: &Line, at: usize) -> bool {
    let has_verb =
        line.symbols[at + 1..].iter().any(|word| Words("have has had cause causes produce produces").has(word));
    has_verb && Words("which what whatever whichever whose").has(symbol(line, at.checked_sub(1)))
}

/// `It is recommended that the request use GET`.
fn is_subjunctive(line: &Line, at: usize) -> bool {
    const MAX_SUBJECT_WORDS: usize = 3;
    let before = &line.symbols[at.saturating_sub(MAX_SUBJECT_WORDS + 2)..at];
    before.windows(2).any(|pair| DEMANDS.has(&pair[0]) && pair[1] == "that")
}

/// `useable` and `judgement` may keep their `e`.
fn is_a_variant(a: &str, b: &str) -> bool {
    let without_e = |word: &str| word.replace("eable", "able").replace("dgement", "dgment");
    without_e(a) == without_e(b)
}

/// An apostrophe that the models do not see may call for the ending: `others' files`, `I'd listened`.
fn is_marked_form(line: &Line, at: usize, rival: &str) -> bool {
    let Some(ending) = line.symbols[at].strip_prefix(rival) else { return false };
    let is_possessive = line.tokens.get(at + 1).is_some_and(|next| next.is_attached && next.kind.is_word());
    ending == "s" && is_possessive || matches!(ending, "d" | "ed") && symbol(line, at.checked_sub(1)).ends_with("'d")
}

/// `the from field`, `an if statement`: a small word that is named, and not used.
fn is_a_name(line: &Line, at: usize) -> bool {
    let next = symbol(line, Some(at + 1));
    DETERMINERS.has(symbol(line, at.checked_sub(1)))
        && line.model.is_small_word(line.label(at))
        && (NAMED_THINGS.has(next) || next.strip_suffix('s').is_some_and(|one| NAMED_THINGS.has(one)))
}

/// Whether `verb` has the number of the pronoun before the word at `at`, if that is a pronoun and begins its clause.
pub fn agrees(line: &Line, at: usize, verb: &str) -> Option<bool> {
    let before = symbol(line, at.checked_sub(2));
    let begins_clause =
        matches!(before, "" | "," | "(" | "that" | "as") || CONJUNCTIONS.has(before) || CONDITIONS.has(before);
    // `if it were` is a subjunctive.
    let is_verb = !Words("this these that those was").has(verb);
    let is_singular = verb.trim_end_matches("n't").ends_with('s');
    match symbol(line, at.checked_sub(1)) {
        "he" | "she" | "it" if begins_clause && is_verb => Some(is_singular),
        "we" | "you" | "they" if is_verb => Some(!is_singular),
        _ => None,
    }
}

/// Whether the word before `at` is a pronoun that can only be the subject of what follows.
pub fn follows_sure_subject(line: &Line, at: usize) -> bool {
    at.checked_sub(1).is_some_and(|before| {
        line.are_apart(before) && Words("we they").has(&line.symbols[before]) && line.tokens.len() > at + 1
    })
}
