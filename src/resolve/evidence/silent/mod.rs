//! Typos that raise no error: in writes, definitions, keys and strings. Where a closed set is known, the name is not in
//! it. Elsewhere the name is an orphan, which nothing else in the project has, beside a twin that is in use.

mod definitions;
mod orphans;
mod reach;
mod search;
mod strings;
mod writes;
