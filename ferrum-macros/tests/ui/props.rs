use ferrum_components::prelude::*;

#[component]
fn Price(cents: u32, label: String) -> Node {
    html! { {label} {cents} }
}

fn missing() {
    let _href = html! { <Button>"Hi"</Button> };
    let _alt = html! { <Image src="https://example.com/a.png" /> };
    let _own = html! { <Price label="Tea" /> };
}

fn unknown() {
    let _misspelt = html! { <Button hreff="https://example.com">"Hi"</Button> };
    let _foreign = html! { <Price cents=1 label="Tea" style="margin: 0" /> };
    let _component = html! { <Buton>"Hi"</Buton> };
}

fn mistyped(maybe: Option<String>) {
    let _text = html! { <Price cents="120" label="Tea" /> };
    let _number = html! { <Price cents=1 label=2 /> };
    let _option = html! { <Price cents=1 label={maybe} /> };
    let _attribute = html! { <p id={[1]} /> };
}

fn spread(styling: Styling) {
    let _twice = html! { <Card class="a" {..&styling} /> };
    let _not_styling = html! { <Card {..Wrapper::OutlookOnly} /> };
}

fn main() {}
