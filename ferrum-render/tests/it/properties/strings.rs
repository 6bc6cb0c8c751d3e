//! Any string comes back as that string or is refused, and adds nothing to the document.

use cssparser::{Delimiter, ParseError, Parser, Token};
use ferrum_components::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::{TestCaseResult, TestRunner};
use scraper::ElementRef;

use super::{awkward_string, seeded};
use crate::support::*;

fn is_uncarriable(text: &str) -> bool {
    text.contains(|c| matches!(c, '\0' | '\u{80}'..='\u{9f}'))
}

struct Read {
    text: String,
    attributes: Vec<(String, String)>,
}

/// Reads back a tree of one element. `None` if it is refused. Panics if the output holds any other
/// element, or if the same tree can get out of an Outlook comment.
fn read(element: impl Component) -> Option<Read> {
    let tree = html! { <main>{&element}</main> {outlook(&element)} <hr /> };
    let document = scraper::Html::parse_document(&compact().render_html(&tree).ok()?);
    let root = document.root_element();
    let elements: Vec<ElementRef> = root.descendent_elements().collect();
    let [_html, _head, _body, main, element, last] = elements[..] else {
        panic!("{}", root.html())
    };
    assert_eq!((main.value().name(), last.value().name()), ("main", "hr"));
    let text: String = element.text().collect();
    assert_eq!(root.text().collect::<String>(), text);
    let attributes = element.value().attrs().map(|(name, value)| (name.into(), value.into()));
    Some(Read { text, attributes: attributes.collect() })
}

/// The values between a first and a last declaration, by property.
fn read_css(style: Style) -> Option<Vec<(String, String)>> {
    let style = style!("mso-first: 1").merge(style).merge(style!("mso-last: 1"));
    let Read { attributes, .. } = read(html! { <p style={style} /> })?;
    let [(_, css)] = &attributes[..] else { panic!("{attributes:?}") };
    assert!(!runs_code(&mut Parser::new(css)), "{css}");
    let (mut parser, mut declarations) = (Parser::new(css), Vec::new());
    while !parser.is_exhausted() {
        let declaration = parser.parse_until_after(Delimiter::Semicolon, |parser| {
            let name = parser.expect_ident()?.to_string();
            parser.expect_colon()?;
            let start = parser.position();
            while parser.next().is_ok() {}
            Ok::<_, ParseError<()>>((name, parser.slice_from(start).to_owned()))
        });
        declarations.push(declaration.expect(css));
    }
    assert_eq!(declarations.remove(0).0, "mso-first", "{css}");
    assert_eq!(declarations.pop().expect(css).0, "mso-last", "{css}");
    Some(declarations)
}

fn runs_code(parser: &mut Parser) -> bool {
    while let Ok(token) = parser.next().cloned() {
        let is_url = matches!(&token, Token::Function(name) if name.eq_ignore_ascii_case("url"));
        let found = match token {
            Token::UnquotedUrl(url) => is_script(&url),
            Token::Function(name) if name.eq_ignore_ascii_case("expression") => true,
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock => {
                let inside = parser.parse_nested_block(|parser| {
                    let found = match is_url {
                        true => parser.expect_string().is_ok_and(|url| is_script(url)),
                        false => runs_code(parser),
                    };
                    while parser.next().is_ok() {}
                    Ok::<_, ParseError<()>>(found)
                });
                inside.unwrap()
            }
            _ => false,
        };
        if found {
            return true;
        }
    }
    false
}

/// By the URL standard.
fn is_script(url: &str) -> bool {
    let url = url.trim_start_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
    url.to_ascii_lowercase().starts_with("javascript:")
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn in_text(first in awkward_string(), second in awkward_string()) {
        let whole = format!("{first}{second}");
        for tag in [Tag::P, Tag::PRE, Tag::TITLE, Tag::TEXTAREA] {
            let read = read(Element::new(tag).with_child(&first).with_child(&second));
            prop_assert_eq!(read.map(|it| it.text), Some(whole.clone()).filter(|it| !is_uncarriable(it)));
        }
    }


    #[test]
    fn in_an_attribute(value in awkward_string()) {
        let expected = (!is_uncarriable(&value)).then(|| vec![("title".to_owned(), value.clone())]);
        prop_assert_eq!(read(html! { <p title={value} /> }).map(|it| it.attributes), expected);
    }






    #[test]
    fn as_a_font(name in awkward_string()) {
        let declarations = read_css(Style::new().font_family([&name])).unwrap();
        let [(_, value)] = &declarations[..] else { panic!("{declarations:?}") };
        let read = Parser::new(value).expect_string().map_or(value.clone(), |it| it.to_string());
        prop_assert_eq!(read, name.replace('\0', "\u{fffd}"));
    }

}

