//! Writes classes, functions and variables as JavaScript with JSDoc.

use super::modules::Writer;
use super::program::{Shape, Signature, SymbolId, Type, Value};
use super::reduce::{Atom, Reduced, agreements};

impl Writer<'_> {
    /// `prefix` is `export ` or nothing. A hidden class is one that no run-time name stands for.
    pub fn class(&mut self, id: SymbolId, name: &str, prefix: &str, is_hidden: bool) -> String {
        let program = self.program;
        let symbol = &program.symbols[id];
        let templates: Vec<Reduced> =
            symbol.templates.iter().map(|name| Some(vec![Atom::Word(name.clone())])).collect();
        let statics = if program.is_class(id) { program.statics(id) } else { Shape::default() };
        let mut instance = symbol.instance.clone().unwrap_or_default();

        let mut bases = Vec::new();
        for base in std::mem::take(&mut instance.bases) {
            match program.reduce(&base, &templates, 0).as_deref() {
                Some([]) => {}
                Some([atom @ Atom::Instance(..)]) => bases.push(atom.clone()),
                _ => {
                    let inherited = program.members(&base);
                    instance.is_open |= inherited.is_open;
                    for (name, member) in inherited.members {
                        instance.members.entry(name).or_insert(member);
                    }
                }
            }
        }
        let constructors = if statics.constructors.is_empty() { &statics.calls } else { &statics.constructors };
        if symbol.instance.is_none() && !constructors.is_empty() {
            // `new Image` makes an `HTMLImageElement`, and `new Proxy` anything at all.
            match program.returned(constructors, &[]).as_deref() {
                Some([atom @ Atom::Instance(..)]) => bases.push(atom.clone()),
                _ => instance.is_open = true,
            }
        }
        if !instance.calls.is_empty() || !instance.constructors.is_empty() {
            bases.extend(program.function());
        }

        let mut tags: Vec<String> = symbol.templates.iter().map(|name| format!("@template {name}")).collect();
        for base in &bases {
            let tag = format!("@extends {{{}}}", self.atom(base));
            if !tags.contains(&tag) {
                tags.push(tag);
            }
        }
        tags.extend((is_hidden || !program.is_class(id)).then(|| "@interface".into()));
        tags.extend((instance.is_open || statics.is_open).then(|| "@dict".into()));

        let mut members = Vec::new();
        if !constructors.is_empty() {
            let (tags, parameters) = self.parameters(constructors, &[]);
            members.push(format!("{}constructor({parameters}) {{}}", comment(&tags)));
        }
        // The type `Math` is only there to describe the object `Math`.
        let names_itself =
            |one: &Type| matches!(one, Type::Named(target, _) if program.resolve_type(target) == Some(id));
        if !symbol.value.types.iter().any(names_itself) {
            members.extend(instance.members.iter().map(|(name, value)| self.value(value, name, ["", ""], &templates)));
        }
        members.extend(statics.members.iter().map(|(name, value)| self.value(value, name, ["static "; 2], &[])));
        let body: String = members.iter().map(|member| format!("  {member}\n")).collect();
        format!("{}{prefix}class {name} {{\n{body}}}", comment(&tags))
    }

    /// Writes a function after the first of the keywords, or a variable after the second.
    pub fn value(&mut self, value: &Value, name: &str, keywords: [&str; 2], templates: &[Reduced]) -> String {
        if value.overloads.is_empty() {
            let annotation = self.annotation(&self.program.reduce_all(&value.types, templates, 0));
            let tags = Vec::from_iter(annotation.map(|annotation| format!("@type {{{annotation}}}")));
            return format!("{}{}{name};", comment(&tags), keywords[1]);
        }
        let (mut tags, parameters) = self.parameters(&value.overloads, templates);
        let returned = self.annotation(&self.program.returned(&value.overloads, templates));
        tags.extend(returned.map(|returned| format!("@returns {{{returned}}}")));
        format!("{}{}{name}({parameters}) {{}}", comment(&tags), keywords[0])
    }

    /// The tags of the callbacks and options, and a parameter list that is long enough for every overload.
    fn parameters(&mut self, overloads: &[Signature], templates: &[Reduced]) -> (Vec<String>, String) {
        let all = || overloads.iter().flat_map(|overload| &overload.parameters);
        let fixed = overloads.iter().map(|one| Vec::from_iter(one.parameters.iter().filter(|one| !one.is_rest)));
        let mut tags = Vec::new();
        let mut names = Vec::new();
        for parameter in fixed.rev().max_by_key(Vec::len).unwrap_or_default() {
            let namesakes = all().filter(|other| other.name == parameter.name);
            let callbacks = namesakes.filter_map(|other| self.program.callback(&other.annotation, templates, 0));
            if let Some(types) = callbacks.reduce(agreements) {
                tags.push(format!("@param {{function({})}} {}", self.list(&types), parameter.name));
            } else if let Some(options) = self.options(overloads, names.len(), templates) {
                tags.push(format!("@param {{{options}}} {}", parameter.name));
            }
            names.push(parameter.name.clone());
        }
        if let Some(rest) = all().find(|parameter| parameter.is_rest) {
            names.push(format!("...{}", if names.contains(&rest.name) { "rest" } else { &rest.name }));
        }
        (tags, names.join(", "))
    }

    /// The types of the parameter at `position`, if an object of options is among them.
    fn options(&mut self, overloads: &[Signature], position: usize, templates: &[Reduced]) -> Option<String> {
        let parameters = overloads.iter().filter_map(|overload| overload.parameters.get(position));
        let types: Vec<Type> = parameters.map(|parameter| parameter.annotation.clone()).collect();
        let reduced = self.program.reduce_all(&types, templates, 0);
        let is_options =
            |atom: &Atom| matches!(atom, Atom::Instance(id, given) if given.is_empty() && !self.program.is_class(*id));
        reduced.as_ref()?.iter().any(is_options).then(|| self.annotation(&reduced))?
    }

    fn annotation(&mut self, reduced: &Reduced) -> Option<String> {
        let atoms = reduced.as_ref().filter(|atoms| !atoms.is_empty())?;
        Some(atoms.iter().map(|atom| self.atom(atom)).collect::<Vec<_>>().join("|"))
    }

    fn atom(&mut self, atom: &Atom) -> String {
        match atom {
            Atom::Word(word) => word.clone(),
            Atom::Class(id) => format!("typeof {}", self.name_of(*id)),
            Atom::Instance(id, arguments) => match self.list(arguments) {
                list if list.is_empty() => self.name_of(*id),
                list => format!("{}<{list}>", self.name_of(*id)),
            },
        }
    }

    /// Unknown types are left off the end of a list, and are `?` elsewhere in it.
    fn list(&mut self, types: &[Reduced]) -> String {
        let mut texts: Vec<Option<String>> = types.iter().map(|one| self.annotation(one)).collect();
        while texts.pop_if(|text| text.is_none()).is_some() {}
        texts.iter().map(|text| text.as_deref().unwrap_or("?")).collect::<Vec<_>>().join(", ")
    }
}

fn comment(tags: &[String]) -> String {
    if tags.is_empty() { String::new() } else { format!("/** {} */ ", tags.join(" ")) }
}
