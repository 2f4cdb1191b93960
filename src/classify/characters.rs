//! The characters that models are trained on and asked about.

use serde::{Deserialize, Serialize};

/// The tokens of a character model for `text`, to be given to [`Trainer::add_sentence`](crate::ngram::Trainer).
///
/// Letters are in lower case and every digit is `0`. A run of white space is one space, or one line feed if it holds
/// a line break. No character comes more than three times in a row.
pub fn characters(text: &str) -> impl Iterator<Item = String> + use<> {
    Reading::Everything.symbols(text).into_iter().map(String::from)
}

/// Which characters of a text are evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reading {
    Everything,
    /// Punctuation, numbers and line breaks say more about where a text is from than about its spoken language.
    Words,
}

impl Reading {
    pub fn symbols(self, text: &str) -> Vec<char> {
        let edge = (self == Reading::Words).then_some(' ');
        let mut symbols: Vec<char> = Vec::with_capacity(text.len() + 2);
        for symbol in edge.into_iter().chain(text.chars().map(|c| self.symbol(c))).chain(edge) {
            match (&mut symbols[..], symbol) {
                ([.., last @ ' '], '\n') => *last = '\n',
                ([.., ' ' | '\n'], ' ' | '\n') => {}
                ([.., a, b, c], _) if [*a, *b, *c] == [symbol; 3] => {}
                _ => symbols.push(symbol),
            }
        }
        symbols
    }

    fn symbol(self, c: char) -> char {
        match c {
            // Romanian is written with either form of these.
            'ș' | 'Ș' => 'ş',
            'ț' | 'Ț' => 'ţ',
            _ if c.is_alphabetic() => c.to_lowercase().next().unwrap_or(c),
            '\'' | '’' => '\'',
            _ if self == Reading::Words => ' ',
            '\n' | '\r' => '\n',
            '0'..='9' => '0',
            _ if c.is_whitespace() => ' ',
            _ => c,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layout_case_and_digits_are_levelled() {
        assert_eq!(characters("Ä  =\t12; \r\n\r\n    -------").collect::<String>(), "ä = 00;\n---");
        assert_eq!(String::from_iter(Reading::Words.symbols("L’an 2000,\nenfin!")), " l'an enfin ");
    }
}
