//! A thing that a client may lack, and how much that matters.

use std::fmt;

use crate::Rule;

/// In the order of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Property,
    Display,
    Function,
    Unit,
    AtRule,
    Media,
    Pseudo,
    Element,
    Image,
}

/// The name is in lower case.
#[derive(Clone, Copy)]
pub(super) struct Feature<'a>(pub(super) Kind, pub(super) &'a str);

/// The properties that arrange a flex or grid box, or place a positioned one.
pub(super) const ARRANGING: [&str; 19] = [
    "align-items",
    "bottom",
    "column-count",
    "column-gap",
    "columns",
    "flex-direction",
    "flex-wrap",
    "gap",
    "grid-template",
    "grid-template-areas",
    "grid-template-columns",
    "grid-template-rows",
    "inset",
    "justify-content",
    "left",
    "right",
    "row-gap",
    "top",
    "z-index",
];

impl Feature<'_> {
    /// The rule, and the rest of the message.
    pub(super) fn consequence(self) -> (Rule, &'static str, &'static str) {
        match (self.0, self.1) {
            (Kind::Display, _) => (
                Rule::ClientLayout,
                "so the layout falls apart there",
                "use `<Row>` and `<Column>`, or a table",
            ),
            (Kind::Property, name)
                if ["position", "float"].contains(&name) || ARRANGING.contains(&name) =>
            {
                (
                    Rule::ClientLayout,
                    "so things land in the wrong place there",
                    "use `<Row>` and `<Column>`, or a table, and padding",
                )
            }
            (Kind::Function, name) if name.ends_with("gradient") => (
                Rule::ClientStyle,
                "so it looks plainer there",
                "set a `background-color` beneath it",
            ),
            (Kind::Function | Kind::Unit, _) => (
                Rule::ClientContent,
                "so the declaration is lost there",
                "declare a plain value before it",
            ),
            (Kind::Element, "link") => (
                Rule::ClientContent,
                "so its styles are lost there",
                "inline them with a `Stylesheet`, or load a font with `<Font>`",
            ),
            (Kind::Element, _) => (
                Rule::ClientContent,
                "so its content is lost there",
                "use an image or a link to a web page",
            ),
            (Kind::Image, _) => {
                (Rule::ClientContent, "so the image is missing there", "use PNG, JPEG or GIF")
            }
            _ => (
                Rule::ClientStyle,
                "so the email looks plainer there",
                "see that it reads well without, then allow this rule",
            ),
        }
    }
}

impl fmt::Display for Feature<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.1;
        match self.0 {
            Kind::Property => write!(f, "`{name}`"),
            Kind::Display => write!(f, "`display: {name}`"),
            Kind::Function => write!(f, "`{name}()`"),
            Kind::Unit => write!(f, "the unit `{name}`"),
            Kind::AtRule => write!(f, "`@{name}`"),
            Kind::Media => write!(f, "`@media ({name})`"),
            Kind::Pseudo => write!(f, "`:{name}`"),
            Kind::Element => write!(f, "`<{name}>`"),
            Kind::Image => write!(f, "a `.{name}` image"),
        }
    }
}
