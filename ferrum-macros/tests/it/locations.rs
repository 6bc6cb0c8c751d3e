//! An error at run time points at the user's tag.

use ferrum_components::prelude::*;
use ferrum_render::Renderer;

/// Not literals, so that they pass the compiler.
const BAD: &str = "javascript:x";
const BAD_CSS: &str = "width: 1";

/// Checks that the error is at the caller's line that has `token`, on that token.
#[track_caller]
fn assert_fails_at(token: &str, tree: impl Component) {
    let identity = Renderer::new().with_transform(|tree: Node, _: &Context| Ok(tree));
    for renderer in [Renderer::new(), identity] {
        let error = renderer.render(&tree).unwrap_err();
        let place = error.location().unwrap_or_else(|| panic!("no place in {error}"));
        assert_eq!(place.file(), file!(), "{error}");
        let line = include_str!("locations.rs").lines().nth(place.line() as usize - 1).unwrap();
        assert!(line[place.column() as usize - 1..].starts_with(token), "{error}");
        assert!(error.to_string().starts_with(&format!("{place}: ")));
    }
}

#[test]
fn at_the_innermost_element() {
    assert_fails_at("a href", html! { <div><p><a href={BAD} /></p></div> });
    assert_fails_at("p style", html! { <div><p style={BAD_CSS} /></div> });
    assert_fails_at("b>", html! { <p><b>{String::from("\0")}</b></p> });
    assert_fails_at("Element::new", Element::new(Tag::A).with_attr("href", BAD));
}

#[test]
fn at_a_library_components_tag() {
    let in_email = |child: Node| html! { <Email><Section>{child}</Section></Email> };
    assert_fails_at("Link", in_email(html! { <Link href={BAD} /> }));
    assert_fails_at("Button", in_email(html! { <Button href={BAD} vml>"a"</Button> }));
    assert_fails_at("Image", in_email(html! { <Image src={BAD} alt="" /> }));
    assert_fails_at("Text", in_email(html! { <Text style={BAD_CSS} /> }));
    assert_fails_at("Text", in_email(html! { <Text>{String::from("\0")}</Text> }));
    assert_fails_at("Column", in_email(html! { <Column /> }));
    assert_fails_at("Email", html! { <Email theme={Theme::new()} style={BAD_CSS} /> });
    assert_fails_at("Email", html! { <Email theme={Theme::new().with_width(1)} /> });
}

#[test]
fn inside_the_users_own_component() {
    #[component]
    fn Footer(url: Url) -> Node {
        html! { <p><Link href={url} /></p> }
    }
    assert_fails_at("Link href={url}", html! { <Footer url={BAD} /> });
}

#[test]
fn at_the_tag_of_a_component_that_gives_up() {
    #[component]
    fn Refusing(is_nested: bool) -> Node {
        let error = Node::error(RenderError::new(RenderErrorKind::Component, "no"));
        if is_nested { Node::html_only(Node::head(error)) } else { error }
    }
    assert_fails_at("Refusing", html! { <p><Refusing is_nested=false /></p> });
    assert_fails_at("Refusing", html! { <p><Refusing is_nested /></p> });
}

#[test]
fn through_macro_rules() {
    macro_rules! own_tag {
        () => {
            html! { <a href={BAD} /> }
        };
    }
    macro_rules! given_tags {
        ($($tags:tt)*) => {
            html! { <div>$($tags)*</div> }
        };
    }
    assert_fails_at("own_tag!()", own_tag!());
    assert_fails_at("Link", given_tags!(<Link href={BAD} />));
}
