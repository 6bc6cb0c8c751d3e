use ferrum_send::{Attachment, Dkim};
use mail_parser::{MessageParser, MimeHeaders};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn to_ada() -> Draft {
    draft().to("ada@example.com")
}

fn eml(message: &Message) -> String {
    String::from_utf8(message.to_eml()).unwrap()
}

/// The content types, in order.
fn outline(message: &Message) -> String {
    let eml = eml(message);
    let types =
        eml.lines().filter_map(|line| line.strip_prefix("Content-Type: ")?.split(';').next());
    types.collect::<Vec<_>>().join(" ")
}

fn assert_fit_for_smtp(message: &Message) {
    let eml = eml(message);
    assert!(eml.is_ascii() && eml.ends_with("\r\n"));
    assert!(
        eml.split("\r\n").all(|line| line.len() <= 998 && !line.contains(['\r', '\n'])),
        "{eml}"
    );
}

#[test]
fn a_whole_message() {
    let draft = to_ada()
        .to(("Müller, Jo", "jo@bücher.example"))
        .cc("\"Lee, Sam\" <sam@example.com>")
        .bcc("secret@example.com")
        .reply_to("help@example.com")
        .header("X-Campaign", "spring")
        .unsubscribe("https://example.com/leave?u=é 1")
        .unsubscribe("mailto:leave@example.com")
        .inline_image(Attachment::new("logo", b"\x89PNG"))
        .attachment(Attachment::new("Größe.txt", "a\nb"))
        .subject("Größe")
        .with_id_from("job 1");
    let message = draft.build(&html! { <p>".Hello"<img src="cid:logo" alt="" /></p> }).unwrap();
    let mut eml = eml(&message).replace("\r\n", "\n");
    for (number, boundary) in eml
        .clone()
        .split("boundary=\"")
        .skip(1)
        .filter_map(|rest| rest.split('"').next())
        .enumerate()
    {
        eml = eml.replace(boundary, &format!("boundary{number}"));
    }
    let (dates, rest): (Vec<_>, Vec<_>) = eml.lines().partition(|line| line.starts_with("Date: "));
    assert_eq!(dates.len(), 1);
    insta::assert_snapshot!(rest.join("\n"));
    assert!(message.recipients().eq([
        "ada@example.com",
        "jo@xn--bcher-kva.example",
        "sam@example.com",
        "secret@example.com"
    ]));
}

#[test]
fn unused_levels_and_images_are_left_out() {
    let (image, file) = (Attachment::new("a.gif", "GIF8"), Attachment::new("mail.eml", "a"));
    assert_eq!(
        outline(&hello(to_ada().inline_image(image)).unwrap()),
        "multipart/alternative text/plain text/html"
    );
    assert_eq!(
        outline(&hello(to_ada().attachment(file)).unwrap()),
        "multipart/mixed multipart/alternative text/plain text/html application/octet-stream"
    );
}

#[test]
fn ids_are_random_and_on_the_senders_domain() {
    let [one, other] = [(); 2].map(|()| hello(to_ada()).unwrap());
    assert!(one.id() != other.id() && one.id().ends_with("@example.com"));
}

#[test]
fn every_way_to_show_a_part_needs_one_and_text_does_not() {
    let build = |content: Node| {
        to_ada().subject("Hi").build(&content).map(drop).map_err(|error| error.to_string())
    };
    for content in [
        html! { <img src="CID:a%2Eb" alt="" /> },
        html! { <Hero src="cid:a.b" /> },
        html! { <p style="background: #fff url(cid:a.b)" /> },
        html! { <style>"p{background:url(cid:a.b)}"</style> },
        html! { <OutlookOnly><Image src="cid:a.b" alt="" /></OutlookOnly> },
    ] {
        assert!(build(content).unwrap_err().contains("\"cid:a.b\", which is not among its parts"));
    }
    for typed in ["cid:a", " src=\"cid:a\"", "style=\"url('cid:a')", "url(cid:a)", "acid:a"] {
        assert_eq!(build(html! { <p title={typed}>{typed}</p> }), Ok(()), "for {typed}");
    }
}

