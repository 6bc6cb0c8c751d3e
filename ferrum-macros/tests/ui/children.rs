use ferrum_components::prelude::*;

fn childless() {
    let _image = html! { <Image src="https://example.com/a.png" alt="">"Hi"</Image> };
}

fn not_showable(wait: std::time::Duration) {
    let _child = html! { <Text>"Wait " {wait}</Text> };
    let _field = html! { {(wait, 1).0} };
}

fn not_columns() {
    let _component = html! { <Row><Column /><Text>"Hi"</Text></Row> };
    let _element = html! { <Row>for _ in 0..2 { <td /> }</Row> };
    let _text = html! { <Row>"Hi"</Row> };
}

fn too_wide() {
    let _sum = html! { <Row><Column width=0.75 /><Column width=0.5 /></Row> };
    let _single = html! { <Row><Column width=1.5 /></Row> };
}

fn main() {}
