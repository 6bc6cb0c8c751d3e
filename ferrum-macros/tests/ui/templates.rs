use ferrum_components::prelude::*;

#[derive(Clone, Fields)]
struct Item {
    name: String,
}

#[template(subject = format!("Hi, {name}"))]
fn Formats(name: String) -> Node {
    html! { {format!("{}", name)} }
}

#[template]
fn Calls(name: String, items: Vec<Item>, code: Option<String>) -> Node {
    html! {
        {name.to_uppercase()}
        {items.len()}
        {code.unwrap()}
        {items[0].name}
        for (index, item) in items.iter().enumerate() { {index} }
    }
}

#[template]
fn Computes(count: u32, is_on: bool, is_new: bool) -> Node {
    html! {
        {count + 1}
        if count > 1 { "many" }
        if is_on && is_new { "both" }
        {shout(count)}
    }
}

#[template]
fn Matches(count: u32, color: String) -> Node {
    let styled = html! { <p style={color} /> };
    html! { match count { 0 => { "none" } _ => { {styled} } } }
}

#[template]
fn Generic<T: std::fmt::Display>(value: T) -> Node {
    html! { {value} }
}

#[template]
fn Contextual(cx: &Context) -> Node {
    html! { {cx.width()} }
}

#[derive(Fields)]
enum Plan {
    Free,
}

fn shout(count: u32) -> String {
    format!("{count}!")
}

fn main() {}
