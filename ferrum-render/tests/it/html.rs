use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::support::*;

#[test]
fn a_document_starts_with_the_doctype() {
    assert_eq!(Renderer::new().render_html(&html! { <p /> }).unwrap(), "<!DOCTYPE html><p></p>");
}

#[test]
fn text_escapes_three_characters_and_attributes_five() {
    let marks = r#"&<>"'&amp;"#;
    assert_eq!(
        to_html(html! { <p title={marks} id="&<>\"'">{marks}</p> }),
        r#"<p title="&amp;&lt;&gt;&quot;&#39;&amp;amp;" id="&amp;&lt;&gt;&quot;&#39;">&amp;&lt;&gt;"'&amp;amp;</p>"#
    );
    assert_eq!(to_html("£5\u{a0}山 🎉"), "£5\u{a0}山 🎉");
}

#[test]
fn only_void_elements_close_themselves() {
    assert_eq!(
        to_html(html! { <br /> <img src="a.png" alt="" /> <div /> <o:p /> }),
        r#"<br /><img src="a.png" alt="" /><div></div><o:p></o:p>"#
    );
    assert_eq!(to_html(outlook(html! { <v:fill /> })), "<!--[if mso]><v:fill /><![endif]-->");
}

#[test]
fn css_in_a_style_element_is_not_escaped() {
    let css = "a>b{content:'&'}";
    assert_eq!(to_html(html! { <style>{css}</style> }), format!("<style>{css}</style>"));
}

#[test]
fn a_line_break_at_the_start_of_code_is_read_back() {
    assert_eq!(parsed_text(&to_html(html! { <pre>"\na\r\n"</pre> })), "\na\r\n");
}

#[test]
fn unescaped_html_is_written_as_given_and_only_to_the_html() {
    let raw = Node::dangerously_unescaped("<b>&nbsp;");
    assert_eq!((to_html(&raw), to_text(&raw)), ("<b>&nbsp;".into(), String::new()));
}

#[test]
fn content_can_be_for_one_part() {
    let both = html! { "a" {Node::html_only("b")} {Node::text_only("c")} };
    assert_eq!((to_html(&both), to_text(&both)), ("ab".into(), "ac".into()));
}

struct Written(&'static str);

impl Component for Written {
    fn render(&self) -> Node {
        html! { <p>"From the tree"</p> }
    }

    fn subject(&self) -> Option<String> {
        Some("Hello".into())
    }

    fn plain_text(&self) -> Option<String> {
        Some(self.0.into())
    }
}

#[test]
fn a_component_may_write_its_own_text_part() {
    let boxed: Box<dyn Component> = Box::new(Written("My own"));
    let email = compact().render(&boxed).unwrap();
    assert_eq!(email.subject.as_deref(), Some("Hello"));
    assert_eq!((&*email.html, &*email.text), ("<p>From the tree</p>", "My own"));
    assert_eq!(compact().render_text(&*boxed).unwrap(), "My own");
}

#[test]
fn a_written_text_part_is_checked_like_any_other() {
    assert_eq!(compact().render_text(&Written("a\0")).unwrap_err().kind(), RenderErrorKind::Text);
    assert_eq!(compact().render(&Written("a\0")).unwrap_err().kind(), RenderErrorKind::Text);
}

#[test]
fn a_buffer_is_appended_to() {
    let email = html! { <html><head /><body>"a" {Node::head(html! { <meta /> })}</body></html> };
    let mut out = String::from("kept ");
    compact().render_html_into(&email, &mut out).unwrap();
    assert_eq!(out, format!("kept {}", to_html(&email)));

    let mut out = String::from("kept ");
    let list = html! { <ul style="list-style: none"><li /></ul> };
    compact().render_text_into(&list, &mut out).unwrap();
    compact().with_text_width(5).render_text_into(&"one two", &mut out).unwrap();
    assert_eq!(out, "kept one\ntwo");
}

#[test]
fn an_error_leaves_a_buffer_as_it_was() {
    let bad = html! { <a href={String::from("ftp://example.com")} /> };
    for email in [
        html! { <p>"a" {&bad}</p> },
        html! { <table><tr><th>"a"</th><td>{&bad}</td></tr></table> },
        html! { {Node::head(html! { <meta /> {&bad} })} {&bad} },
    ] {
        let mut out = String::from("kept");
        compact().render_html_into(&email, &mut out).unwrap_err();
        compact().render_text_into(&email, &mut out).unwrap_err();
        assert_eq!(out, "kept");
    }
}

#[test]
fn threads_share_a_renderer_and_a_tree() {
    let renderer = Renderer::new().with_theme(Theme::new().with_radius(3));
    let email =
        html! { <Email><Text>"a"</Text><Button href="https://example.com">"b"</Button></Email> };
    let render = || renderer.render(&email).unwrap();
    let emails = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(render)).map(|thread| thread.join().unwrap())
    });
    assert!(emails.iter().all(|email| *email == render()));
}
