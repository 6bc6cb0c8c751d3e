use ferrum_core::__private::check::Advice;
use ferrum_core::__private::import::JsonLdScript;
use ferrum_core::__private::merge_tags::merge_tag_spans;

use crate::dsl::*;

/// Data for a mail client to act on, such as Gmail's "View order" button, from anywhere in an email.
///
/// The children are the JSON, as text and [`MergeTag`]s. It goes in the head and not in the text
/// part, and is escaped so that nothing in it can end its `<script>` or open a comment. It is not
/// parsed, so write values that readers gave with a JSON library.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let json = r#"{
///     "@context": "https://schema.org",
///     "@type": "EmailMessage",
///     "potentialAction": { "@type": "ViewAction", "name": "View order", "url": "{{order_url}}" }
/// }"#;
/// let email = html! { <Email title="Your order"><JsonLd>{json}</JsonLd></Email> };
/// ```
#[component]
pub fn JsonLd(children: Node) -> Node {
    let mut script = JsonLdScript::default();
    for child in children.as_slice() {
        match child.kind() {
            NodeKind::Text(json) => script.push_json(json),
            NodeKind::MergeTag(text) => {
                let mut copied = 0;
                for tag in merge_tag_spans(text) {
                    script.push_json(&text[copied..tag.start]);
                    copied = tag.end;
                    script.push_tag(&text[tag]);
                }
                script.push_json(&text[copied..]);
            }
            NodeKind::Error(_) => return child.clone(),
            _ => {
                return misuse(Advice::new(
                    "a `<JsonLd>` holds only text and merge tags",
                    "give it JSON as a string",
                ));
            }
        }
    }
    let json = children.text_content();
    let starts_with_tag = || merge_tag_spans(json.trim()).next().is_some_and(|tag| tag.start == 0);
    if !json.trim().starts_with(['{', '[']) && !starts_with_tag() {
        return misuse(Advice::new(
            "a `<JsonLd>` holds a JSON object or array",
            "start it with `{` or `[`, and leave out the `<script>` tag",
        ));
    }
    Node::head(script.into_node())
}
