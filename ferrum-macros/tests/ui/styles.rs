use ferrum_components::prelude::*;

const MISSPELT: Style = style!("colr: red");

fn main() {
    let _misspelt = html! { <Text style="font-szie: 13px" /> };
    let _color_name = html! { <p style="color: bleu" /> };
    let _color_digits = style!("border: 1px solid #12345");
    let _color_prop = html! { <Section background="#12345" /> };
    let _color_name_prop = html! { <Text color="bleu" /> };
    let _color_attribute = html! { <td bgcolor="bleu" /> };
    let _no_unit = style!("width: 100");
    let _no_semicolon = style!("margin: 0 padding: 0");
    let _url = style!("background: url('javascript:alert(1)')");
    let _unquoted = style!(color: red);
}
