//! Reduces TypeScript's types to the few forms that the stubs use.

use super::lookup::MAX_DEPTH;
use super::program::{GLOBAL, Program, Signature, SymbolId, Type};

/// A union of more types than this says too little about a value's members.
const MAX_ALTERNATIVES: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Word(String),
    Instance(SymbolId, Vec<Reduced>),
    Class(SymbolId),
}

/// The types that a value may have, or `None` if they are not known.
pub type Reduced = Option<Vec<Atom>>;

impl Program {
    /// `arguments` are what the type parameters in scope stand for.
    pub fn reduce(&self, annotation: &Type, arguments: &[Reduced], depth: usize) -> Reduced {
        let atom = match annotation {
            _ if depth > MAX_DEPTH => return None,
            Type::Unknown | Type::Intersection(_) | Type::Object(_) => return None,
            Type::Nothing => return Some(Vec::new()),
            Type::Word(word) => Atom::Word((*word).into()),
            Type::Parameter(index) => return arguments.get(*index)?.clone(),
            Type::WithoutDom(inner) => return self.reduce(inner, arguments, depth).or(Some(Vec::new())),
            Type::Union(parts) => return self.reduce_all(parts, arguments, depth),
            Type::Function(_) => self.function()?,
            Type::Named(reference, given) => {
                let id = self.resolve_type(reference)?;
                let given: Vec<Reduced> = given.iter().map(|one| self.reduce(one, arguments, depth + 1)).collect();
                match &self.symbols[id].alias {
                    Some(alias) => return self.reduce(alias, &given, depth + 1),
                    None => Atom::Instance(id, given),
                }
            }
            Type::Query(reference) => {
                // A whole module has no class to stand for it.
                let id = self.resolve(reference).filter(|&id| self.symbols[id].parent.is_some())?;
                match &self.symbols[id].value {
                    _ if self.is_class(id) => Atom::Class(id),
                    value if value.types.is_empty() => self.function()?,
                    value => return self.reduce_all(&value.types, &[], depth + 1),
                }
            }
        };
        Some(vec![atom])
    }

    pub fn function(&self) -> Option<Atom> {
        Some(Atom::Instance(*self.symbols[GLOBAL].children.get("Function")?, Vec::new()))
    }

    /// The union of the types.
    pub fn reduce_all(&self, types: &[Type], arguments: &[Reduced], depth: usize) -> Reduced {
        let mut atoms = Vec::new();
        for one in types {
            for atom in self.reduce(one, arguments, depth)? {
                if !atoms.contains(&atom) {
                    atoms.push(atom);
                }
            }
        }
        (atoms.len() <= MAX_ALTERNATIVES).then_some(atoms)
    }

    /// What all the overloads return.
    pub fn returned(&self, overloads: &[Signature], arguments: &[Reduced]) -> Reduced {
        overloads.iter().map(|overload| self.reduce(&overload.returns, arguments, 0)).reduce(agreement)?
    }

    /// The types of a callback's parameters, or `None` if this is no callback.
    pub fn callback(&self, annotation: &Type, arguments: &[Reduced], depth: usize) -> Option<Vec<Reduced>> {
        let parameters = |signature: &Signature, arguments: &[Reduced]| {
            let fixed = signature.parameters.iter().filter(|parameter| !parameter.is_rest);
            fixed.map(|parameter| self.reduce(&parameter.annotation, arguments, 0)).collect()
        };
        match annotation {
            Type::Function(signature) => Some(parameters(signature, arguments)),
            Type::Union(parts) => {
                parts.iter().filter_map(|part| self.callback(part, arguments, depth)).reduce(agreements)
            }
            Type::Named(reference, given) if depth < MAX_DEPTH => {
                let symbol = &self.symbols[self.resolve_type(reference)?];
                let given: Vec<Reduced> = given.iter().map(|one| self.reduce(one, arguments, 0)).collect();
                match &symbol.alias {
                    Some(alias) => self.callback(alias, &given, depth + 1),
                    None => {
                        symbol.instance.as_ref()?.calls.iter().map(|call| parameters(call, &given)).reduce(agreements)
                    }
                }
            }
            _ => None,
        }
    }
}

/// What two overloads have in common: `Array<A>` and `Array<B>` agree on `Array`.
fn agreement(left: Reduced, right: Reduced) -> Reduced {
    match (&left.as_ref()?[..], &right.as_ref()?[..]) {
        ([Atom::Instance(a, these)], [Atom::Instance(b, those)]) if a == b => {
            Some(vec![Atom::Instance(*a, agreements(these.clone(), those.clone()))])
        }
        _ => left.filter(|atoms| Some(atoms) == right.as_ref()),
    }
}

pub fn agreements(left: Vec<Reduced>, right: Vec<Reduced>) -> Vec<Reduced> {
    left.into_iter().zip(right).map(|(left, right)| agreement(left, right)).collect()
}
