//! The case conventions of `rename_all`, which give the same names as serde's.

#[derive(Clone, Copy)]
pub struct Case {
    /// What stands between words; `None` for `lowercase` and `UPPERCASE`, which keep the name's own.
    separator: Option<&'static str>,
    letters: Letters,
}

#[derive(Clone, Copy, PartialEq)]
enum Letters {
    Lower,
    Upper,
    Pascal,
    Camel,
}

pub const CASES: [(&str, Case); 8] = [
    ("lowercase", Case { separator: None, letters: Letters::Lower }),
    ("UPPERCASE", Case { separator: None, letters: Letters::Upper }),
    ("PascalCase", Case { separator: Some(""), letters: Letters::Pascal }),
    ("camelCase", Case { separator: Some(""), letters: Letters::Camel }),
    ("snake_case", Case { separator: Some("_"), letters: Letters::Lower }),
    ("SCREAMING_SNAKE_CASE", Case { separator: Some("_"), letters: Letters::Upper }),
    ("kebab-case", Case { separator: Some("-"), letters: Letters::Lower }),
    ("SCREAMING-KEBAB-CASE", Case { separator: Some("-"), letters: Letters::Upper }),
];

impl Case {
    /// Renames a field, whose name is taken to be in snake case.
    pub fn field(self, name: &str) -> String {
        let separator = self.separator.unwrap_or("_");
        match self.letters {
            Letters::Lower => name.replace('_', separator),
            Letters::Upper => name.replace('_', separator).to_ascii_uppercase(),
            Letters::Pascal | Letters::Camel => {
                let words = name.split('_').map(|word| with_initial(word, str::make_ascii_uppercase));
                self.variant(&words.collect::<String>())
            }
        }
    }

    /// Renames a variant, whose name is taken to be in Pascal case.
    pub fn variant(self, name: &str) -> String {
        let mut separated = String::new();
        for (at, c) in name.char_indices() {
            match self.separator {
                Some(separator) if c == '_' && !separator.is_empty() => separated += separator,
                Some(separator) if at > 0 && c.is_uppercase() => {
                    separated.extend(separator.chars().chain([c]))
                }
                _ => separated.push(c),
            }
        }
        match self.letters {
            Letters::Lower => separated.to_ascii_lowercase(),
            Letters::Upper => separated.to_ascii_uppercase(),
            Letters::Pascal => separated,
            Letters::Camel => with_initial(&separated, str::make_ascii_lowercase),
        }
    }
}

fn with_initial(word: &str, change: fn(&mut str)) -> String {
    let mut word = word.to_owned();
    word.get_mut(..1).map(change);
    word
}
