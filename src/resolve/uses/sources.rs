//! The files that a search looks at.

use rustc_hash::FxHashMap;

use super::meanings::function_of;
use crate::resolve::{BindingRef, File, Resolver};
use crate::syntax::{BindingId, Function, Name, Namespace, ParameterKind, Span};

/// A file that holds the name. Its facts have their body.
pub struct Source<'p> {
    pub file: &'p File,
    /// The text that the facts were made from.
    pub code: &'p str,
    pub outside: &'p [Outside],
    /// Whether it is the user's to change.
    pub is_editable: bool,
    /// Its position among the sources, or that of an earlier one which is the same file by another path.
    pub identity: usize,
}

/// The name where it stands around the code, as in a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outside {
    /// It is looked up at the top level.
    Name(Span),
    /// A member of the object that the file describes.
    OwnMember(Span),
    /// A member of something else.
    Member(Span),
    /// It may be a use, but is in no form that can be rewritten.
    Other,
}

/// One name, and the files that hold it.
pub struct Sources<'p> {
    pub resolver: Resolver<'p>,
    pub name: Name,
    pub files: &'p [Source<'p>],
    /// The bindings of the name in each of the files, and whether that is editable.
    declared: FxHashMap<&'p File, (Vec<BindingRef<'p>>, bool)>,
    /// For each of them that is a parameter with a keyword, the binding of its function.
    keyword_owners: FxHashMap<BindingRef<'p>, BindingRef<'p>>,
}

impl<'p> Sources<'p> {
    pub fn new(resolver: Resolver<'p>, name: Name, files: &'p [Source<'p>]) -> Sources<'p> {
        let declared = files.iter().map(|it| (it.file, (named(it.file, name).collect(), it.is_editable))).collect();
        let mut sources = Sources { resolver, name, files, declared, keyword_owners: FxHashMap::default() };
        let owned = |it: BindingRef<'p>| Some((sources.keyword_parameter(it.0, function_of(it)?)?, it));
        sources.keyword_owners = files.iter().flat_map(|it| all_bindings(it.file)).filter_map(owned).collect();
        sources
    }

    /// `file` is one of the sources.
    pub fn bindings_in(&self, file: &'p File) -> impl Iterator<Item = BindingRef<'p>> {
        self.declared.get(&file).into_iter().flat_map(|(bindings, _)| bindings).copied()
    }

    pub fn bindings(&self) -> impl Iterator<Item = BindingRef<'p>> {
        self.files.iter().flat_map(|source| self.bindings_in(source.file))
    }

    pub fn is_editable(&self, declaration: BindingRef<'p>) -> bool {
        self.declared.get(&declaration.0).is_some_and(|&(_, is_editable)| is_editable)
    }

    /// The binding of the function's parameter, if a caller can pass that by the name.
    pub fn keyword_parameter(&self, file: &'p File, function: &Function) -> Option<BindingRef<'p>> {
        let is_named = |kind| matches!(kind, ParameterKind::PositionalOrKeyword | ParameterKind::Keyword);
        let parameter = function.parameters.iter().find(|it| it.name == self.name && is_named(it.kind))?;
        named(file, self.name).find(|it| it.binding().span == parameter.span)
    }

    /// The binding of the function that takes `parameter` by keyword.
    pub fn owner_of_keyword(&self, parameter: BindingRef<'p>) -> Option<BindingRef<'p>> {
        self.keyword_owners.get(&parameter).copied()
    }
}

pub fn all_bindings(file: &File) -> impl Iterator<Item = BindingRef<'_>> {
    (0..file.bindings.len() as u32).map(move |id| BindingRef(file, BindingId(id)))
}

fn named(file: &File, name: Name) -> impl Iterator<Item = BindingRef<'_>> {
    all_bindings(file).filter(move |it| it.binding().name == name && it.binding().namespace != Namespace::HINT)
}

/// Where `text` has `name` as a whole word.
pub fn occurrences(text: &str, name: &str) -> Vec<Span> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let all = text.match_indices(name).map(|(at, _)| at..at + name.len());
    let is_whole = |at: &std::ops::Range<usize>| {
        let is_joined = name.starts_with(is_part) && text[..at.start].ends_with(is_part);
        !is_joined && !text[at.end..].starts_with(is_part)
    };
    all.filter(is_whole).map(Span::from).collect()
}
