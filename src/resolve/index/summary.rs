//! A file that is not open, as packed bytes.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Contribution, FileCounts};
use crate::Language;
use crate::stored::{Packed, Packer, Sections};
use crate::syntax::{FileFacts, Name, Part, WordHash};

/// Where a summary's bytes are kept.
pub trait Storage: Send + Sync {
    /// `None` if they are lost. Whoever keeps them must then disregard all that was worked out without them.
    fn read(&self) -> Option<Cow<'_, [u8]>>;

    fn size(&self) -> usize;
}

impl Storage for Vec<u8> {
    fn read(&self) -> Option<Cow<'_, [u8]>> {
        Some(Cow::Borrowed(self))
    }

    fn size(&self) -> usize {
        self.len()
    }
}

/// What other files can see of a file: its counts, its declarations and the texts of its tokens. Its body may follow,
/// which only its own check needs. Each [`Part`] is unpacked by itself.
#[derive(Clone)]
pub struct Summary {
    /// `None` for a file that holds only prose.
    pub language: Option<Language>,
    pub storage: Arc<dyn Storage>,
}

impl Summary {
    pub fn of_source(facts: &FileFacts) -> Summary {
        let mut packer = Packer::default();
        packer.section(|to| Some(FileCounts::of(facts)).pack(to));
        facts.pack(&mut packer);
        Summary { language: Some(facts.language), storage: Arc::new(packer.finish()) }
    }

    /// `words` are those that `distinct_words` finds.
    pub fn of_document(words: Vec<WordHash>) -> Summary {
        let mut packer = Packer::default();
        packer.section(|to| None::<FileCounts>.pack(to));
        packer.section(|to| words.pack(to));
        Summary { language: None, storage: Arc::new(packer.finish()) }
    }

    /// A copy in memory, for a file that is not to be checked.
    pub fn without_body(&self) -> Option<Summary> {
        let bytes = self.storage.read()?;
        let kept = Sections::first(Part::Body as usize, &bytes).unwrap_or(&bytes).to_vec();
        Some(Summary { language: self.language, storage: Arc::new(kept) })
    }

    /// Whether other files see the same of both.
    pub fn looks_like(&self, other: &Summary) -> bool {
        let visible = |summary: &Summary| Some(summary.without_body()?.storage.read()?.into_owned());
        visible(self).is_some_and(|own| visible(other) == Some(own))
    }

    pub fn contribution(&self) -> Option<Contribution> {
        self.unpack(|sections| {
            let code = sections.get(Part::Counts as usize)?.next()?;
            Some(Contribution { code, prose_words: sections.get(Part::ProseWords as usize)?.next()? })
        })
    }

    pub fn token_texts(&self) -> Option<Vec<Name>> {
        self.unpack(|sections| sections.get(Part::TokenTexts as usize)?.next())
    }

    pub fn declarations(&self) -> Option<FileFacts> {
        self.unpack(FileFacts::unpack_declarations)
    }

    /// All the facts, if it has its body.
    pub fn facts(&self) -> Option<FileFacts> {
        self.unpack(FileFacts::unpack)
    }

    fn unpack<T>(&self, unpack: impl FnOnce(&Sections) -> Option<T>) -> Option<T> {
        unpack(&Sections::open(&self.storage.read()?)?)
    }
}
