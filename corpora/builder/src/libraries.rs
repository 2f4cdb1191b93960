//! Compiles the standard libraries' stubs into the tables that the product embeds.

use anyhow::Result;
use meant::Language;
use meant::internals::{FileFacts, Library, extract_declarations, parse};
use rayon::prelude::*;

use crate::compaction::compact;
use crate::manifest::Manifest;
use crate::package::write_model;
use crate::stubs;

/// Rust's primitive types have `impl` blocks but no declaration.
const PRIMITIVES: &str = "bool char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f16 f32 f64 f128";
const GENERIC_PRIMITIVES: &str = "pub struct slice<T> {} pub struct array<T> {} pub struct pointer<T> {}";

/// The declarations of each module of a standard library.
pub fn compile(language: Language, manifest: &Manifest) -> Result<Vec<(String, FileFacts)>> {
    let compile = |mut stub: stubs::Stub| {
        if language == Language::Rust {
            let plain: String = PRIMITIVES.split(' ').map(|name| format!("pub struct {name} {{}}\n")).collect();
            stub.text += &format!("pub mod builtin {{\n{plain}}}\npub mod unnamed {{ {GENERIC_PRIMITIVES} }}\n");
        }
        let mut facts = extract_declarations(&parse(language, &stub.text, None)?);
        compact(&mut facts);
        Ok((stub.module, facts))
    };
    stubs::generate(language, manifest)?.into_par_iter().map(compile).collect()
}

/// The `libraries` step.
pub fn run(manifest: &Manifest) -> Result<()> {
    for &language in &manifest.families {
        write_model(&format!("{}-library.bin", language.id()), &Library::to_bytes(&compile(language, manifest)?)?)?;
    }
    Ok(())
}
