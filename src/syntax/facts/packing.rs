//! The facts as bytes, with nothing left out. Every field and variant is listed, so a new one must be added here.

use super::*;
use crate::stored::{Packed, Packer, Sections, Unpacker, packed};

packed! {
    struct ScopeId(number)
    struct BindingId(number)
    struct ExprId(number)
    struct ClassId(number)
    struct FunctionId(number)
    struct Namespace(bits)
    struct Scope { kind, parent, globs, open, generated, is_reflected }
    struct Binding { name, scope, kind, namespace, value, annotated, span, visible_from, definition, is_published }
    struct Class { name, kind, scope, bases, type_parameters }
    struct Function {
        parameters, type_parameters, returns, takes_receiver, is_class_method, is_async, is_property, is_wrapped,
    }
    struct Parameter { name, kind, is_optional, value, span }
    struct Impl { self_type, implements, scope }
    struct Reference { name, span, expr, scope, usage, imports, guarded, is_caught, slot, sort }
    struct LooseName { name, span, scope, subject, position }
    struct Passage { span, kind }
    struct Repair { span, keywords }
    struct Loading { edits_search_path, extends_package, registers_modules, module_folders, import_starts }
}

packed! {
    enum ScopeKind { Module, Class(class), Impl, Function, Comprehension, Block, Generics }
    enum BindingKind {
        Variable, Parameter, Receiver, Constant, Function, Class, TypeAlias, TypeParameter, Module, Import, Field,
        Macro, Label,
    }
    enum ClassKind { Class, Record, Enum, Variant(of), Trait, Object }
    enum ParameterKind { Positional, PositionalOrKeyword, Keyword, Rest, RestKeywords }
    enum Expr {
        Unknown,
        Nothing,
        Name { name, scope, namespace, at },
        Builtin(name),
        Member { of, name, called },
        Item { of, name },
        Module { name, scope },
        Submodule { of, name },
        ModuleFile { name, scope, path },
        InlineModule(scope),
        Class(class),
        Function(function),
        TypeParameter { name, scope },
        Instance(of),
        Apply { of, arguments },
        Associated { name, value },
        Alias { parameters, body },
        Callable { parameters, returns },
        Call { callee, arguments },
        Argument { callee, name },
        ClosureParameter { callee, argument, index },
        Destructured { pattern, subject, name },
        Union(alternatives),
        Tuple(items),
        Nth(of, index),
        Element(of),
        Await(of),
        Try(of),
        Dereference(of),
        Super(class),
    }
    enum Sort { Any, Class, Trait, Component }
    enum Slot { Declared(value), Position { callee, position }, Keyword { callee, name } }
    enum Usage { Read, Write, Call(arguments), Receiver(member), Type, Test, Shorthand }
    enum Position {
        Written(receiver), WrittenAmong(names), Key, Property(slot), ElementAttribute, Attribute, MemberOf(value), Export,
        Placeholder(names), OneOf(names), Compared, Passed, Choice, Event, Encoding,
    }
    enum PassageKind { Comment, Docstring, String }
}

impl Packed for Span {
    #[inline]
    fn pack(&self, to: &mut Packer) {
        if *self == Span::default() {
            return to.number(0);
        }
        to.number(u64::from(self.end.wrapping_sub(self.start)) + 1);
        to.offset(self.start);
    }

    #[inline]
    fn unpack(from: &mut Unpacker) -> Option<Span> {
        let Some(length) = from.number()?.checked_sub(1) else { return Some(Span::default()) };
        from.offset().map(|start| Span { start, end: start.wrapping_add(length as u32) })
    }
}

/// The sections of packed facts, in order. The first is the caller's.
#[derive(Clone, Copy)]
pub enum Part {
    Counts,
    ProseWords,
    TokenTexts,
    /// All else that other files may look at.
    Declarations,
    /// What only the check of the file itself needs.
    Body,
}

/// Sorts all the other fields of the facts and of their words into the declarations and the body.
macro_rules! parts {
    (declarations: $($declared:ident),*; words: $($word:ident),*; body: $($own:ident),*;) => {
        impl FileFacts {
            /// Adds the sections from [`Part::ProseWords`] on.
            pub fn pack(&self, packer: &mut Packer) {
                let FileFacts {
                    language, tokens: Tokens { texts, starts }, words: Words { in_prose, $($word),* },
                    order: _, hashes: _, scope_starts: _, $($declared,)* $($own),*
                } = self;
                packer.section(|to| in_prose.pack(to));
                packer.section(|to| texts.pack(to));
                packer.section(|to| {
                    language.pack(to);
                    $($declared.pack(to);)*
                    $($word.pack(to);)*
                });
                packer.section(|to| {
                    starts.len().pack(to);
                    starts.iter().for_each(|&start| to.offset(start));
                    $($own.pack(to);)*
                });
            }

            /// The facts with no tokens and no body.
            pub fn unpack_declarations(sections: &Sections) -> Option<FileFacts> {
                let mut from = sections.get(Part::Declarations as usize)?;
                let mut facts = FileFacts::new(from.next()?);
                $(facts.$declared = from.next()?;)*
                $(facts.words.$word = from.next()?;)*
                facts.index();
                Some(facts)
            }

            pub fn unpack(sections: &Sections) -> Option<FileFacts> {
                let mut facts = FileFacts::unpack_declarations(sections)?;
                facts.words.in_prose = sections.get(Part::ProseWords as usize)?.next()?;
                facts.tokens.texts = sections.get(Part::TokenTexts as usize)?.next()?;
                let mut from = sections.get(Part::Body as usize)?;
                facts.tokens.starts = from.list(Unpacker::offset)?;
                $(facts.$own = from.next()?;)*
                Some(facts)
            }
        }
    };
}

parts! {
    declarations: scopes, bindings, exprs, classes, functions, impls, aliases, exported_values, is_module,
        imports_macros, has_syntax_errors, is_legacy, loading;
    words: counts, quoted, in_macros, assigned, extended, globals, probed, doubtful;
    body: references, loose_names, passages, repairs;
}
