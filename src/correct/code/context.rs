//! What is known around a misspelled token.

use std::sync::Arc;

use crate::name::Name;

use super::features::{Feature, Features};

/// The names that a token could stand for, and the code around it.
#[derive(Clone, Debug, Default)]
pub struct CodeContext<'a> {
    pub(crate) symbols: Vec<Symbol<'a>>,
    /// What holds for the token, whichever symbol was meant.
    pub(crate) features: Features,
    /// The tokens of the whole file, and the range of them that is being corrected.
    pub(crate) tokens: std::borrow::Cow<'a, [Name]>,
    pub(crate) position: std::ops::Range<usize>,
}

/// One name that may have been meant.
#[derive(Clone, Debug, Default)]
pub struct Symbol<'a> {
    /// What the token is compared with.
    pub name: &'a str,
    /// What has to stand before the name, such as `self.`.
    pub qualifier: String,
    /// Whether its declaration lists the token as another word for it.
    pub is_alias: bool,
    /// Whether it is a keyword, which only some places accept.
    pub is_keyword: bool,
    /// Whether it is only known to exist somewhere.
    pub is_remote: bool,
    /// What holds for this symbol.
    pub features: Features,
    /// Where the file has it, if that is known already.
    pub here: Option<Occurrences<'a>>,
    /// Where other files have it.
    pub elsewhere: Vec<Occurrences<'a>>,
}

/// The places of one name among the tokens of a file.
#[derive(Clone, Debug)]
pub struct Occurrences<'a> {
    /// All the file's tokens.
    pub tokens: &'a [Name],
    /// In order.
    pub positions: Arc<[usize]>,
}

impl<'a> Occurrences<'a> {
    /// Searches `tokens` for `name`.
    pub fn of(name: Name, tokens: &'a [Name]) -> Self {
        let found = tokens.iter().enumerate().filter(|&(_, &token)| token == name);
        Occurrences { tokens, positions: found.map(|(at, _)| at).collect() }
    }
}

impl<'a> CodeContext<'a> {
    /// The context of a name that is certainly not defined, where `names` are all that is in scope.
    pub fn new(names: impl IntoIterator<Item = &'a str>) -> Self {
        let symbol = |name| Symbol { name, features: Features(vec![(Feature::Local, 1.0)]), ..Symbol::default() };
        let features = Features(vec![(Feature::IsName, 1.0), (Feature::Absent, 1.0)]);
        CodeContext { symbols: names.into_iter().map(symbol).collect(), features, ..CodeContext::default() }
    }

    /// The context of the token at `at`, which may be meant as one of the language's own `words`.
    pub(crate) fn among_tokens(words: &[&'a str], tokens: &'a [Name], at: usize) -> Self {
        let mut context = CodeContext::new(words.iter().copied());
        context.symbols.iter_mut().for_each(|symbol| symbol.features = Features(vec![(Feature::Literal, 1.0)]));
        CodeContext { tokens: tokens.into(), position: at..at + 1, ..context }
    }

    /// Adds the tokens before and after the name, each in source order.
    pub fn between(mut self, before: &[&str], after: &[&str]) -> Self {
        self.tokens = before.iter().chain(after).map(Name::from).collect();
        self.position = before.len()..before.len();
        self
    }
}

impl Symbol<'_> {
    /// The text that replaces the token.
    pub fn replacement(&self) -> String {
        format!("{}{}", self.qualifier, self.name)
    }
}
