//! Nesting to 512 renders. Anything deeper is refused and drops, all within a 2 MiB stack.

use ferrum_components::prelude::*;

use crate::support::*;

const LIMIT: usize = 512;
const HUGE: usize = 1_000_000;

fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test).unwrap();
    });
}

/// Whether the output has the innermost text, by each way to read a tree.
fn outcomes(email: &dyn Component) -> [Result<bool, RenderErrorKind>; 6] {
    [
        compact().render_html(email),
        indenting().render_html(email),
        compact().render_fragment(email),
        compact().render_text(email),
        compact().resolve(email).map(|tree| tree.text_content()),
        compact().with_transform(unchanged).render_html(email),
    ]
    .map(|output| output.map(|it| it.contains('§')).map_err(|error| error.kind()))
}

fn check<C: Component>(nested: impl Fn(usize) -> C + Sync) {
    on_small_stack(|| {
        for depth in [LIMIT + 1, HUGE] {
            assert_eq!(
                outcomes(&nested(depth)),
                [Err(RenderErrorKind::TooDeep); 6],
                "{depth} deep"
            );
        }
        // Last, to show that a refusal leaves nothing behind on its thread.
        assert_eq!(outcomes(&nested(LIMIT)), [Ok(true); 6]);
    });
}

fn nest(depth: usize, wrap: impl Fn(Node, usize) -> Node) -> Node {
    (0..depth).rev().fold(Node::text("§"), wrap)
}

fn deferred(inner: Node) -> Node {
    Node::with_context(move |_| inner.clone())
}

/// The tags on which the writers do most, in a valid order.
fn element(inner: Node, level: usize) -> Node {
    match level % 8 {
        0 => html! { <table role="table">{inner}</table> },
        1 => html! { <tr>{inner}</tr> },
        2 => html! { <td style="color: #0008">{inner}</td> },
        3 => html! { <ul>{inner}</ul> },
        4 => html! { <li>{inner} "a"</li> },
        5 => html! { <blockquote>{inner}</blockquote> },
        6 => html! { <a href="https://example.com">{inner}</a> },
        _ => html! { <div {..Wrapper::OutlookOnly}>{inner}</div> },
    }
}

fn group(inner: Node, level: usize) -> Node {
    match level % 2 {
        0 => not_outlook(inner),
        _ => Node::themed(Theme::new(), inner),
    }
}

#[test]
fn elements() {
    check(|depth| nest(depth, element));
}

#[test]
fn groups() {
    check(|depth| nest(depth, group));
}

#[test]
fn contextual_nodes() {
    check(|depth| nest(depth, |inner, _| deferred(inner)));
}

#[test]
fn both_limits_at_once() {
    on_small_stack(|| {
        for wrap in [element, group] {
            let tree = nest(LIMIT, |inner, level| deferred(wrap(inner, level)));
            assert_eq!(outcomes(&tree), [Ok(true); 6]);
        }
    });
}

#[test]
fn groups_that_only_the_html_reads() {
    let when = |inner, level| Node::conditional(format!("gte mso {level}").parse().unwrap(), inner);
    let wraps: [&(dyn Fn(Node, usize) -> Node + Sync); 4] = [
        &|inner, _| Node::head(inner),
        &|inner, _| Node::html_only(inner),
        &when,
        &|inner, level| if level < LIMIT / 2 { when(inner, level) } else { Node::head(inner) },
    ];
    on_small_stack(|| {
        for wrap in wraps {
            let tree = |depth| nest(depth, |inner, level| deferred(wrap(inner, level)));
            assert!(to_html(tree(LIMIT)).contains('§'));
            assert_eq!(refusal(nest(LIMIT + 1, wrap)).kind(), RenderErrorKind::TooDeep);
        }
    });
}

struct Countdown(usize);

impl Component for Countdown {
    fn render(&self) -> Node {
        let (next, last) = (vec![Some(Countdown(self.0 - 1))], Node::text("§"));
        html! { if self.0 > 1 { {&next} } else { {&last} } }
    }
}

#[component]
fn Thread(depth: usize) -> Node {
    html! { <div>if depth > 1 { <Thread depth={depth - 1} /> } else { {"§"} }</div> }
}

#[component]
fn Themed(depth: usize, _cx: &Context) -> Node {
    html! { <div>if depth > 1 { <Themed depth={depth - 1} /> } else { "§" }</div> }
}

#[test]
fn structs_that_render_themselves() {
    check(Countdown);
}

#[test]
fn functions_that_render_themselves() {
    check(|depth| Thread { depth });
    check(|depth| html! { <Thread depth={depth} /> });
    check(|depth| Themed { depth });
}

#[test]
fn a_component_that_renders_itself_twice_stops() {
    #[component]
    fn Twice() -> Node {
        html! { <Twice /> <Twice /> }
    }
    on_small_stack(|| assert_eq!(outcomes(&Twice {}), [Err(RenderErrorKind::TooDeep); 6]));
}

#[test]
fn a_transform_cannot_pass_the_limit() {
    let deepen = |tree: Node, _: &Context| Ok(html! { <div>{tree}</div> });
    on_small_stack(|| {
        let error = compact().with_transform(deepen).render(&nest(LIMIT, element)).unwrap_err();
        assert_eq!(error.kind(), RenderErrorKind::TooDeep);
    });
}

#[test]
fn a_deep_tree_can_be_read_rewritten_and_printed() {
    on_small_stack(|| {
        let tree = nest(100_000, |inner, _| html! { <b>{inner}</b> });
        assert_eq!(tree.descendants().count(), 100_001);
        assert_eq!(tree.rewrite(|node| node).text_content(), "§");
        assert!(format!("{tree:?}").contains(".."));
    });
}
