//! The places in which members are searched for.

use std::rc::Rc;

use super::ty::{BindingRef, Substitution, Ty};
use crate::resolve::File;
use crate::syntax::{Class, Name, Namespace, ScopeId, ScopeKind};

/// A scope that supplies members.
#[derive(Clone)]
pub struct MemberScope<'p> {
    pub file: &'p File,
    pub scope: ScopeId,
    /// The type, with its parameters, that the receiver is matched against.
    pub pattern: Ty<'p>,
    /// The scope's own type parameters, in terms of those of `pattern`.
    pub inherited: Substitution<'p>,
}

#[derive(Default)]
pub struct MemberScopes<'p> {
    pub list: Vec<MemberScope<'p>>,
    /// Whether there may be more.
    pub open: bool,
}

impl<'p> MemberScopes<'p> {
    pub(super) fn unknown() -> Rc<MemberScopes<'p>> {
        Rc::new(MemberScopes { list: Vec::new(), open: true })
    }

    /// Whether the scope is new.
    pub fn add(&mut self, members: MemberScope<'p>) -> bool {
        let is_new = !self.list.iter().any(|other| other.file == members.file && other.scope == members.scope);
        if is_new {
            self.open |= members.file[members.scope].open || members.file.has_syntax_errors;
            self.list.push(members);
        }
        is_new
    }
}

/// How a member is reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Dot { called: bool },
    Path,
}

/// Where to search for the members of one alternative of a type: each layer's scopes, with the receiver they see.
#[derive(Default)]
pub struct MemberLookup<'p> {
    pub(super) layers: Vec<(Ty<'p>, Rc<MemberScopes<'p>>)>,
    /// Whether there may be more members.
    pub open: bool,
}

impl<'p> MemberLookup<'p> {
    /// Adds scopes that say nothing of whether there are more members.
    pub fn push_closed(&mut self, receiver: &Ty<'p>, scopes: Rc<MemberScopes<'p>>) {
        self.layers.push((receiver.clone(), scopes));
    }

    pub fn is_empty(&self) -> bool {
        self.layers.is_empty()
    }

    pub fn push(&mut self, receiver: &Ty<'p>, scopes: Rc<MemberScopes<'p>>) {
        self.open |= scopes.open;
        self.layers.push((receiver.clone(), scopes));
    }

    pub fn scopes(&self) -> impl Iterator<Item = &MemberScope<'p>> {
        self.layers.iter().flat_map(|(_, scopes)| &scopes.list)
    }
}

impl<'p> MemberScope<'p> {
    /// The class whose members these are.
    pub fn class(&self) -> Option<&'p Class> {
        if let ScopeKind::Class(class) = self.file[self.scope].kind { Some(&self.file[class]) } else { None }
    }

    /// The bindings of `name` that `access` reaches.
    pub fn find(&self, name: Name, access: Access) -> impl Iterator<Item = BindingRef<'p>> + use<'p> {
        let file = self.file;
        file.named(self.scope, name, Namespace::REACHABLE)
            .map(move |id| BindingRef(file, id))
            .filter(move |declaration| declaration.is_reached(access))
    }
}

impl BindingRef<'_> {
    /// Whether it is a member that `access` can reach.
    pub fn is_reached(self, access: Access) -> bool {
        self.binding().namespace.overlaps(Namespace::REACHABLE)
            && self.0.language.semantics().reaches(access, self.binding())
    }
}