#[test]
fn what_is_wrong_is_said_before_anything_is_sent() {
    let errors = [
        draft(),
        to_ada().subject(" "),
        to_ada().subject("Hi\r\nBcc: eve@example.com"),
        to_ada().cc(("Eve\nBcc:", "eve@example.com")),
        to_ada().bcc("ada@example"),
        to_ada().reply_to("a@example.com, b@example.com"),
        to_ada().cc("A <a@example.com>, B <b@example.com>"),
        to_ada().cc("ada\u{200b}@example.com"),
        Draft::new("hello").to("ada@example.com"),
        to_ada().cc(("n".repeat(351), "n@example.com")),
        to_ada().header("X-A\nBcc", "b"),
        to_ada().header("X-A", "b\0"),
        to_ada().header("BCC", "eve@example.com"),
        to_ada().unsubscribe("http://example.com"),
        to_ada().unsubscribe("https://example.com\n"),
        to_ada().attachment(Attachment::new("a\n.txt", "")),
        to_ada().attachment(Attachment::new("a", "").with_content_type("pdf")),
        to_ada().inline_image(Attachment::new("a>", "")),
        to_ada().inline_image(Attachment::new("a", "")).inline_image(Attachment::new("a", "")),
    ]
    .map(|draft| hello(draft).unwrap_err());
    assert!(errors.iter().all(|error| error.kind() == SendErrorKind::Message));
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn long_values_stay_within_a_line() {
    let url = format!("https://example.com/{}", "a".repeat(2_000));
    let many = (0..100).fold(draft(), |draft, n| draft.to(format!("reader{n}@example.com")));
    let message = many
        .cc(("\"".repeat(350), format!("n@{}com", "example.".repeat(30))))
        .subject("s".repeat(2_000))
        .header("X-A", format!("a{}b", " ".repeat(2_000)))
        .unsubscribe(&url);
    let message = message.build(&html! { <pre><a href={&url}>"a\rb"</a></pre> }).unwrap();
    assert_fit_for_smtp(&message);
    assert!(eml(&message).replace("\r\n ", "").contains(&format!("List-Unsubscribe: <{url}>\r\n")));
}

#[test]
fn a_header_that_programs_read_keeps_its_structure() {
    let written = [
        ("Sender", "Jürgen Müller <j@bücher.example>"),
        ("sender", "=?utf-8?q?J=C3=BCrgen?= <j@example.com> "),
        ("Disposition-Notification-To", "\"Müller, Jo\" <jo@example.com>, Öz, Al <al@example.com>"),
        ("List-Id", "Größe <news.example.com>"),
        ("List-Help", "<https://example.com/größe?a=?>"),
        ("References", "<a=?b@example.com>"),
        ("List-Id", "<größe.example.com>"),
        ("In-Reply-To", "<ö@example.com>"),
        ("Sender", "Jürgen"),
    ]
    .map(|(name, value)| match hello(to_ada().header(name, value)) {
        Ok(message) => eml(&message)
            .split_once(".com>\r\nTo")
            .unwrap()
            .1
            .lines()
            .skip(3)
            .take_while(|it| !it.starts_with("MIME"))
            .collect::<Vec<_>>()
            .join("\n"),
        Err(error) => error.to_string(),
    });
    insta::assert_snapshot!(written.join("\n"));
}

#[test]
fn an_address_goes_where_it_says_or_is_refused() {
    for written in [
        "a@example.com <a@example.com>",
        "'A@example.com' <a@example.com>",
        "Ada (a@example.com) <a@example.com>",
        "Ada @ Acme <a@example.com>",
    ] {
        assert!(hello(draft().to(written)).unwrap().recipients().eq(["a@example.com"]));
    }
    for written in [
        "b@example.com <a@example.com>",
        "b@example.com, A <a@example.com>",
        "\"a \"@example.com",
        "A <\"a\\\"b\"@example.com>",
        "a\u{1680}b@example.com",
        "a\u{a0}b@example.com",
        "a\u{85}b@example.com",
        "a@[,b.example.com,]",
        "a@b.example，c.example",
        "a@b(c).example",
        "a@b!c.example",
    ] {
        assert_eq!(
            hello(draft().to(written)).unwrap_err().kind(),
            SendErrorKind::Message,
            "{written}"
        );
    }
}

#[test]
fn a_nul_in_a_rendered_email_is_refused() {
    for (html, text) in [("\0", ""), ("", "é\0")] {
        let email =
            ferrum_render::RenderedEmail::new(Some("Hi".into()), html.to_owned(), text.to_owned());
        assert!(to_ada().build_rendered(email).unwrap_err().cause().contains("holds a NUL"));
    }
}

#[test]
fn a_key_that_cannot_sign_is_refused_and_never_shown() {
    let error =
        Dkim::rsa("example.com", "mail", "-----BEGIN PRIVATE KEY-----\nc2VjcmV0").unwrap_err();
    assert!(error.kind() == SendErrorKind::Config && !error.to_string().contains("c2Vj"));
    assert!(
        Dkim::rsa("example.com; d=example.org", "mail", "")
            .unwrap_err()
            .to_string()
            .contains("cannot be a DKIM domain")
    );
}

fn text() -> impl Strategy<Value = String> {
    let pieces = vec![
        "a",
        "Word",
        " ",
        "  ",
        ",",
        "\"",
        "\\",
        "<",
        "@",
        ".",
        "(",
        ":",
        "=?utf-8?q?x?=",
        "ö",
        "안녕",
        "🙂",
        "_",
    ];
    prop::collection::vec(prop::sample::select(pieces), 1..40)
        .prop_map(|pieces| format!("x{}x", pieces.concat()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn another_parser_reads_back_what_was_given(subject in text(), name in text(), bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        prop_assume!(name.len() <= 350);
 let draft = Draft::new((&name, "hello@example.com")).to((&name, "ada@example.com")).subject(&subject).attachment(Attachment::new("a.bin", bytes.clone()));
        let message = draft.build(&html! { <pre>{&subject} "\n.\n" {&name}</pre> })?;
        assert_fit_for_smtp(&message);
        prop_assert!(eml(&message).lines().take_while(|it| !it.starts_with("Subject")).all(|it| it.len() <= 76 || !it.contains("=?utf-8?")));
        let eml = message.to_eml();
        let read = MessageParser::new().parse(&eml).unwrap();
        prop_assert_eq!(read.subject(), Some(&*subject));
        prop_assert_eq!(read.to().unwrap().iter().map(|it| (it.name(), it.address())).collect::<Vec<_>>(), [(Some(&*name), Some("ada@example.com"))]);
        prop_assert_eq!(read.body_text(0).unwrap().replace("\r\n", "\n"), message.text());
        prop_assert_eq!(read.body_html(0).unwrap().replace("\r\n", "\n"), message.html());
        prop_assert_eq!(read.attachment(0).map(|it| (it.attachment_name(), it.contents())), Some((Some("a.bin"), &bytes[..])));
    }

    #[test]
    fn any_body_is_read_back_from_short_lines(pieces in prop::collection::vec("[a-z]{0,90}|[ =\t\n\r.~\x7f\x01é]|\r\n| \n|長{0,40}", 0..12)) {
        let body = format!("{}x", pieces.concat());
        let email = ferrum_render::RenderedEmail::new(Some("Hi".into()), format!("{body} "), body);
        let message = Draft::new("hello@example.com").to("ada@example.com").build_rendered(email)?;
        assert_fit_for_smtp(&message);
        let source = eml(&message);
        let lines = source.split_once("text/plain").unwrap().1.lines();
        prop_assert!(lines.into_iter().all(|line| line.len() <= 76), "{source}");
        let read = MessageParser::new().parse(source.as_bytes()).unwrap();
        for (part, given) in [(read.body_text(0), message.text()), (read.body_html(0), message.html())] {
            prop_assert_eq!(part.unwrap().replace("\r\n", "\n"), given.replace("\r\n", "\n"));
        }
    }
}
