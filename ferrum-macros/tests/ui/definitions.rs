use ferrum_components::prelude::*;

#[component]
async fn Waits() -> Node {}

#[component]
fn ReturnsNothing() {}

#[component]
fn Unnamed((a, b): (u8, u8)) -> Node {}

#[component]
fn Opaque(label: impl Into<String>) -> Node {}

#[component]
fn BorrowsAndWaits(name: &str, cx: &Context) -> Node {
    html! { {name} {cx.width()} }
}

#[component]
fn BadOption(#[prop(optional)] name: String) -> Node {}

#[component]
fn BadDefault(#[prop(default = "#12345")] color: Color) -> Node {
    html! { <Text color={color} /> }
}

#[component]
fn Reserved(build: u32) -> Node {
    html! { {build} }
}

#[component]
struct Tuple(u8);

#[component]
enum Choice {}

fn main() {}
