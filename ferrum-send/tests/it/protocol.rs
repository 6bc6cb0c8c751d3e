//! Servers that bend SMTP, or break it.

use super::*;

fn send_to(server: &Server) -> Result<String, SendError> {
    let accepted = server.mailer("", "timeout=1").send(&message())?;
    Ok(accepted.reply().unwrap_or_default().into())
}

#[test]
fn a_reply_is_judged_by_its_code() {
    let long = format!("250 {}", "x".repeat(5_000)).leak();
    let replies: [(&[u8], &str); 9] = [
        (b"250", ""),
        (b"250 ", ""),
        (b"250OK", "OK"),
        (b"250-One\r\n250", "One\n"),
        (b"250-One\n250 Two", "One\nTwo"),
        (b"250-One\r\nand more\r\n\r\n251 Two", "One\nand more\nTwo"),
        (b"250 Gr\xfc\xdfe", "Grüße"),
        (b"250 OK\r\n", "OK"),
        (long.as_bytes(), &long[4..]),
    ];
    for (bytes, text) in replies {
        let server = Server::start(move |command, _| match command {
            "CONNECT" => Reply::Line("220"),
            "DATA" => Reply::Line("354"),
            _ => Reply::Bytes(bytes),
        });
        assert_eq!(send_to(&server).unwrap(), text);
        assert_eq!(server.count("END"), 1);
    }
    for blank in ["250-test\r\n250- \r\n250 SIZE", "250-test\r\n250-\r\n250  \t", "250  "] {
        assert_eq!(send_to(&Server::answering("EHLO", blank)).unwrap(), "OK");
    }
}

#[test]
fn a_reply_out_of_turn_never_counts_as_sent() {
    // The last of each is whether the whole message left.
    let cases = [
        ("DATA", "250 OK", false),
        ("DATA", "354 Go on\r\n250 OK", false),
        ("RCPT", "250 OK\r\n250 OK", false),
        ("RCPT", "354 Go on\r\n", false),
        ("MAIL", "Hello?", false),
        ("END", "354 More", true),
        ("END", "2500 OK", true),
        ("END", "OK", true),
    ];
    for (at, reply, has_left) in cases {
        let server = Server::answering(at, reply);
        let error = send_to(&server).unwrap_err();
        assert_eq!(
            (error.kind(), error.is_unconfirmed()),
            (SendErrorKind::Network, has_left),
            "{error}"
        );
        assert_eq!((server.count("END"), server.count("Subject")), (has_left.into(), 0), "{error}");
    }
}

#[test]
fn a_reply_that_never_ends_is_given_up() {
    let (long, short) =
        ("x".repeat(10_000).leak() as &str, "250-x\r\n".repeat(1_000).leak() as &str);
    let slow = Duration::from_millis(100);
    for (text, pause, said) in [
        (long, Duration::ZERO, "does not end"),
        (short, Duration::ZERO, "does not end"),
        ("250-x\r\n", slow, "in 1s"),
    ] {
        let server = Server::start(move |command, _| match command.starts_with("EHLO") {
            true => Reply::Endless(text, pause),
            false => Reply::Usual,
        });
        let error = send_to(&server).unwrap_err();
        assert!(error.cause().contains(said), "{error}");
    }
}

#[test]
fn a_stall_is_not_followed_by_a_second_wait() {
    for at in ["EHLO", "MAIL", "RCPT", "DATA", "END"] {
        // It would answer a `QUIT`, and note it, once it has woken.
        let server = Server::start(move |command, _| match command.starts_with(at) {
            true => Reply::Late(Duration::from_millis(400)),
            false => Reply::Usual,
        });
        let error = server.mailer("", "timeout=0.3").send(&message()).unwrap_err();
        assert!(error.cause().contains("did not answer in 300ms"), "{error}");
        assert_eq!(server.count("QUIT"), 0);
    }
}

#[test]
fn the_final_dot_has_a_timeout_of_its_own() {
    let server = Server::start(|command, _| match command.starts_with("END") {
        true => Reply::Late(Duration::from_millis(1_500)),
        false => Reply::Usual,
    });
    server.mailer("", "timeout=1&final_timeout=60").send(&message()).unwrap();
    let error = server.mailer("", "final_timeout=0.1").send(&message()).unwrap_err();
    assert!(
        error.is_unconfirmed() && error.cause().ends_with("did not answer in 100ms"),
        "{error}"
    );
}

