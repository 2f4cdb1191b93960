//! Types, as far as they decide which members a value has.

use std::path::Path;
use std::rc::Rc;

use crate::resolve::File;
use crate::syntax::{Binding, BindingId, Class, ClassId, Function, FunctionId, Name, ScopeId};

/// A union of more types than this keeps only these, and is open.
const MAX_UNION_ARMS: usize = 10;

/// A binding in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BindingRef<'p>(pub &'p File, pub BindingId);

impl<'p> BindingRef<'p> {
    pub fn binding(self) -> &'p Binding {
        &self.0[self.1]
    }
}

/// A class in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassRef<'p>(pub &'p File, pub ClassId);

impl<'p> ClassRef<'p> {
    pub fn class(self) -> &'p Class {
        &self.0[self.1]
    }
}

pub type Types<'p> = Rc<[Ty<'p>]>;

/// What each type parameter stands for.
pub type Substitution<'p> = Vec<(Name, Ty<'p>)>;

/// A function, with what its receiver says about the type parameters in its signature.
#[derive(Clone, Debug, PartialEq)]
pub struct Callee<'p> {
    pub file: &'p File,
    pub id: FunctionId,
    pub known: Substitution<'p>,
    /// Whether the receiver is already supplied.
    pub is_bound: bool,
}

impl<'p> Callee<'p> {
    pub fn function(&self) -> &'p Function {
        &self.file[self.id]
    }
}

/// What an expression evaluates to.
#[derive(Clone, Debug, PartialEq)]
pub enum Ty<'p> {
    Unknown,
    /// Comes from a dependency that cannot be read.
    Foreign,
    /// `None`, `null` or `!`.
    Nothing,
    Module(&'p File, ScopeId),
    /// A package that is only a folder.
    Folder(Rc<Path>),
    Class(ClassRef<'p>, Types<'p>),
    Instance(ClassRef<'p>, Types<'p>),
    Function(Rc<Callee<'p>>),
    /// A function type: the parameters, then the result.
    Callable(Types<'p>),
    Tuple(Types<'p>),
    Union(Types<'p>),
    /// A type parameter, and the scope that holds its bounds.
    Parameter(Name, &'p File, ScopeId),
    /// `T::Name`, until `T` is known.
    Projection(Rc<Ty<'p>>, Name),
    /// `Name = T` among a trait's arguments.
    Associated(Name, Rc<Ty<'p>>),
    /// A generic alias that still needs its arguments.
    Alias(&'p [Name], Rc<Ty<'p>>),
    /// What an `async` function returns before it is awaited.
    Pending(Rc<Ty<'p>>),
}

impl<'p> Ty<'p> {
    pub fn union(types: impl IntoIterator<Item = Ty<'p>>) -> Ty<'p> {
        let mut arms: Vec<Ty<'p>> = Vec::new();
        for ty in types {
            for arm in ty.arms() {
                let arm = if arms.len() < MAX_UNION_ARMS || arms.contains(arm) { arm } else { &Ty::Unknown };
                if *arm != Ty::Nothing && !arms.contains(arm) {
                    arms.push(arm.clone());
                }
            }
        }
        if arms.len() > 1 { Ty::Union(arms.into()) } else { arms.pop().unwrap_or(Ty::Nothing) }
    }

    /// The alternatives of a union, or the type alone.
    pub fn arms(&self) -> &[Ty<'p>] {
        match self {
            Ty::Union(arms) => arms,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn map(&self, mut change: impl FnMut(&Ty<'p>) -> Ty<'p>) -> Ty<'p> {
        match self {
            Ty::Union(arms) => Ty::union(arms.iter().map(change)),
            _ => change(self),
        }
    }

    /// What comes of a value when nothing better is known. What a dependency gives stays foreign.
    pub fn opaque(&self) -> Ty<'p> {
        match self {
            Ty::Foreign | Ty::Nothing => self.clone(),
            _ => Ty::Unknown,
        }
    }

    /// A value of this type.
    pub fn instance(&self) -> Ty<'p> {
        self.map(|arm| match arm {
            Ty::Class(class, arguments) => Ty::Instance(*class, arguments.clone()),
            Ty::Tuple(items) => Ty::Tuple(items.iter().map(Ty::instance).collect()),
            Ty::Alias(..) | Ty::Module(..) | Ty::Folder(_) | Ty::Function(_) => Ty::Unknown,
            _ => arm.clone(),
        })
    }

    /// The type argument at `index` of a class or instance.
    pub fn argument(&self, index: usize) -> Ty<'p> {
        match self {
            Ty::Class(_, arguments) | Ty::Instance(_, arguments) => {
                arguments.get(index).cloned().unwrap_or(Ty::Unknown)
            }
            _ => self.opaque(),
        }
    }

    pub fn class(&self) -> Option<ClassRef<'p>> {
        match self {
            Ty::Class(class, _) | Ty::Instance(class, _) => Some(*class),
            _ => None,
        }
    }

    /// The name of its class, if that is of the standard library.
    pub fn standard_name(&self) -> Option<&'static str> {
        self.class().filter(|class| class.0.is_standard()).map(|class| class.class().name.as_str())
    }

    /// Whether its class is one of these standard ones.
    pub fn is_standard(&self, names: &[&str]) -> bool {
        self.standard_name().is_some_and(|name| names.contains(&name))
    }

    /// Whether it says nothing at all about members.
    pub fn is_opaque(&self) -> bool {
        matches!(self, Ty::Unknown | Ty::Foreign | Ty::Nothing)
    }
}

/// Evaluates the argument at a position, only if it is needed.
pub type Arguments<'a, 'p> = &'a dyn Fn(usize) -> Ty<'p>;

/// Whether a type parameter occurs in it.
pub fn is_generic(ty: &Ty) -> bool {
    match ty {
        Ty::Parameter(..) | Ty::Projection(..) => true,
        Ty::Class(_, inner) | Ty::Instance(_, inner) | Ty::Callable(inner) | Ty::Tuple(inner) | Ty::Union(inner) => {
            inner.iter().any(is_generic)
        }
        Ty::Associated(_, inner) | Ty::Pending(inner) => is_generic(inner),
        _ => false,
    }
}
