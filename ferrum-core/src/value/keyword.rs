/// Declares an enum of CSS keywords.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $keyword:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {$(
            #[doc = concat!("`", $keyword, "`")]
            $variant,
        )*}

        impl $name {
            /// The keyword.
            pub const fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $keyword),* }
            }

            #[allow(dead_code, reason = "not every kind of keyword is read back")]
            pub(crate) fn from_keyword(keyword: &str) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|known| known.as_str().eq_ignore_ascii_case(keyword))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}
pub(crate) use keywords;

keywords! {
    /// Horizontal alignment. `Start` and `End` follow the [`Direction`], and are written as `left`
    /// or `right`.
    Align { Start "start", Center "center", End "end", Left "left", Right "right", Justify "justify" }
}

keywords! {
    /// Vertical alignment.
    VerticalAlign { Top "top", Middle "middle", Bottom "bottom", Baseline "baseline" }
}

keywords! {
    /// The values of `display` that mail clients agree on.
    Display { None "none", Block "block", Inline "inline", InlineBlock "inline-block", Table "table", TableCell "table-cell" }
}

keywords! {
    /// Upright or italic.
    FontStyle { Normal "normal", Italic "italic" }
}

keywords! {
    /// A line on text.
    TextDecoration { None "none", Underline "underline", LineThrough "line-through" }
}

keywords! {
    /// Whether Outlook treats a line height as exact or as a minimum.
    LineHeightRule { Exactly "exactly", AtLeast "at-least" }
}

keywords! {
    /// The direction in which text runs.
    Direction { Ltr "ltr", Rtl "rtl" }
}

impl Align {
    /// `Start` or `End` as `Left` or `Right`; the others as they are.
    #[must_use]
    pub const fn physical(self, direction: Direction) -> Self {
        match (self, direction) {
            (Self::Start, Direction::Ltr) | (Self::End, Direction::Rtl) => Self::Left,
            (Self::Start, Direction::Rtl) | (Self::End, Direction::Ltr) => Self::Right,
            _ => self,
        }
    }
}

impl Direction {
    /// The direction of a language tag such as `en`, `ar-EG` or `az-Arab`. A script subtag decides
    /// where there is one.
    pub fn of_language(tag: &str) -> Self {
        const LANGUAGES: [&str; 19] = [
            "ar", "arc", "ary", "arz", "azb", "ckb", "dv", "fa", "he", "iw", "ks", "nqo", "prs",
            "ps", "sd", "syr", "ug", "ur", "yi",
        ];
        const SCRIPTS: [&str; 8] = ["adlm", "arab", "aran", "hebr", "nkoo", "rohg", "syrc", "thaa"];
        let among = |list: &[&str], subtag: &str| {
            list.iter().any(|known| known.eq_ignore_ascii_case(subtag))
        };
        let mut subtags = tag.split(['-', '_']);
        let language = subtags.next().unwrap_or_default();
        let is_rtl = match subtags.next() {
            Some(script)
                if script.len() == 4 && script.bytes().all(|byte| byte.is_ascii_alphabetic()) =>
            {
                among(&SCRIPTS, script)
            }
            _ => among(&LANGUAGES, language),
        };
        if is_rtl { Self::Rtl } else { Self::Ltr }
    }

    /// The other direction.
    #[must_use]
    pub const fn reversed(self) -> Self {
        match self {
            Self::Ltr => Self::Rtl,
            Self::Rtl => Self::Ltr,
        }
    }
}

/// Whether a character is of a script that runs right to left.
pub fn is_right_to_left(character: char) -> bool {
    matches!(character,
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}
