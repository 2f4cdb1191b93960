//! What TypeScript's declaration files say, with the declarations of one name merged.

use std::collections::BTreeMap;
use std::rc::Rc;

pub type SymbolId = usize;

pub const GLOBAL: SymbolId = 0;

/// A dotted name, and where it was written.
#[derive(Clone, Debug)]
pub struct Reference {
    /// The enclosing scopes, outermost first.
    pub scopes: Rc<[SymbolId]>,
    /// The module that the path starts in, for an import.
    pub module: Option<String>,
    pub path: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Type {
    Unknown,
    /// `null`, `undefined`, `void` and `never`.
    Nothing,
    /// `string`, `number`, `boolean` or `this`.
    Word(&'static str),
    /// A type parameter of the enclosing class or alias, by position.
    Parameter(usize),
    Named(Reference, Vec<Type>),
    /// `typeof name`.
    Query(Reference),
    Union(Vec<Type>),
    Intersection(Vec<Type>),
    Function(Box<Signature>),
    Object(Box<Shape>),
    /// What Node declares only where the DOM does not.
    WithoutDom(Box<Type>),
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    pub is_rest: bool,
    pub annotation: Type,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub returns: Type,
}

/// A variable or property with the type from each of its declarations, or a function with its overloads.
#[derive(Clone, Debug, Default)]
pub struct Value {
    pub types: Vec<Type>,
    pub overloads: Vec<Signature>,
}

impl Value {
    pub fn exists(&self) -> bool {
        !self.types.is_empty() || !self.overloads.is_empty()
    }
}

/// The members of an interface, an object type, or one side of a class.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub members: BTreeMap<String, Value>,
    pub calls: Vec<Signature>,
    pub constructors: Vec<Signature>,
    pub bases: Vec<Type>,
    /// Whether any string may be a member.
    pub is_open: bool,
}

/// All that one name means. A module or namespace is a symbol too.
#[derive(Debug, Default)]
pub struct Symbol {
    pub name: String,
    pub parent: Option<SymbolId>,
    pub value: Value,
    pub templates: Vec<String>,
    /// Of a class or an interface.
    pub instance: Option<Shape>,
    /// Of a class.
    pub statics: Option<Shape>,
    pub alias: Option<Type>,
    pub children: BTreeMap<String, SymbolId>,
    pub imports: BTreeMap<String, Reference>,
    pub exports: BTreeMap<String, Reference>,
    /// The modules of `export * from`.
    pub stars: Vec<String>,
    /// The target of `export =`.
    pub assigned: Option<Reference>,
}

#[derive(Debug)]
pub struct Program {
    pub symbols: Vec<Symbol>,
    /// By the name in `declare module`.
    pub modules: BTreeMap<String, SymbolId>,
}

impl Program {
    pub fn new() -> Program {
        Program { symbols: vec![Symbol { name: "global".into(), ..Symbol::default() }], modules: BTreeMap::new() }
    }

    pub fn add(&mut self, name: &str, parent: Option<SymbolId>) -> SymbolId {
        self.symbols.push(Symbol { name: name.into(), parent, ..Symbol::default() });
        self.symbols.len() - 1
    }

    /// The symbol of a name in a scope, which is added if it is new.
    pub fn declare(&mut self, scope: SymbolId, name: &str) -> SymbolId {
        self.symbols[scope].children.get(name).copied().unwrap_or_else(|| {
            let id = self.add(name, Some(scope));
            self.symbols[scope].children.insert(name.into(), id);
            id
        })
    }
}
