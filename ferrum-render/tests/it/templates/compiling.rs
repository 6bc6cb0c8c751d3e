//! When a template's body runs, and what sends it by the tree.

use std::cell::Cell as Shared;
use std::fmt;

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_render::{Catalog, LinkParameters, Renderer};
use serde::{Deserialize, Serialize};

use super::assert_same;
use crate::support::longest_line;

thread_local! {
    static RUNS: Shared<usize> = const { Shared::new(0) };
}

fn ran() {
    RUNS.set(RUNS.get() + 1);
}

/// How often a body runs for these emails, each of which has to be what its tree is.
#[track_caller]
fn runs<E: Component>(renderer: &Renderer, emails: impl IntoIterator<Item = E>) -> usize {
    let emails: Vec<_> = emails.into_iter().collect();
    let before = RUNS.get();
    emails.iter().for_each(|email| drop(renderer.render(email).unwrap()));
    let runs = RUNS.get() - before;
    emails.iter().for_each(|email| assert!(assert_same(renderer, email, "")));
    runs
}

#[derive(Clone, Fields, Serialize, Deserialize)]
struct Item {
    name: String,
    quantity: u32,
}

#[component]
fn Layout(title: String, preview: Str, children: Node) -> Node {
    html! { <Email title={title} preview={preview}>{children}</Email> }
}

#[template(subject = text!("Your receipt, {name}"))]
#[derive(Serialize, Deserialize)]
fn Receipt(name: String, url: Url, items: Vec<Item>) -> Node {
    ran();
    html! {
        <Layout title={text!("For {name}")} preview={&name}>
            <Heading>"Thanks, " {name} "!"</Heading>
            <Table header={["Item", "Qty"]} striped>
                for item in &items { <TableRow><Cell>{item.name}</Cell><Cell>{item.quantity}</Cell></TableRow> }
            </Table>
            <Button href={url}>"View order"</Button>
        </Layout>
    }
}

fn receipt(name: &str, items: u32) -> Receipt {
    let item = |quantity| Item { name: format!("{name}'s mug"), quantity };
    Receipt {
        name: name.into(),
        url: format!("https://example.com/orders/{}", name.len()).into(),
        items: (0..items).map(item).collect(),
    }
}

fn readers() -> [Receipt; 4] {
    ["Ada", "<b>Tom & \"Jo\"</b>", "山田 花子", "Augusta Ada King, Countess of Lovelace"]
        .map(|name| receipt(name, 3))
}

#[test]
fn the_body_runs_once_for_each_renderer_and_shape() {
    let renderer = Renderer::new();
    assert_eq!(runs(&renderer, readers()), 1);
    assert_eq!(runs(&renderer.clone(), readers()), 0);
    assert_eq!(runs(&renderer, [receipt("Ada", 0), receipt("Bo", 0), receipt("Cy", 40)]), 2);
    let themed = renderer.clone().with_theme(Theme::new().with_brand(Color::hex(0x0f766e)));
    assert_eq!(runs(&themed, readers()), 1);
    assert!(!renderer.render_html(&receipt("Ada", 3)).unwrap().contains("#0f766e"));
}

#[test]
fn stylesheets_and_link_parameters_are_compiled_too() {
    let sheet =
        Stylesheet::parse("tr:nth-child(2) td { color: #123456 } a[href] { color: red }").unwrap();
    let renderer =
        Renderer::new().with_transform(sheet).with_transform(LinkParameters::new().with("a", "1"));
    assert_eq!(runs(&renderer, readers()), 1);
    assert!(renderer.render_text(&receipt("Ada", 3)).unwrap().contains("/orders/3?a=1"));
    assert_eq!(renderer.compile::<Receipt>().unwrap().slow_parts(), []);
}

#[test]
fn a_catalog_and_a_box_get_the_compiled_template() {
    let catalog =
        Catalog::new().with_email("receipt", [("a", receipt("Ada", 2)), ("b", receipt("Bo", 2))]);
    let emails = catalog.samples().map(|sample| sample.component().unwrap());
    assert_eq!(runs(catalog.renderer(), emails), 1);
}

#[test]
fn threads_share_what_is_compiled() {
    let renderer = Renderer::new();
    runs(&renderer, readers());
    let others = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(|| runs(&renderer, readers()))).map(|it| it.join().unwrap())
    });
    assert_eq!(others, [0; 4]);
}

