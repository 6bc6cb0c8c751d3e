use cssparser::{Parser, Token};
use ferrum_core::__private::css::inside;

use super::{Piece, replace_pieces};
use crate::lower;

/// How a printed [`Stylesheet`](crate::Stylesheet) spells its colours. Inlining always writes
/// [`Legacy`](Self::Legacy).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorSyntax {
    /// As the sheet has them.
    #[default]
    AsWritten,
    /// Names, `#rgb`, `#rrggbb` and `rgba(0,0,0,0.5)`, which mail clients read. A colour outside
    /// sRGB is clipped.
    Legacy,
    /// `rgb(0 0 0 / 0.5)` and `hsl(0 50% 50%)` for the forms with commas. Others stay as they are.
    Modern,
}

impl ColorSyntax {
    pub(crate) fn respell(self, value: &str) -> String {
        let respell = match self {
            Self::AsWritten => return value.into(),
            Self::Legacy => legacy,
            Self::Modern => modern,
        };
        replace_pieces(value, false, &mut |piece| match piece {
            Piece::Color(css) => respell(css),
            _ => None,
        })
    }
}

fn legacy(css: &str) -> Option<String> {
    if css.starts_with('#') && matches!(css.len(), 4 | 7) {
        return None;
    }
    lower::color(css).map(|color| color.to_string()).or_else(|| {
        // Tailwind 3 writes `rgb(0 0 0 / var(--opacity))`.
        let (name, parts) = call(css)?;
        match parts[..] {
            [a, b, c, "/", alpha] if [a, b, c].iter().all(|it| it.parse::<u8>().is_ok()) => {
                (name == "rgb").then(|| format!("rgba({a},{b},{c},{alpha})"))
            }
            _ => None,
        }
    })
}

fn modern(css: &str) -> Option<String> {
    let (name, parts) = call(css)?;
    // One variable may stand for several channels, commas and all.
    let is_plain = |channels: [&str; 3]| channels.iter().all(|it| !it.contains('('));
    match parts[..] {
        [a, ",", b, ",", c] if is_plain([a, b, c]) => Some(format!("{name}({a} {b} {c})")),
        [a, ",", b, ",", c, ",", alpha] if is_plain([a, b, c]) => {
            Some(format!("{name}({a} {b} {c} / {alpha})"))
        }
        _ => None,
    }
}

/// `rgb` or `hsl`, and each argument and separator.
fn call(css: &str) -> Option<(&'static str, Vec<&str>)> {
    let mut parser = Parser::new(css);
    let name = match &*parser.expect_function().ok()?.to_ascii_lowercase() {
        "rgb" | "rgba" => "rgb",
        "hsl" | "hsla" => "hsl",
        _ => return None,
    };
    let parts = inside(&mut parser, |parser| {
        let next = || {
            parser.skip_whitespace();
            let start = parser.position();
            if matches!(parser.next().ok()?, Token::Function(_)) {
                inside(parser, |_| ());
            }
            Some(parser.slice_from(start))
        };
        std::iter::from_fn(next).collect()
    })?;
    Some((name, parts))
}
