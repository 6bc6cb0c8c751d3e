use ferrum_components::prelude::*;

#[derive(Clone, Fields)]
struct Item {
    name: String,
}

#[derive(Clone)]
struct Address {
    street: String,
}

#[template]
fn Shows(item: Item) -> Node {
    html! { {item} }
}

#[template]
fn Looks(address: Address) -> Node {
    html! { {address.street} }
}

#[template]
fn Tests(name: String) -> Node {
    html! { if name { "named" } }
}

#[template]
fn Loops(name: String) -> Node {
    html! { for letter in name { "a letter" } }
}

#[template]
fn Joins(nick: Option<String>) -> Node {
    html! { {text!("Hi, {nick}")} }
}

#[template]
fn Misspells(item: Item) -> Node {
    html! { {item.title} }
}

fn main() {}
