//! Closed classes of English words.

/// Words in lower case, with a blank between them.
#[derive(Clone, Copy)]
pub struct Words(pub &'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.split(' ').any(|member| member == word)
    }
}

pub const DETERMINERS: Words = Words("a an the each every any no its their our your my");
pub const OBJECT_PRONOUNS: Words = Words("it them this that these those one us you me him her itself themselves");
pub const CONJUNCTIONS: Words = Words("and but or so because since otherwise else though although while");
