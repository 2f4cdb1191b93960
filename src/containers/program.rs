//! The code of a container, as one source file.

use std::ops::Range;

use super::surroundings::Surroundings;
use super::view::View;
use crate::syntax::{self, FileFacts, LimitError, ParseCache};
use crate::{Language, check};

pub struct Program<'t> {
    pub language: Language,
    /// The container's text, with all but the code blanked out.
    pub text: String,
    /// Its scripts or cells, in order.
    pub regions: Vec<Range<usize>>,
    /// Whether each region is parsed by itself when it runs, so that the others survive its syntax errors.
    pub has_separate_regions: bool,
    pub surroundings: Surroundings<'t>,
}

impl Program<'_> {
    pub fn analyse(&self, cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
        let (sound, broken) = self.sound_and_broken_regions();
        let mut facts = match (&*sound, &*broken) {
            ([], _) => check::analyse(self.language, "", cache),
            (_, []) => check::analyse(self.language, &self.text, cache),
            _ => check::analyse(self.language, &View::of(&self.text, sound).into_text(), cache),
        }?;
        self.surroundings.apply(&mut facts);
        for code in broken.into_iter().map(|region| &self.text[region]) {
            let mut unread = Surroundings { is_open: code.contains("import *"), ..Surroundings::default() };
            unread.add_unread(code);
            unread.apply(&mut facts);
        }
        Ok(facts)
    }

    /// A region is sound if it parses, be it only once its keywords are put right.
    fn sound_and_broken_regions(&self) -> (Vec<Range<usize>>, Vec<Range<usize>>) {
        let parses = || syntax::parse(self.language, &self.text, None).is_ok_and(|it| it.syntax_errors() == 0);
        if !self.has_separate_regions || self.regions.is_empty() || parses() {
            return (self.regions.clone(), Vec::new());
        }
        let is_sound = |region: &Range<usize>| {
            check::analyse(self.language, &self.text[region.clone()], None).is_ok_and(|it| !it.has_syntax_errors)
        };
        self.regions.iter().cloned().partition(is_sound)
    }
}
