//! Real words that are typed for each other.

use rustc_hash::FxHashMap;

use super::Sign;
use crate::ngram::NgramModel;
use crate::wfst::Label;

/// Each sort of confusion, with its sets. Any word of a set may stand for any other.
const SORTS: &[(Sign, &str)] = &[
    (Sign::Articles, "a/an"),
    (
        Sign::Homophones,
        "its/it's then/than their/there/they're to/too your/you're affect/effect affects/effects lose/loose \
        loses/looses losing/loosing whether/weather/wether whose/who's which/witch cant/can't wont/won't",
    ),
    (
        Sign::Slips,
        "form/from of/off the/they now/not where/were though/through through/trough is/it manger/manager \
        preform/perform preforms/performs covert/convert coverts/converts bellow/below grater/greater anther/another \
        crated/created stared/started therefor/therefore",
    ),
    (Sign::Inflections, "use/used setting/settings give/given know/known"),
    (Sign::Agreement, "was/were is/are has/have does/do doesn't/don't wasn't/weren't isn't/aren't hasn't/haven't"),
    (
        Sign::Seldom,
        "lets/let's accept/except accepts/excepts know/no write/right hear/here piece/peace past/passed \
        principal/principle break/brake whole/hole weak/week wait/weight site/sight/cite two/too by/buy through/threw \
        would/wood knew/new allowed/aloud role/roll advice/advise ensure/insure precede/proceed preceding/proceeding \
        breath/breathe choose/chose the/then the/them no/not now/know though/thought is/if is/in of/or for/fro an/and \
        you/your out/our even/event ever/every thing/think wit/with quiet/quite trail/trial later/latter lease/least \
        sting/string filed/field",
    ),
];

/// Each set of words, with its sort.
pub(super) fn sets() -> impl Iterator<Item = (Sign, &'static str)> {
    SORTS.iter().flat_map(|&(sort, sets)| sets.split_whitespace().map(move |set| (sort, set)))
}

/// The words that `word` may be typed as, each with the sort of confusion.
pub fn confused_with(word: &str) -> impl Iterator<Item = (Sign, &'static str)> {
    let own = sets().filter(move |(_, set)| set.split('/').any(|member| member == word));
    own.flat_map(|(sort, set)| set.split('/').map(move |member| (sort, member))).filter(move |it| it.1 != word)
}

/// A word that another may have been typed for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rival {
    pub word: &'static str,
    pub label: Label,
    pub sort: Sign,
    /// The position of the set among [`sets`].
    pub set: usize,
}

/// The sets, in the labels of one model.
pub(super) struct Confusions(FxHashMap<Label, Vec<Rival>>);

impl Confusions {
    pub fn new(words: &NgramModel) -> Confusions {
        let mut rivals = FxHashMap::<Label, Vec<Rival>>::default();
        for (set, (sort, members)) in sets().enumerate() {
            let members =
                members.split('/').filter_map(|word| Some(Rival { word, label: words.label(word)?, sort, set }));
            for typed in members.clone() {
                rivals.entry(typed.label).or_default().extend(members.clone().filter(|it| it.label != typed.label));
            }
        }
        Confusions(rivals)
    }

    pub fn rivals(&self, typed: Label) -> &[Rival] {
        self.0.get(&typed).map_or(&[], Vec::as_slice)
    }
}

/// Whether a verb of an agreement set has the number of the pronoun before it, if that is one.
pub(super) fn agrees(pronoun: &str, verb: &str) -> Option<bool> {
    let is_singular = verb.trim_end_matches("n't").ends_with('s');
    match pronoun {
        "he" | "she" | "it" => Some(is_singular),
        "we" | "you" | "they" => Some(!is_singular),
        _ => None,
    }
}

/// Whether `word` takes `an`, where its spelling tells.
pub(super) fn takes_an(word: &str) -> Option<bool> {
    let starts = |beginnings: &[&str]| beginnings.iter().any(|beginning| word.starts_with(beginning));
    // `an fd`, `an mpsc`: a word without an early vowel may be read letter by letter.
    let is_spelled_out = starts(&["f", "h", "l", "m", "n", "r", "s", "x"])
        && !word.chars().take(4).any(|letter| "aeiouy".contains(letter));
    match () {
        () if word.len() < 3 || is_spelled_out || starts(&["uni", "herb", "histor", "x"]) => None,
        () if starts(&["hour", "honest", "honor", "honour", "heir", "un", "up", "um", "ul", "ug", "ut"]) => {
            Some(!starts(&["unary", "unan", "uti", "utf"]))
        }
        () if starts(&["one", "once", "eu", "us"]) => Some(false),
        () if starts(&["u"]) => None,
        () => Some(starts(&["a", "e", "i", "o"])),
    }
}
