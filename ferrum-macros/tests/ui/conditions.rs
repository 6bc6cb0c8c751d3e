use ferrum_components::prelude::*;

fn main() {
    let _and = html! { {true && <b>"New"</b>} };
    let _and_in_parentheses = html! { {true && (<b>"New"</b>)} };
    let _choice = html! { {true ? "a" : "b"} };
    let _choice_in_a_prop = html! { <p title={true ? "a" : "b"} /> };
}