#[test]
fn shapes_that_never_come_again_are_not_kept() {
    let renderer = Renderer::new();
    (0..70).for_each(|items| drop(renderer.render(&receipt("Ada", items)).unwrap()));
    // By the tree, then compiled, then neither.
    let each = [(); 3].map(|()| {
        let before = RUNS.get();
        renderer.render(&receipt("Ada", 80)).map(|_| RUNS.get() - before).unwrap()
    });
    assert_eq!(each, [1, 1, 0]);
}

#[test]
fn a_bad_value_is_refused_with_its_place_after_good_ones() {
    let renderer = Renderer::new();
    runs(&renderer, readers());
    let bad_url = Receipt { url: "javascript:alert('a long one')".into(), ..receipt("Ada", 3) };
    for (email, kind) in
        [(bad_url, RenderErrorKind::Url), (receipt("A\0da", 3), RenderErrorKind::Text)]
    {
        let mut out = String::from("kept");
        let error = renderer.render_html_into(&email, &mut out).unwrap_err();
        assert_eq!((error.kind(), &*out), (kind, "kept"));
        assert!(error.location().unwrap().file().ends_with("compiling.rs"), "{error}");
        assert!(!assert_same(&renderer, &email, ""));
    }
}

#[test]
fn long_values_fold() {
    let (renderer, name) = (Renderer::new(), "Ada & Bo ".repeat(40) + "King");
    let long = || Receipt { items: receipt(&"é & ".repeat(700), 3).items, ..receipt(&name, 0) };
    assert_eq!(runs(&renderer, [receipt("Ada", 3), long()]), 1);
    assert!(longest_line(&renderer.render_html(&long()).unwrap()) <= 998);
}

#[component]
fn Shouted(words: String) -> Node {
    html! { <b>{words.to_uppercase()}</b> }
}

#[component]
fn Counted(children: Node) -> Node {
    html! { {children.text_content().len()} }
}

#[component]
fn Parsed(number: Str) -> Node {
    html! { {number.parse::<u32>().unwrap() + 1} }
}

#[component]
fn Quoted(children: Node) -> Node {
    Node::text(Renderer::new().render_fragment(&children).unwrap().len().to_string())
}

#[component]
fn Whole(item: Item) -> Node {
    html! { {item.name.len()} }
}

/// One template for each way to read a value.
macro_rules! readers_of_values {
    ($($test:ident: |$value:ident, $item:ident| { $($body:tt)* })*) => {$(
        #[test]
        fn $test() {
            #[template]
            fn Reading($value: String, $item: Item) -> Node {
                html! { $($body)* }
            }
            let renderer = Renderer::new();
            for value in ["1", "23", "1", "456"] {
                let email = Reading { $value: value.into(), $item: Item { name: value.into(), quantity: 1 } };
                assert!(assert_same(&renderer, &email, value));
            }
            let compiled = renderer.compile::<Reading>().unwrap();
            let slow = compiled.slow_parts().first().expect("a slow part");
            assert!(slow.cause().starts_with(['`']) && slow.help().is_some(), "{slow}");
            assert!(slow.location().unwrap().file().ends_with("compiling.rs"));
            assert_eq!(compiled.export(ferrum_render::Dialect::Liquid).unwrap_err().kind(), RenderErrorKind::Export);
        }
    )*};
}

readers_of_values! {
    markdown_goes_by_the_tree: |value, item| { <Markdown source={value} /> }
    a_string_that_is_read_goes_by_the_tree: |value, item| { <Shouted words={value} /> }
    children_that_are_read_go_by_the_tree: |value, item| { <Counted>{value}</Counted> }
    a_component_that_panics_on_a_marker_goes_by_the_tree: |value, item| { <Parsed number={value} /> }
    a_render_inside_a_template_goes_by_the_tree: |value, item| { <Quoted>{value}</Quoted> }
    a_whole_struct_goes_by_the_tree: |value, item| { <Whole item={item} /> }
}

#[test]
fn a_transform_that_reads_values_gets_them() {
    let shout = |tree: Node, _: &Context| {
        Ok(tree.rewrite(|node| {
            node.as_text().map_or(node.clone(), |it| Node::text(it.to_uppercase()))
        }))
    };
    let renderer = Renderer::new().with_transform(shout);
    assert!(runs(&renderer, readers()) >= 4);
    assert!(renderer.render_text(&receipt("Ada", 1)).unwrap().starts_with("THANKS, ADA!"));
    assert!(
        renderer.compile::<Receipt>().unwrap().slow_parts()[0]
            .cause()
            .contains("is read by a transform")
    );
}

