use std::fmt::Display;

use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::markup;

#[component]
fn Note(
    title: String,
    link: Option<Url>,
    count: Option<u32>,
    #[prop(default = 2)] level: u8,
    #[prop(default = "a")] label: String,
    #[prop(default)] urgent: bool,
    children: Node,
) -> Node {
    let link = link.map(|link| link.to_string());
    html! { {format!("{title} {link:?} {count:?} {level} {label} {urgent}")} {children} }
}

#[test]
fn props_that_are_left_out_take_their_defaults() {
    assert_eq!(markup(html! { <Note title="T" /> }), "T None None 2 a false");
}

#[test]
fn props_come_in_any_order_and_convert() {
    let (title, count) = (String::from("T"), 3);
    let note = html! { <Note urgent label="b" level=1 count={&count} link="cid:a" title={&title}>"!"</Note> };
    assert_eq!(markup(note), r#"T Some("cid:a") Some(3) 1 b true!"#);
}

#[test]
fn optional_props_take_an_option() {
    let show = |link: &Option<String>, number: Option<u8>| {
        let count = number.map(u32::from);
        markup(
            html! { <Note title="T" link={link} count={count} level={number} label={link.as_deref()} urgent={None} /> },
        )
    };
    assert_eq!(show(&None, None), "T None None 2 a false");
    assert_eq!(show(&Some("l".into()), Some(1)), r#"T Some("l") Some(1) 1 l false"#);
}

#[test]
fn a_component_has_a_builder() {
    let note = Note::builder().title("T").level(3).children("!").build();
    assert_eq!(markup(note), "T None None 3 a false!");
}

#[test]
fn props_may_borrow() {
    #[component]
    fn Names(lead: &str, names: &[String], last: Option<&str>) -> Node {
        html! { {lead} {names} {last} }
    }
    let (names, last) = (vec![String::from("b")], Some(String::from("c")));
    let tree = html! {
        <Names lead={&"a".repeat(2)} names={&names} last={&last} />
        <Names lead="-" names={&[]} last={last.as_deref()} />
    };
    assert_eq!(markup(tree), "aabc-c");
}

#[test]
fn props_may_be_generic_or_closures_and_need_not_clone() {
    struct Token(u8);

    #[component]
    fn Each<T: Display, F>(items: Vec<T>, show: F, token: Token, last: Option<T>) -> Node
    where
        F: Fn(String) -> Node,
    {
        html! { for item in items.iter().chain(&last) { {show(item.to_string())} } {token.0} }
    }
    let show = |text| html! { <b>{text}</b> };
    let tree = html! { <Each items={vec![1]} show={show} token={Token(3)} last=2 /> };
    assert_eq!(markup(tree), "<b>1</b><b>2</b>3");
}

#[test]
fn an_optional_generic_prop_takes_an_option() {
    #[component]
    fn Range<T: Display>(from: T, to: Option<T>) -> Node {
        html! { {from.to_string()} {to.map(|to| format!("-{to}"))} }
    }
    let show = |to: Option<u8>| markup(html! { <Range from={1_u8} to={to} /> });
    assert_eq!([Some(2), None].map(show), ["1-2", "1"]);
}

#[test]
fn a_node_prop_is_a_slot() {
    #[component]
    fn Framed(header: Node, footer: Option<Node>) -> Node {
        html! { {header} if let Some(footer) = footer { <hr /> {footer} } }
    }
    assert_eq!(markup(html! { <Framed header=1 footer={html! { <b /> }} /> }), "1<hr /><b></b>");
    assert_eq!(markup(html! { <Framed header="a" footer={None::<&str>} /> }), "a");
}

#[test]
fn a_function_may_be_in_snake_case_and_its_props_keywords() {
    #[component]
    fn order_line(r#type: &str, mut count: u8) -> impl Component {
        count += 1;
        format!("{type}{count}")
    }
    assert_eq!(markup(html! { <OrderLine type="a" count=1 /> }), "a2");
}

#[test]
fn a_struct_is_a_tag() {
    #[component]
    struct Total<'a> {
        label: &'a str,
        #[prop(default = 1)]
        amount: u32,
        children: Node,
    }

    impl Component for Total<'_> {
        fn render(&self) -> Node {
            html! { {self.label} {self.amount} {self.children} }
        }
    }

    #[component]
    struct Rule;

    impl Component for Rule {
        fn render(&self) -> Node {
            html! { <hr /> }
        }
    }
    assert_eq!(markup(html! { <Total label="a"><Rule /></Total> {Rule} }), "a1<hr /><hr />");
}

#[test]
fn the_renderer_supplies_the_context() {
    #[component]
    fn Ruler(cx: &Context, unit: &'static str) -> Node {
        html! { {cx.width()} {unit} }
    }
    assert_eq!(markup(Ruler { unit: "px" }), "600px");
    assert_eq!(
        markup(html! { <td width=80><Ruler unit="px" /></td> }),
        r#"<td width="80">80px</td>"#
    );
}

#[test]
fn styling_stands_for_style_and_class() {
    #[component]
    fn Panel(styling: Styling) -> Node {
        html! { <div class="panel" style="margin: 0; width: 1px" {..styling} /> }
    }
    assert_eq!(
        markup(html! { <Panel /> }),
        r#"<div class="panel" style="margin:0;width:1px"></div>"#
    );
    assert_eq!(
        markup(html! { <Panel class="wide" style="width: 2px" /> }),
        r#"<div class="panel wide" style="margin:0;width:2px"></div>"#
    );
}

#[test]
fn a_subject_reads_the_props() {
    #[component(subject = format!("Hello, {name}"))]
    #[derive(Debug)]
    fn Welcome(name: String, days: u8) -> Node {
        html! { {name} {days} }
    }
    let welcome = Welcome { name: "Ada".into(), days: 3 };
    assert_eq!(Renderer::new().render(&welcome).unwrap().subject.as_deref(), Some("Hello, Ada"));
    assert_eq!(format!("{welcome:?}"), r#"Welcome { name: "Ada", days: 3 }"#);
}

#[test]
fn a_row_takes_columns_from_loops_and_components() {
    #[component]
    fn Third() -> Node {
        html! { <Column width=0.3>"c"</Column> }
    }
    let row = html! { <Row>for text in ["a", "b"] { <Column>{text}</Column> } <Third /></Row> };
    assert_eq!(Renderer::new().render_text(&row).unwrap(), "a\n\nb\n\nc");
}

#[test]
fn styling_passes_on_to_another_component() {
    #[component]
    fn Inner(styling: Styling, children: Node) -> Node {
        html! { <p {..styling}>{children}</p> }
    }

    #[component]
    fn Outer(styling: Styling) -> Node {
        html! { <Inner {..&styling} /> <Inner {..styling.over(style!("top: 1px; left: 0"))}>"a"</Inner> }
    }

    assert_eq!(
        markup(&html! { <Outer class="b" style="top: 0" /> }),
        r#"<p class="b" style="top:0"></p><p class="b" style="left:0;top:0">a</p>"#
    );
}
