//! What a whole sentence says for a word as typed, which its neighbours cannot tell.

use super::words::{CONJUNCTIONS, DETERMINERS, Words};
use crate::correct::prose::TokenKind;
use crate::correct::prose::evidence::Line;

const CONDITIONS: Words = Words("if when once whenever");
const COMPARISONS: Words = Words("more less fewer rather other otherwise else different differently worse");
const COMPARATIVE_LOOKALIKES: Words = Words("after over under either neither whether never ever however per together");
/// The word before one of these may be its name, whatever that word is elsewhere.
const NAMED_THINGS: Words = Words(
    "field keyword clause argument parameter param arg attribute property header operator statement address option \
    flag key column tag block branch loop method function expression part directive prefix suffix date",
);

/// Whether the sentence is good English with the word at `at`, so that `rival` must not be suggested.
pub fn is_right_as_typed(line: &Line, at: usize, rival: &str) -> bool {
    let by_its_sentence = match (&*line.symbols[at], rival) {
        ("then", "than") => may_begin_consequence(line, at),
        ("than", _) => follows_comparison(line, at),
        ("effect" | "effects", _) => is_fronted_object(line, at),
        _ => false,
    };
    by_its_sentence || is_a_name(line, at)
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

/// `the from field`, `an if statement`: a small word that is named, and not used.
fn is_a_name(line: &Line, at: usize) -> bool {
    let next = symbol(line, Some(at + 1));
    DETERMINERS.has(symbol(line, at.checked_sub(1)))
        && line.model.is_small_word(line.label(at))
        && (NAMED_THINGS.has(next) || next.strip_suffix('s').is_some_and(|one| NAMED_THINGS.has(one)))
}
