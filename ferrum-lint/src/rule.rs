use crate::Severity;
use crate::unknown::by_name;

macro_rules! rules {
    ($($rule:ident $name:literal $severity:ident $finds:literal,)*) => {
        /// One thing that the linter looks for. It displays as, and parses from, its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!("`", $name, "`: ", $finds, ".")] $rule,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Rule] = &[$(Self::$rule),*];

            /// The name, such as `alt-missing`, which never changes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$rule => $name),* }
            }

            /// How bad its findings are, unless it is denied.
            pub fn severity(self) -> Severity {
                match self { $(Self::$rule => Severity::$severity),* }
            }

            /// What it finds, as a phrase of Markdown.
            pub fn description(self) -> &'static str {
                match self { $(Self::$rule => $finds),* }
            }
        }
    };
}

rules! {
    LinkEmpty "link-empty" Error "a link to nothing, or to `#`",
    LinkNoScheme "link-no-scheme" Error "a link with no scheme, unless it starts with a merge tag or is a `#name`",
    LinkShortener "link-shortener" Warning "a link through a public URL shortener",
    LinkMismatch "link-mismatch" Warning "a label that shows one host on a link to another",
    LinkAroundTable "link-around-table" Error "a link that holds a table",
    ButtonMailto "button-mailto" Warning "a `mailto:` link drawn as a button",
    UrlInsecure "url-insecure" Warning "an `http:` link or image",
    UrlLocal "url-local" Error "a link or an image on `localhost` or a private network",
    UrlEscapedTwice "url-escaped-twice" Error "`&amp;` in a URL that has yet to be escaped, or `%2520` and the like in its path",
    AltMissing "alt-missing" Error "an image with no `alt`, or with an empty one when it is all of a link",
    AltMeaningless "alt-meaningless" Warning "an `alt` that is a file's name, or a word such as \"image\"",
    ImageNoWidth "image-no-width" Warning "an image with neither a `width` nor a `height` attribute",
    ImageRelative "image-relative" Error "an image whose URL is empty or relative",
    ImageData "image-data" Error "an image in a `data:` URL",
    ImageSvg "image-svg" Error "an SVG image",
    PreviewMissing "preview-missing" Warning "a document that does not start with hidden preview text",
    TitleMissing "title-missing" Warning "a document with no title of its own",
    LangMissing "lang-missing" Warning "a document with no `lang`",
    WidthUnlimited "width-unlimited" Warning "a document with most of its text in nothing that has a greatest width",
    TablesTooDeep "tables-too-deep" Warning "tables nested more than 8 deep",
    SizeNearLimit "size-near-limit" Warning "HTML of 90 KB or more",
    SizeOverLimit "size-over-limit" Error "HTML of more than 102 KB",
    StyleTooLarge "style-too-large" Error "more than 16 KB in all the `<style>` elements",
    ClassStripped "class-stripped" Warning "a class name that needs escapes in CSS",
    LongWord "long-word" Warning "more than 40 characters with nowhere to break, where no style lets them",
    Contrast "contrast" Warning "text below WCAG AA, in light or in dark mode",
    HeadingSkipped "heading-skipped" Warning "a heading more than one level below the one before",
    LinkVague "link-vague" Warning "a label such as \"click here\"",
    TableNoRole "table-no-role" Warning "a table with neither a `role` nor header cells",
    TextTiny "text-tiny" Warning "text smaller than 12 px",
    Shouting "shouting" Warning "a subject in capitals, or four such words in a row",
    Exclamations "exclamations" Warning "`!!` in the subject, or `!!!` in the text",
    MostlyImages "mostly-images" Warning "images as large as 600 × 250 px in all, with under 200 letters of text",
    SpamPhrase "spam-phrase" Warning "a stock phrase such as \"100% free\"",
    UnsubscribeMissing "unsubscribe-missing" Error "marketing mail with no link to unsubscribe",
    ClientLayout "client-layout" Error "CSS that a chosen client lacks, and that the layout depends on: flex, grid, `position`",
    ClientContent "client-content" Warning "an element, an image format or a value that a chosen client lacks, with no fallback",
    ClientStyle "client-style" Note "CSS that a chosen client lacks, and that only decorates: round corners, shadows, `:hover`",
    PlaceholderUnfilled "placeholder-unfilled" Warning "text written in Rust that looks like a `format!` placeholder, such as `{name}`",
    ContrastRecolored "contrast-recolored" Warning "text that Thunderbird's dark theme leaves with a contrast under 3",
}

by_name!(Rule, "lint rule");
