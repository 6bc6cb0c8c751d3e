use ferrum_core::{RenderErrorKind, Style};

#[test]
fn css_is_written_as_mail_clients_read_it() {
    for (written, read) in [
        (" COLOR : Navy ;; ", "color:#000080"),
        ("display: NONE", "display:none"),
        ("color: rgb(1 2 3 / 50%)", "color:rgba(1,2,3,0.5)"),
        ("box-shadow: 0 0 .5rem hsl(0 100% 50%)", "box-shadow:0 0 8px #ff0000"),
        ("margin: 1px 2px 1px 2px ! IMPORTANT", "margin:1px 2px!important"),
        ("border: red solid 1px", "border:1px solid #ff0000"),
        ("font-family: \"A;B\", Times New Roman", "font-family:'A;B',Times New Roman"),
        ("content: \"it's <b>\"", "content:'it\\27 s \\3c b\\3e '"),
        ("background: url(a;b.png)", "background:url('a;b.png')"),
        ("/* a; */ width: /* b */ 1px", "width:1px"),
        ("width: 1px; width: 2px", "width:1px;width:2px"),
        ("margin-block: 1px 2px", "margin-top:1px;margin-bottom:2px"),
        ("max-inline-size: 1em", "max-width:1em"),
    ] {
        assert_eq!(written.parse::<Style>().unwrap().to_string(), read);
    }
}

#[test]
fn a_refusal_names_the_cause() {
    for (css, cause) in [
        ("color", "is not a CSS declaration"),
        ("color:", "give it a value"),
        ("color: bleu", "is not a colour"),
        ("color: rgb(1, 2)", "is not a colour"),
        ("width: 100", "write `100px`"),
        ("margin: 0 padding: 0", "put a `;` between"),
        ("text-align: middle", "use `start`"),
        ("content: 'a", "never closed"),
        ("width: calc(1px", "never closed"),
        ("width: 1px /* a", "never closed"),
        ("width: 1px}", "has no place"),
        ("width: EXPRESSION(1)", "runs code"),
        ("width: \\65xpression(1)", "only allowed in quotes"),
        ("behavior: url(a.htc)", "can run code"),
        ("background: URL(javascript:x)", "can run code"),
        ("background: url('\\6a avascript:x')", "can run code"),
        ("background: image-set('javascript:x' 1x)", "can run code"),
        ("content: '\0'", "control character"),
    ] {
        let error = css.parse::<Style>().unwrap_err();
        assert_eq!(error.kind(), RenderErrorKind::Style);
        assert!(error.message().contains(cause), "{css}: {error}");
    }
}

#[test]
fn deep_brackets_are_refused_without_overflowing() {
    for open in ["(", "[", "{", "calc(", "rgb(", "light-dark("] {
        let error = format!("width: {}", open.repeat(100_000)).parse::<Style>().unwrap_err();
        assert!(error.message().len() < 300, "{error}");
    }
}
