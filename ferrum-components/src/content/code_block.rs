use std::sync::LazyLock;

use super::code::code_style;
use crate::dsl::*;

const TAB_WIDTH: usize = 4;

static LISTING: Preset = Preset::new(|cx| {
    let theme = cx.theme();
    let style =
        cell_style(cx).merge(code_style(cx)).merge(style!("direction: ltr; text-align: left"));
    style.padding(theme.space(2.0)).border_radius(theme.radius())
});

/// Browsers and webmail give `<code>` a font, a size and a colour of their own.
static INHERIT: Preset = Preset::new(|cx| {
    Style::new().font_family(cx.font()).font_size(cx.font_size()).color(cx.color())
});

/// Lines of code. They keep their indentation and blank lines in every client, and long ones wrap.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let sample = html! { <CodeBlock language="rust" code="fn main() {\n    run();\n}" /> };
/// ```
#[component]
pub fn CodeBlock(
    /// The code.
    code: Str,
    /// The language's name or file extension. With the `highlight` feature, up to 20 KB of code in
    /// a language that syntect knows takes the theme's colours.
    language: Option<Str>,
    styling: Styling,
) -> Node {
    let code =
        code.strip_suffix('\n').map_or(&*code, |code| code.strip_suffix('\r').unwrap_or(code));
    let mut spacing = Spacing::default();
    let lines = html! {
        for (piece, preset) in pieces(code, language.as_deref()) {
            match preset {
                Some(preset) => <span {..preset}>{spacing.keep(piece)}</span>,
                None => {spacing.keep(piece)},
            }
        }
    };
    html! {
        {Node::text_only(html! { <pre>{code}</pre> })}
        {Node::html_only(panel(&LISTING, styling, html! { <code {..&INHERIT}>{lines}</code> }))}
    }
}

/// The code in pieces, each with its colour if it has one.
fn pieces<'a>(code: &'a str, language: Option<&str>) -> Vec<(&'a str, Option<&'static Preset>)> {
    #[cfg(feature = "highlight")]
    if let Some(pieces) = language.and_then(|language| super::highlight::pieces(code, language)) {
        return pieces;
    }
    let _ = language;
    vec![(code, None)]
}

/// Outlook ignores `white-space`, so line breaks are tags, and a space that HTML would collapse is
/// a no-break one.
#[derive(Default)]
struct Spacing {
    column: usize,
    is_after_word: bool,
}

impl Spacing {
    fn keep(&mut self, code: &str) -> Node {
        static LINE_BREAK: LazyLock<Node> = LazyLock::new(|| html! { <br /> });
        let (mut nodes, mut text) = (Node::empty(), String::new());
        for character in code.chars().filter(|character| *character != '\r') {
            let width = if character == '\t' { TAB_WIDTH - self.column % TAB_WIDTH } else { 1 };
            self.column += width;
            match character {
                '\n' => {
                    nodes.extend([Node::text(std::mem::take(&mut text)), LINE_BREAK.clone()]);
                    *self = Self::default();
                }
                ' ' | '\t' => {
                    for _ in 0..width {
                        text.push(if std::mem::take(&mut self.is_after_word) {
                            ' '
                        } else {
                            '\u{a0}'
                        });
                    }
                }
                _ => {
                    text.push(character);
                    self.is_after_word = true;
                }
            }
        }
        nodes.push(text);
        nodes
    }
}
