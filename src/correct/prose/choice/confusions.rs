//! Real words that are typed for each other.

use rustc_hash::FxHashMap;

use crate::ngram::NgramModel;
use crate::wfst::Label;

#[derive(Clone, Copy, Debug)]
pub enum Sort {
    Articles,
    Homophones,
    Slips,
    Inflections,
    Agreement,
    Seldom,
}

impl Sort {
    /// How many nats likelier a rival must make the sentence.
    pub fn cost(self) -> f32 {
        match self {
            Sort::Homophones => 4.5,
            Sort::Slips => 7.0,
            Sort::Articles => 8.5,
            Sort::Inflections | Sort::Agreement => 10.0,
            Sort::Seldom => 11.0,
        }
    }
}

/// Each sort of confusion, with its sets. Any word of a set may stand for any other.
const SORTS: &[(Sort, &str)] = &[
    (Sort::Articles, "a/an"),
    (
        Sort::Homophones,
        "its/it's then/than their/there/they're to/too your/you're affect/effect affects/effects lose/loose \
        loses/looses losing/loosing whether/weather/wether whose/who's which/witch cant/can't wont/won't",
    ),
    (
        Sort::Slips,
        "form/from of/off the/they now/not where/were though/through through/trough is/it manger/manager \
        preform/perform preforms/performs covert/convert coverts/converts bellow/below grater/greater anther/another \
        crated/created stared/started therefor/therefore",
    ),
    (Sort::Inflections, "use/used setting/settings give/given know/known"),
    (Sort::Agreement, "was/were is/are has/have does/do doesn't/don't wasn't/weren't isn't/aren't hasn't/haven't"),
    (
        Sort::Seldom,
        "lets/let's accept/except accepts/excepts know/no write/right hear/here piece/peace past/passed \
        principal/principle break/brake whole/hole weak/week wait/weight site/sight/cite two/too by/buy through/threw \
        would/wood knew/new allowed/aloud role/roll advice/advise ensure/insure precede/proceed preceding/proceeding \
        breath/breathe choose/chose the/then the/them no/not now/know though/thought is/if is/in of/or for/fro an/and \
        you/your out/our even/event ever/every thing/think wit/with quiet/quite trail/trial later/latter lease/least \
        sting/string filed/field",
    ),
];

/// Each set of words, with its sort.
pub fn sets() -> impl Iterator<Item = (Sort, &'static str)> {
    SORTS.iter().flat_map(|&(sort, sets)| sets.split_whitespace().map(move |set| (sort, set)))
}

/// A word that another may have been typed for.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub word: &'static str,
    pub label: Label,
    pub sort: Sort,
}

/// The sets, in the labels of one model.
pub struct Confusions(FxHashMap<Label, Vec<Rival>>);

impl Confusions {
    pub fn new(words: &NgramModel) -> Confusions {
        let mut rivals = FxHashMap::<Label, Vec<Rival>>::default();
        for (sort, members) in sets() {
            let members = members.split('/').filter_map(|word| Some(Rival { word, label: words.label(word)?, sort }));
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
pub fn agrees(pronoun: &str, verb: &str) -> Option<bool> {
    let is_singular = verb.trim_end_matches("n't").ends_with('s');
    match pronoun {
        "he" | "she" | "it" => Some(is_singular),
        "we" | "you" | "they" => Some(!is_singular),
        _ => None,
    }
}
