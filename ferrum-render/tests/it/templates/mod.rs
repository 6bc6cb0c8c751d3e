//! Templates, compiled and exported. The engines that judge an export are in `e2e/templates`.

mod compiling;
mod differential;
mod exports;
mod generated;

use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::support::longest_line;

/// The page without its folds. White space inside a tag, a title or CSS is all that may differ.
fn unfolded(html: &str) -> String {
    let (mut out, mut in_tag, mut quote) = (String::new(), false, None);
    let html = html.replace("<span\n></span>", "");
    for (at, character) in html.char_indices() {
        let collapses = || match quote {
            Some(open) => html[..open].ends_with("style="),
            None => {
                in_tag
                    || html[..at].rsplit_once('<').is_some_and(|(_, tag)| {
                        tag.starts_with("title") || tag.starts_with("style")
                    })
            }
        };
        match character {
            '\n' if collapses() => continue,
            ' ' if in_tag && quote.is_none() => continue,
            '"' if in_tag => quote = quote.xor(Some(at)),
            '<' | '>' if quote.is_none() => in_tag = character == '<',
            _ => {}
        }
        out.push(character);
    }
    out
}

/// Holds each way to render `email` to what its tree gives, and returns whether that is no error.
#[track_caller]
fn assert_same(renderer: &Renderer, email: &impl Component, case: &str) -> bool {
    let tree = email.render();
    let (html, text) = (renderer.render_html(&tree), renderer.render_text(&tree));
    let both = renderer.render(email);
    assert_eq!(both.as_ref().err(), html.as_ref().err().or(text.as_ref().err()), "{case}");
    assert_eq!(renderer.render_text(email), text, "{case}");
    let mut pages = vec![
        (renderer.render_html(email), html.clone()),
        (renderer.render_fragment(email), renderer.render_fragment(&tree)),
    ];
    if let Ok(both) = &both {
        assert_eq!((Ok(&both.text), &both.subject), (text.as_ref(), &email.subject()), "{case}");
        pages.push((Ok(both.html.clone()), html));
    }
    for pair in pages {
        let (Ok(compiled), Ok(tree)) = &pair else {
            assert_eq!(pair.0, pair.1, "{case}");
            continue;
        };
        assert_eq!(unfolded(compiled), unfolded(tree), "{case}");
        assert!(longest_line(compiled) <= longest_line(tree).max(998), "{case}\n{compiled}");
    }
    both.is_ok()
}
