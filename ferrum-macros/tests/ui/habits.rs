use ferrum_components::prelude::*;

#[component]
fn Price(cents: u32) -> Node {
    html! { {cents} }
}

fn main() {
    let _object = html! { <Text style={{ color: "red", fontSize: 12, "line-height": 1.5 }} /> };
    let _one_brace = html! { <p style={ color: shade } /> };
    let _class_name = html! { <Text className="note" /> };
    let _class_name_on_a_tag = html! { <p className="note" /> };
    let _alignment = html! { <Text align="centre" /> };
    let _padding = html! { <Section padding="16 24" /> };
    let _overfull = html! { <Row><Column width="60%" /><Column width="50%" /></Row> };
    let _data = html! { <Price cents=1 data-id="a" /> };
}