#[test]
fn a_value_that_is_a_marker_stays_text() {
    thread_local!(static SEEN: Shared<String> = const { Shared::new(String::new()) });
    #[component]
    fn Spy(text: Str) -> Node {
        SEEN.set(text.to_string());
        Node::empty()
    }
    #[template]
    fn Spied(name: String) -> Node {
        html! { <Spy text={name} /> }
    }
    let renderer = Renderer::new();
    renderer.compile::<Spied>().unwrap();
    let marker = SEEN.take();
    assert!(marker.len() > 16);
    assert_eq!(runs(&renderer, [receipt(&marker, 1)]), 1);
    assert!(
        renderer
            .render_text(&receipt(&marker, 1))
            .unwrap()
            .starts_with(&format!("Thanks, {marker}!"))
    );
}

#[derive(Clone)]
struct Money(u32);

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<${}>", self.0)
    }
}

#[template]
fn Inner(name: String, is_on: bool) -> Node {
    html! { if is_on { <i>{name}</i> } }
}

#[template(subject = if is_on { text!("On, {name}") } else { text!("Off") })]
fn Kinds<'a>(
    name: &'a str,
    total: Money,
    rate: f64,
    tips: Vec<Money>,
    nick: Option<String>,
    is_on: bool,
) -> Node {
    ran();
    html! {
        <p title={nick} data-total={total}>
            {text!("{name}: {total} at {rate:.2} {{%}}")} {tips} " " {nick} " " {nick.unwrap_or("you")}
        </p>
        <Inner name={name} is_on={is_on} />
    }
}

#[test]
fn every_kind_of_field_is_compiled() {
    let kinds = |name, total, rate| Kinds {
        name,
        total: Money(total),
        rate,
        tips: vec![Money(1), Money(total)],
        nick: Some(name.to_lowercase()),
        is_on: true,
    };
    let renderer = Renderer::new();
    assert_eq!(runs(&renderer, [kinds("Ada", 5, 0.5), kinds("Bo", 70, 1.239)]), 1);
    let email = renderer.render(&kinds("Bo", 70, 1.239)).unwrap();
    assert_eq!(
        (email.subject.unwrap(), email.text),
        ("On, Bo".into(), "Bo: <$70> at 1.24 {%}<$1><$70> bo bo\n\nBo".into())
    );
}

#[test]
fn compiling_gives_the_errors_that_no_data_could_mend() {
    #[template]
    fn Broken(name: String) -> Node {
        html! { <Link href={text!("ftp://example.com/{name}")}>{name}</Link> }
    }
    assert_eq!(Renderer::new().compile::<Broken>().unwrap_err().kind(), RenderErrorKind::Url);
    assert!(Renderer::new().allow_scheme("ftp").compile::<Broken>().is_ok());
}

#[test]
fn a_value_that_fits_on_a_line_stays_whole() {
    let renderer = Renderer::new();
    for words in 1..60 {
        let name = "Ada & Bo ".repeat(words) + "King";
        let html = renderer
            .render_html(&Receipt { items: receipt(&name, 9).items, ..receipt("Ada", 0) })
            .unwrap();
        assert_eq!(html.matches(&name.replace('&', "&amp;")).count(), 9, "{html}");
    }
}

#[test]
fn a_stylesheet_sees_the_values_that_decide_what_it_does() {
    #[template]
    fn Named(id: String) -> Node {
        html! { <p id={id}>"a"</p> }
    }
    #[template]
    fn Raw(markup: String) -> Node {
        html! { {Node::dangerously_unescaped(markup)} <p class="a">"a"</p> }
    }
    let renderer = Renderer::new()
        .with_transform(Stylesheet::parse("#b, .a { color: red !important }").unwrap());
    let ids = ["a", "b"].map(|id| Named { id: id.into() });
    assert!(ids.iter().all(|it| assert_same(&renderer, it, &it.id)));
    assert_eq!(ids.map(|it| renderer.render_html(&it).unwrap().contains("color:")), [false, true]);
    for markup in ["<br>", "<style> .a { color: blue !important } </style>"] {
        assert!(assert_same(&renderer, &Raw { markup: markup.into() }, markup));
    }
}
