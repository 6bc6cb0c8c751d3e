//! Looks for anything that can run code in rendered HTML, with a parser that is not ours. The fuzz
//! targets use it too.

use scraper::{Html, Node};

/// The first harmful thing that a browser, or Outlook with every conditional open, would see.
pub(crate) fn find(html: &str) -> Option<String> {
    let opened = html.replace("<!--[if ", "<![if ").replace("<![endif]-->", "<![endif]>");
    [html, &opened].into_iter().find_map(|view| {
        Html::parse_document(view).tree.values().filter_map(Node::as_element).find_map(in_element)
    })
}

fn in_element(element: &scraper::node::Element) -> Option<String> {
    let name = element.name();
    let is_data = element.attrs().eq([("type", "application/ld+json")]);
    let is_harmful = name == "script" && !is_data
        || ["iframe", "object", "embed", "base", "frame", "applet"].contains(&name)
        || element.attrs().any(|(attribute, value)| {
            let value: String =
                value.to_lowercase().chars().filter(|it| !"\t\n\r".contains(*it)).collect();
            let value = value.trim_start_matches(|it| it <= ' ');
            match attribute {
                "href" | "src" | "action" | "background" => {
                    ["javascript:", "vbscript:", "data:text"].iter().any(|it| value.starts_with(it))
                }
                "style" => value.contains(":expression(") || value.contains(":url(javascript:"),
                "http-equiv" => name == "meta" && value == "refresh",
                _ => attribute.starts_with("on") && attribute.len() > 2 && !value.is_empty(),
            }
        });
    is_harmful.then(|| format!("{element:?}"))
}
