//! Tells a word that was typed twice from one that English has twice.

use super::grammar::symbol;
use super::words::{DETERMINERS, OBJECT_PRONOUNS, Words};
use crate::correct::prose::Usage;
use crate::correct::prose::evidence::Line;

/// Each particle, with the words that it completes. Another phrase may then begin with the same word.
const PARTICLES: &[(&str, Words)] = &[
    (
        "in",
        Words(
            "log logs logged logging sign signs signed signing check checks checked checking opt opts opted opting \
            plug plugs plugged plugging fill fills filled filling pass passes passed passing built bring brings \
            brought bringing pull pulls pulled pulling kick kicks kicked kicking zoom zooms zoomed zooming fade fades \
            faded fading mix mixes mixed mixing swap swaps swapped swapping hand handed come comes came coming \
            compiled baked linked locked paged slide slides tune tuned step steps join joins chime fed let",
        ),
    ),
    (
        "on",
        Words(
            "turn turns turned turning switch switches switched switching log logs logged logging sign signs signed \
            signing carry carries carried go goes going went move moves moved moving pass passes passed passing hold \
            leave leaves left stay stays later early so now then is are be was were always",
        ),
    ),
];
/// A relative clause or a question may end in one of these: `the port that it listens on on Linux`.
const PREPOSITIONS: Words = Words("in on to for with from by at about as");
const RELATIVES: Words = Words("which what whatever who whom");
const SUBJECTS: Words = Words("we you they i it he she");
/// English repeats these for stress, as a verb and its helper, as an object and a subject, or as a type.
const REPEATABLE: Words = Words("that had very really many much far so no long blah bla ha etc bye yes well again");
/// How far back the verb of a particle, or the start of a clause, is looked for.
const MAX_OBJECT_WORDS: usize = 2;
const MAX_CLAUSE_WORDS: usize = 6;

/// Whether the word at `at` and the next are one word, typed twice by mistake for all that grammar can tell.
pub fn is_doubled(line: &Line, at: usize, usage: &dyn Fn(&str) -> Usage) -> bool {
    let word = &*line.symbols[at];
    if symbol(line, Some(at + 1)) != word || !line.are_apart(at) {
        return false;
    }
    // `Given a request request`: a noun, and then the variable that is named for it.
    let is_a_variable = !line.model.is_small_word(line.label(at)) && usage(word).as_identifier > 0;
    let is_a_series = [at.checked_sub(1), Some(at + 2)].into_iter().any(|it| symbol(line, it) == word);
    let ends_a_clause = (PREPOSITIONS.has(word) || word == "is") && is_in_relative_clause(line, at);
    !(is_a_variable || is_a_series || ends_a_clause || REPEATABLE.has(word) || is_a_particle(line, at))
}

/// `log in in the morning`, `turn the cache on on older systems`.
fn is_a_particle(line: &Line, at: usize) -> bool {
    let Some((_, verbs)) = PARTICLES.iter().find(|(particle, _)| *particle == line.symbols[at]) else { return false };
    let back = |steps: usize| symbol(line, at.checked_sub(steps));
    let is_object = |words: usize| match words {
        0 => true,
        1 => OBJECT_PRONOUNS.has(back(1)) || back(1) == "<code>",
        _ => DETERMINERS.has(back(words)) || OBJECT_PRONOUNS.has(back(words)),
    };
    // `is on on Linux`, but not `is the same on on Linux`.
    let takes_object = |verb: &str| !Words("is are be was were so now then later early always").has(verb);
    (0..=MAX_OBJECT_WORDS).any(|words| {
        let verb = back(words + 1);
        verbs.has(verb) && is_object(words) && (words == 0 || takes_object(verb))
    })
}

/// Whether a clause with a subject of its own began just before: `the port that it listens on`, `what it is`.
fn is_in_relative_clause(line: &Line, at: usize) -> bool {
    let word = |at: usize| symbol(line, Some(at));
    let mut clause =
        (at.saturating_sub(MAX_CLAUSE_WORDS)..at).rev().take_while(|&it| word(it).len() > 1 || word(it) == "a");
    clause.any(|start| {
        let has_subject = SUBJECTS.has(word(start + 1)) || DETERMINERS.has(word(start + 1));
        // After a verb, as in `Note that the`, `that` begins no relative clause.
        let follows_noun = (2..=3).any(|back| DETERMINERS.has(symbol(line, start.checked_sub(back))));
        let is_relative = RELATIVES.has(word(start)) || word(start) == "that" && follows_noun && word(at) != "is";
        let has_no_pronoun = SUBJECTS.has(word(start)) && start + 2 == at && follows_noun && word(at) != "is";
        is_relative && has_subject || has_no_pronoun
    })
}
