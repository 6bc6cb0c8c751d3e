use ferrum_components::prelude::*;
use ferrum_core::{NodeKind, Property, Transform};

use crate::support::*;

fn appending(suffix: &'static str) -> impl Transform {
    move |tree: Node, _: &Context| Ok(html! { {tree} {suffix} })
}

fn for_each_element(change: fn(&mut Element)) -> impl Transform {
    move |tree: Node, _: &Context| {
        Ok(tree.rewrite(|node| match node.as_element() {
            Some(element) => element.clone().with(change).into(),
            None => node,
        }))
    }
}

fn is_expanded(tree: &Node) -> bool {
    tree.descendants().all(|node| !matches!(node.kind(), NodeKind::Contextual))
}

fn email() -> Node {
    html! {
        <Email title="Hello" preview="Hi" theme={Theme::new().with_dark(Palette::new())}>
            <Heading>"Hello"</Heading>
            <Row>
                <Column><Image src="https://example.com/a.png" alt="A" /></Column>
                <Column background="navy"><Text>"Text"</Text></Column>
            </Row>
            <Button href="https://example.com" vml>"Go"</Button>
            <table><tr><td><Button href="https://example.com">"a"</Button></td><td>"b"</td></tr></table>
        </Email>
    }
}

#[test]
fn transforms_run_in_order_for_every_output() {
    let renderer = compact().with_transform(appending("b")).with_transform(appending("c"));
    let email = renderer.render(&"a").unwrap();
    assert_eq!([email.html, email.text], ["abc", "abc"]);
    assert_eq!(renderer.render_html(&"a").unwrap(), "abc");
    assert_eq!(renderer.render_text(&"a").unwrap(), "abc");
    assert_eq!(renderer.render_fragment(&"a").unwrap(), "abc");
    assert_eq!(renderer.resolve(&"a").unwrap().text_content(), "abc");
}

#[test]
fn each_transform_sees_an_expanded_tree() {
    let deferring = |tree: Node, _: &Context| {
        assert!(is_expanded(&tree));
        Ok(Node::with_context(move |_| tree.clone()))
    };
    let renderer = compact().with_transform(deferring).with_transform(deferring);
    assert!(!is_expanded(&email()));
    assert!(is_expanded(&renderer.resolve(&email()).unwrap()));
}

#[test]
fn expanding_or_resolving_changes_no_output() {
    let direct = compact().render(&email()).unwrap();
    assert_eq!(compact().with_transform(unchanged).render(&email()).unwrap(), direct);
    assert_eq!(compact().render(&compact().resolve(&email()).unwrap()).unwrap(), direct);
}

#[test]
fn a_transform_can_restyle_a_component_but_not_the_authors_style() {
    let sheet = for_each_element(|it| it.set_sheet_style(style!("color: red; font-size: 9px")));
    let text = html! { <Text style="font-size: 20px">"a"</Text> };
    let html = compact().with_transform(sheet).render_html(&text).unwrap();
    assert!(html.ends_with(r#";color:#ff0000;font-size:20px">a</p>"#), "{html}");
    assert_eq!(html.matches("color:").count(), 1);
}

#[test]
fn what_a_transform_returns_is_checked() {
    let unsafe_links = for_each_element(|it| it.set_attr("href", "javascript:x"));
    let (tree, line) = (html! { <p /> }, line!());
    let error = compact().with_transform(unsafe_links).render_html(&tree).unwrap_err();
    assert_eq!((error.kind(), error.location().unwrap().line()), (RenderErrorKind::Url, line));
}

#[test]
fn an_error_in_a_transform_stops_the_render() {
    let failure = RenderError::new(RenderErrorKind::Transform, "no");
    let returned = failure.clone();
    let renderer = compact().with_transform(move |_: Node, _: &Context| Err(returned.clone()));
    assert_eq!(renderer.render(&"a").unwrap_err(), failure);
}

#[test]
fn a_resolved_tree_has_defaults_and_locations() {
    let (section, line) = (html! { <Section><Text>"a"</Text></Section> }, line!());
    let tree = compact().resolve(&section).unwrap();
    let elements: Vec<_> = tree.descendants().filter_map(Node::as_element).collect();
    assert!(elements.len() > 2);
    assert!(elements.iter().all(|it| it.location().unwrap().line() == line));
    let paragraph = elements.last().unwrap();
    assert!(paragraph.default_style().get(&Property::MARGIN).is_some());
    assert!(paragraph.style().is_empty() && paragraph.preset().is_none());
}