/// Runs a property that holds trivially of a refused input. It calls `accept` for each that is not,
/// and that has to happen for at least one case in twenty.
fn accepted_often<S: Strategy>(
    inputs: S,
    property: impl Fn(S::Value, &dyn Fn()) -> TestCaseResult,
) {
    let (accepted, cases) = (std::cell::Cell::new(0), seeded().cases);
    let accept = || accepted.set(accepted.get() + 1);
    TestRunner::new(seeded()).run(&inputs, |input| property(input, &accept)).unwrap();
    assert!(accepted.get() >= cases / 20, "only {} of {cases} were accepted", accepted.get());
}

#[test]
fn in_a_style_element() {
    accepted_often(awkward_string(), |css, accept| {
        if let Some(read) = read(html! { <style>{&css}</style> }) {
            accept();
            prop_assert_eq!(read.text, css.replace("\r\n", "\n").replace('\r', "\n"));
        }
        Ok(())
    });
}

#[test]
fn in_a_url() {
    accepted_often(awkward_string(), |url, accept| {
        if let Some(read) = read(html! { <a href={&url} /> }) {
            accept();
            prop_assert!(!is_script(&url));
            prop_assert_eq!(read.attributes, [("href".to_owned(), url)]);
        }
        Ok(())
    });
}

#[test]
fn in_a_merge_tag() {
    accepted_often((awkward_string(), awkward_string()), |(inside, outside), accept| {
        for text in [format!("<%{inside}%>{outside}"), format!("{outside}{{{{{inside}}}}}")] {
            let tag = MergeTag::new(text);
            if let Some(read) = read(html! { <p title={tag.clone()}>{tag}</p> }) {
                accept();
                prop_assert_eq!(read.attributes.len(), 1);
            }
        }
        Ok(())
    });
}

#[test]
fn as_a_name() {
    accepted_often(awkward_string(), |name, accept| {
        let name = format!("x{name}");
        if let Some(read) = read(Element::new(&name).with_attr(&name, "1")) {
            accept();
            prop_assert_eq!(read.attributes, [(name.to_ascii_lowercase(), "1".to_owned())]);
        }
        if let Some(declarations) = read_css(Style::new().set(&name, "1")) {
            accept();
            prop_assert_eq!(declarations, [(name.to_ascii_lowercase(), "1".to_owned())]);
        }
        Ok(())
    });
}

#[test]
fn as_a_css_value() {
    accepted_often(awkward_string(), |value, accept| {
        for property in ["color", "width", "font-family", "background", "mso-any"] {
            if let Some(declarations) = read_css(Style::new().set(property, &value)) {
                accept();
                prop_assert!(!declarations.is_empty());
                prop_assert!(declarations.iter().all(|(name, _)| name == property));
            }
        }
        Ok(())
    });
}

#[test]
fn in_a_whole_style() {
    accepted_often(awkward_string(), |value, accept| {
        if let Ok(style) = format!("mso-any:{value}").parse::<Style>() {
            let names = style
                .declarations()
                .iter()
                .filter(|it| !it.is_important() && !it.property().is_custom());
            let names: Vec<_> = names.map(|it| it.property().to_string()).collect();
            let normal = style.declarations().iter().filter(|it| !it.is_important());
            if let Some(read) = read_css(normal.cloned().collect()) {
                accept();
                prop_assert!(read.iter().all(|(name, _)| names.contains(name)));
            }
        }
        Ok(())
    });
}

#[test]
fn as_a_background_image() {
    accepted_often(awkward_string(), |url, accept| {
        if let Some(declarations) = read_css(Style::new().background_image(&url)) {
            accept();
            let [(_, value)] = &declarations[..] else { panic!("{declarations:?}") };
            let mut parser = Parser::new(value);
            let read = parser.expect_url().unwrap();
            prop_assert!(parser.is_exhausted());
            let encoded = |url: &str| -> String {
                let is_kept = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'%';
                url.bytes()
                    .map(
                        |it| if is_kept(it) { char::from(it).into() } else { format!("%{it:02X}") },
                    )
                    .collect()
            };
            prop_assert_eq!(encoded(&read), encoded(&url));
        }
        Ok(())
    });
}
