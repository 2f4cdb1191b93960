//! Builds the models and tables that `meant` embeds.
//!
//! `cargo run -p meant-corpora -- [STEP...]` runs the steps that are named, or all of them.

mod compaction;
mod conditions;
mod detection;
mod edit_costs;
mod english;
mod fetch;
mod libraries;
mod manifest;
mod network;
mod notices;
mod package;
mod ranker;
mod stubs;
mod typos;
mod usage;
mod word_choice;

use anyhow::{Context, Result, ensure};

use manifest::Manifest;

type Step = fn(&Manifest) -> Result<()>;

/// Every step, in the order of a full build.
const STEPS: &[(&str, Step)] = &[
    // One line a step. A step may use what those above it wrote.
    ("fetch", fetch::run),
    ("edit-costs", edit_costs::run),
    ("programming-languages", detection::programming),
    ("spoken-languages", detection::spoken),
    ("notices", notices::run),
    ("stubs", stubs::run),
    ("libraries", libraries::run),
    ("conditions", conditions::run),
    ("usage", usage::run),
    ("english", english::build_model),
    ("english-misspellings", english::sort_misspellings),
    ("english-weights", english::fit_weights),
    ("word-context", word_choice::train_context),
    ("word-choice", word_choice::fit_judge),
    ("ranker", ranker::run),
];

fn main() -> Result<()> {
    meant::correct::allow_stale_ranker();
    rayon::ThreadPoolBuilder::new().stack_size(meant::internals::STACK_BYTES).build_global()?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some("pin") => fetch::pin(&arguments[1..]),
        Some("add-language") => detection::add_language(&arguments[1..]),
        Some("ablate") => ranker::ablate(),
        Some("-h" | "--help") => {
            println!("{}", usage());
            Ok(())
        }
        _ => run_steps(&arguments),
    }
}

fn run_steps(arguments: &[String]) -> Result<()> {
    let mut manifest = Manifest::load()?;
    let names = match arguments {
        [flag, id, names @ ..] if flag == "--family" => {
            manifest.families.retain(|family| family.id() == id);
            ensure!(!manifest.families.is_empty(), "`{id}` has no tables of its own");
            names
        }
        _ => arguments,
    };
    let find = |name: &String| {
        STEPS.iter().find(|step| step.0 == name).with_context(|| format!("there is no step `{name}`\n{}", usage()))
    };
    let steps: Vec<_> =
        if names.is_empty() { STEPS.iter().collect() } else { names.iter().map(find).collect::<Result<_>>()? };
    for (name, step) in steps {
        eprintln!("== {name}");
        step(&manifest).with_context(|| format!("the step `{name}` failed"))?;
    }
    Ok(())
}

fn usage() -> String {
    let names: Vec<&str> = STEPS.iter().map(|step| step.0).collect();
    format!(
        "usage: meant-corpora [--family ID] [STEP...]\n       meant-corpora ablate\n       meant-corpora add-language ID\n       {}\nsteps: {}",
        fetch::PIN_USAGE,
        names.join(" ")
    )
}
