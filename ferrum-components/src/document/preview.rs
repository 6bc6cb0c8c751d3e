use std::sync::OnceLock;

use crate::dsl::*;

/// The most that an inbox shows beside the subject, in characters.
const PREVIEW_LENGTH: usize = 200;

pub(super) static PREVIEW: Preset =
    Preset::new(|_| style!("display: none; max-height: 0; overflow: hidden; mso-hide: all"));

/// The line that an inbox shows beside the subject. It is hidden in the email and left out of the
/// text part. Put it first in a [`Body`]; an [`Email`] takes it as a prop.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let preview = html! { <Preview text="Your order is on its way" /> };
/// ```
#[component]
pub fn Preview(
    /// The text, which is never cut short.
    text: Str,
    /// Whether invisible characters pad it to 200, which keeps the email's first words out of the
    /// inbox. They do by default.
    #[prop(default = true)]
    filler: bool,
    styling: Styling,
) -> Node {
    let filler = filler.then(|| Watch::markup(&text, filler_after)).filter(|it| !it.is_empty());
    html! { <div {..&PREVIEW} {..styling}>{text} {filler.map(Node::dangerously_unescaped)}</div> }
}

/// Clients skip different invisible characters, so there are three in turn. As entities they
/// survive editors and relays that would strip them.
fn filler_after(text: &str) -> &'static str {
    const ENTITIES: [&str; 3] = ["&#8199;", "&#65279;", "&#847;"];
    const PER_LINE: usize = 100;
    static FILLERS: [OnceLock<String>; PREVIEW_LENGTH + 1] = [const { OnceLock::new() }; _];
    let characters = PREVIEW_LENGTH.saturating_sub(text.chars().count());
    if characters == 0 {
        return "";
    }
    FILLERS[characters].get_or_init(|| {
        // A line break among spaces that nobody sees needs no markup to hide it.
        let fold = |index: usize| if index.is_multiple_of(PER_LINE) { "\n" } else { "" };
        (0..characters)
            .flat_map(|index| [fold(index), ENTITIES[index % ENTITIES.len()]])
            .chain([fold(0)])
            .collect()
    })
}
