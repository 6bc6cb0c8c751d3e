use ferrum_components::prelude::*;

fn main() {
    let _no_href = html! { <a>"Hi"</a> };
    let _no_alt = html! { <img src="https://example.com/a.png" /> };
    let _void = html! { <br>"Hi"</br> };
    let _misspelt = html! { <dvi /> };
    let _script = html! { <script>"alert(1)"</script> };
    let _handler = html! { <p onclick="alert(1)" /> };
    let _handler_prop = html! { <Button href="https://example.com" onclick="alert(1)" /> };
    let _url = html! { <a href=" JavaScript:alert(1)" /> };
    let _url_prop = html! { <Button href="javascript:alert(1)">"Hi"</Button> };
    let _image_prop = html! { <Image src="data:text/html,a" alt="" /> };
    let _control = html! { "it\u{92}s" };
}