#[test]
fn starttls_is_used_in_any_case_and_nothing_may_follow_its_reply() {
    let server = Server::start(|command, _| match command {
        "STARTTLS" => Reply::Line("220 Go on\r\n250-forged\r\n250 AUTH PLAIN"),
        _ if command.starts_with("EHLO") => {
            Reply::Line("250-test\r\n250-auth plain\r\n250 starttls")
        }
        _ => Reply::Usual,
    });
    let error = server.mailer("user:hunter2@", "").send(&message()).unwrap_err();
    assert!(error.cause().contains("out of turn"), "{error}");
    assert_eq!(server.log().commands.last().unwrap(), "STARTTLS");
}

#[test]
fn a_server_that_wants_tls_is_not_said_to_want_a_login() {
    for (at, login) in [("MAIL", ""), ("RCPT", ""), ("AUTH", "a:b@")] {
        let server = Server::answering(at, "530 5.7.0 Must issue a STARTTLS command first");
        let error = server.mailer(login, "tls=none").send(&message()).unwrap_err();
        assert_eq!(
            (error.kind(), error.help()),
            (SendErrorKind::Config, Some("take `tls=none` out of the SMTP URL"))
        );
    }
    let server = Server::answering("EHLO", "250-test\r\n250 STARTTLS");
    assert_eq!(
        server.mailer("a:b@", "tls=none").verify().unwrap_err().kind(),
        SendErrorKind::Config
    );
}

#[test]
fn a_login_by_login() {
    let server = Server::start(|command, _| match command {
        "AUTH LOGIN" | "YQ==" => Reply::Line("334 More"),
        "Yg==" => Reply::Line("235 Welcome"),
        _ if command.starts_with("EHLO") => Reply::Line("250-test\r\n250 AUTH=CRAM-MD5 login"),
        _ => Reply::Usual,
    });
    server.mailer("a:b@", "").verify().unwrap();
    assert_eq!(server.log().commands[2..5], ["AUTH LOGIN", "YQ==", "Yg=="]);
}

#[test]
fn mail_says_the_size_and_asks_for_utf8_when_any_address_needs_it() {
    let server =
        Server::answering("EHLO", "250-test\r\n250-size 1000000\r\n250-8BITMIME\r\n250 SMTPUTF8");
    let to_ada = || draft().to("ada@example.com");
    for (draft, more) in [
        (to_ada().reply_to(("Jürgen", "j@bücher.example")), ""),
        (to_ada().reply_to("jürgen@example.com"), " BODY=8BITMIME SMTPUTF8"),
        (to_ada().header("Sender", "jürgen@example.com"), " BODY=8BITMIME SMTPUTF8"),
        (to_ada().bcc("jürgen@example.com"), " SMTPUTF8"),
    ] {
        let message = hello(draft).unwrap();
        server.mailer("", "").send(&message).unwrap();
        let mail = server.log().commands.iter().rfind(|it| it.starts_with("MAIL")).cloned();
        assert_eq!(
            mail.unwrap(),
            format!("MAIL FROM:<hello@example.com> SIZE={}{more}", message.to_eml().len())
        );

        let plain = Server::willing();
        assert_eq!(plain.mailer("", "").send(&message).is_ok(), more.is_empty());
        assert_eq!(plain.count("MAIL"), usize::from(more.is_empty()));
    }
}

#[test]
fn nothing_in_the_content_ends_it() {
    let server = Server::willing();
    for text in [
        "a\n.\nMAIL FROM:<a@example.com>",
        "a\r.\rMAIL FROM:<a@example.com>",
        "a\r\n.\r\r\n.\n",
        ".",
    ] {
        let email =
            ferrum_render::RenderedEmail::new(Some("Hi".into()), text.to_owned(), text.to_owned());
        let message = draft().to("ada@example.com").build_rendered(email).unwrap();
        server.mailer("", "").send(&message).unwrap();
        let arrived = server.log().messages.last().unwrap().1.replace("\r\n.", "\r\n");
        assert_eq!(arrived.as_bytes(), message.to_eml());
        assert!(!arrived.replace("\r\n", "").contains(['\r', '\n']));
    }
    assert_eq!(server.count("MAIL"), 4);
}
