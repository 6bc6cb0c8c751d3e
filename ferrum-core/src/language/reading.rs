//! Lets a catalog or a bulk run notice the language among any type's props, and choose another. Only serde
//! can see into them, and it passes nothing along.

use std::cell::RefCell;

use super::Languages;

thread_local! {
    static READING: RefCell<Option<LanguageReading>> = const { RefCell::new(None) };
}

/// What was noticed while props were read.
#[derive(Debug, Default)]
pub struct LanguageReading {
    chosen: Option<String>,
    /// Those of the first language among them.
    pub languages: Option<&'static Languages>,
    /// One was unknown, and fell back.
    pub has_unknown: bool,
}

/// Puts back the reading around one, even after a panic.
struct Outer(Option<LanguageReading>);

impl Drop for Outer {
    fn drop(&mut self) {
        if READING.replace(self.0.take()).is_some_and(|inner| inner.has_unknown) {
            LanguageReading::note_unknown();
        }
    }
}

impl LanguageReading {
    /// Does `read`, in which a `chosen` tag takes the place of any that is stored.
    pub fn of<T>(chosen: Option<&str>, read: impl FnOnce() -> T) -> (T, Self) {
        let fresh = Self { chosen: chosen.map(Into::into), ..Self::default() };
        let _outer = Outer(READING.replace(Some(fresh)));
        let value = read();
        let noticed = READING.with_borrow(|reading| {
            reading.as_ref().map(|it| Self { chosen: None, ..*it }).unwrap_or_default()
        });
        (value, noticed)
    }

    /// Says that a language has fallen back.
    pub fn note_unknown() {
        READING.with_borrow_mut(|reading| reading.iter_mut().for_each(|it| it.has_unknown = true));
    }

    /// The place of the language that a stored tag stands for.
    pub fn stored(languages: &'static Languages, tag: &str) -> usize {
        READING.with_borrow_mut(|reading| {
            let Some(reading) = reading else { return (languages.find)(tag).unwrap_or(0) };
            let found = (languages.find)(reading.chosen.as_deref().unwrap_or(tag));
            reading.languages.get_or_insert(languages);
            reading.has_unknown |= found.is_none();
            found.unwrap_or(0)
        })
    }
}
