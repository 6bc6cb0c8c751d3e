use ferrum_components::prelude::*;

fn main() {
    let _mismatched = html! { <Text><b>"Hi"</Text></b> };
    let _unclosed = html! { <Section><Text>"Hi"</Text> };
    let _unclosed_fragment = html! { <>"Hi" };
    let _stray = html! { if true { "Hi" </p> } };
    let _unfinished = html! { <p id="a" <b /> };
    let _unquoted = html! { <Text>Hello there</Text> };
    let _unbraced = html! { <Text>user.name</Text> };
    let _unbraced_value = html! { <Link href=url /> };
    let _unit = html! { <td width=100% /> };
    let _unit_prop = html! { <Section padding=24px /> };
    let _in_arm = html! { match 1 { _ => { <b>Hi</b> } } };
    let _repeated_prop = html! { <Link href="https://a.example" href="https://b.example" /> };
    let _repeated_attribute = html! { <p id="a" ID="b" /> };
    let _repeated_children = html! { <Text children="a">"b"</Text> };
    let _hyphenated_prop = html! { <Button href="https://example.com" full-width /> };
    let _comment = html! { <!-- a --> };
}
