use std::net::TcpListener;
use std::{fs, thread};

use super::*;

#[test]
fn one_connection_verifies_and_then_sends_many() {
    let server = Server::willing();
    let mailer = server.mailer("user:p%40ss/w#rd?@", "hello=client.example.com");
    mailer.verify().unwrap();
    let dotted = draft()
        .to("ada@example.com")
        .bcc("bo@example.com")
        .subject("Hi")
        .build(&html! { <p>".a"</p> })
        .unwrap();
    assert_eq!(mailer.send(&dotted).unwrap().reply(), Some("OK"));
    mailer.clone().send(&message()).unwrap();
    drop(mailer);
    let log = server.log();
    assert_eq!((log.connections, log.messages.len()), (1, 2));
    insta::assert_snapshot!(log.commands.join("\n"), @r"
    CONNECT
    EHLO client.example.com
    AUTH PLAIN AHVzZXIAcEBzcy93I3JkPw==
    MAIL FROM:<hello@example.com>
    RCPT TO:<ada@example.com>
    RCPT TO:<bo@example.com>
    DATA
    END bo@example.com
    MAIL FROM:<hello@example.com>
    RCPT TO:<ada@example.com>
    DATA
    END ada@example.com
    QUIT
    ");
    assert!(log.messages[0].1.contains("\r\n..a\r\n") && !log.messages[0].1.contains("bo@"));
}

#[test]
fn a_connection_that_was_closed_while_idle_is_replaced() {
    for goodbye in [|| Reply::Drop, || Reply::Line("421 Too many messages in this session")] {
        let server =
            Server::start(move |command, times| match command.starts_with("MAIL") && times == 1 {
                true => goodbye(),
                false => Reply::Usual,
            });
        let mailer = server.mailer("", "");
        (0..2).for_each(|_| drop(mailer.send(&message()).unwrap()));
        assert_eq!((server.count("CONNECT"), server.count("END")), (2, 2));
    }
}

#[test]
fn threads_keep_to_the_limit_on_connections() {
    let server = Server::willing();
    let mailer = server.mailer("", "connections=2");
    thread::scope(|scope| {
        (0..8).for_each(|_| drop(scope.spawn(|| mailer.send(&message()).unwrap())))
    });
    let log = server.log();
    assert!(log.connections <= 2 && log.messages.len() == 8);
}

#[tokio::test]
async fn tokio_sends_and_gives_up_on_a_stall() {
    let server =
        Server::start(
            |command, times| {
                if command == "DATA" && times == 2 { Reply::Stall } else { Reply::Usual }
            },
        );
    let (mailer, message) = (server.mailer("", "connections=1&timeout=1"), message());
    mailer.verify_async().await.unwrap();
    let (one, other) = tokio::join!(mailer.send_async(&message), mailer.send_async(&message));
    assert_eq!([one.unwrap().reply(), other.unwrap().reply()], [Some("OK"); 2]);
    assert_eq!(mailer.send_async(&message).await.unwrap_err().kind(), SendErrorKind::Network);
    assert_eq!(server.log().connections, 1);
}

#[test]
fn errors_tell_their_causes_apart() {
    type Script = (&'static str, fn() -> Reply);
    let scripts: [Script; 10] = [
        ("CONNECT", || Reply::Line("421 Too busy")),
        ("CONNECT", || Reply::Stall),
        ("EHLO", || Reply::Line("250 test")),
        ("AUTH", || Reply::Line("535 No: AHVzZXIAaHVudGVyMg== is hunter2")),
        ("AUTH", || Reply::Line("454 Later")),
        ("RCPT", || Reply::Line("451 Greylisted")),
        ("RCPT", || Reply::Line("550-No such\r\n550 mailbox")),
        ("END", || Reply::Line("552 Too large")),
        ("END", || Reply::Drop),
        ("END", || Reply::Stall),
    ];
    let errors = scripts.map(|(at, reply)| {
        let server = Server::start(
            move |command, _| if command.starts_with(at) { reply() } else { Reply::Usual },
        );
        let error = server.mailer("user:hunter2@", "timeout=1").send(&message()).unwrap_err();
        server.steady(format!("{:?} {error:?}", error.code()))
    });
    insta::assert_snapshot!(errors.join("\n"));

    let server = Server::answering("MAIL", "530 Log in");
    assert_eq!(
        server.mailer("", "").send(&message()).unwrap_err().kind(),
        SendErrorKind::Authentication
    );
    let closed = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    assert_eq!(
        Mailer::from_url(&format!("smtp://{closed}")).unwrap().verify().unwrap_err().kind(),
        SendErrorKind::Network
    );
}

#[test]
fn a_password_never_goes_out_where_tls_is_required_and_missing() {
    let server = Server::willing();
    let error = server.mailer("user:hunter2@", "tls=required").send(&message()).unwrap_err();
    assert_eq!(error.kind(), SendErrorKind::Config);
    let wrapped = Mailer::from_url(&format!("smtps://user:hunter2@{}", server.address)).unwrap();
    assert_eq!(wrapped.verify().unwrap_err().kind(), SendErrorKind::Config);
    assert!(
        !server
            .log()
            .commands
            .iter()
            .any(|command| command.starts_with("AUTH") || command.starts_with("MAIL"))
    );
}

#[test]
fn a_bad_url_is_refused_without_being_quoted() {
    let errors = [
        "user:hunter2@example.com",
        "https://user:hunter2@example.com",
        "smtp://user:hunter2",
        "smtp://hunter2@example.com",
        "smtp://user:hunter2@",
        "smtp://user:hunter2@example.com:465",
        "smtp://user:hunter2@example.com?tls=none",
        "smtp://user:hunter2@localhost.example.com?tls=none",
        "smtp://example.com?password=hunter2",
        "smtp://example.com?timeout=NaN",
        "smtp://example.com?connections=0",
        "smtp://example.com?hello=a%0D%0Ab",
        "smtps://example.com?tls=none",
        "smtps://example.com?ca=Cargo.toml",
    ]
    .map(|url| format!("{:?}", Mailer::from_url(url).unwrap_err()));
    assert!(
        errors
            .iter()
            .all(|error| error.starts_with("SendError(Config") && !error.contains("hunter2"))
    );
    insta::assert_snapshot!(errors.join("\n"));
    for (url, shown) in [
        ("smtp://a:hunter2@Example.com", "example.com:587"),
        ("smtps://a:hunter2@example.com/", "example.com:465"),
        ("smtp://a:hunter2@[::1]:25?tls=none", "[::1]:25"),
    ] {
        assert_eq!(format!("{:?}", Mailer::from_url(url).unwrap()), format!("Mailer({shown})"));
    }
}

#[test]
fn a_folder_gets_one_file_for_each_message() {
    let folder = tempfile::tempdir().unwrap();
    let mailer = Mailer::from_url(&format!("file://{}/mail", folder.path().display())).unwrap();
    let odd = hello(draft().to("a/b@example.com")).unwrap();
    [&odd, &odd, &message()].into_iter().for_each(|message| drop(mailer.send(message).unwrap()));
    let mut files: Vec<_> = fs::read_dir(folder.path().join("mail"))
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect();
    files.sort();
    assert_eq!((files.len(), fs::read(&files[0]).unwrap()), (2, odd.to_eml()));
    assert_eq!(Mailer::folder(&files[0]).verify().unwrap_err().kind(), SendErrorKind::Config);
}
