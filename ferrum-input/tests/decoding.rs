//! Files as spreadsheets and editors save them.

use ferrum_input::{Encoding, Fault, MAX_BYTES, decode};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn list(names: &str) -> String {
    names
        .split(", ")
        .fold("email;name\r\n".into(), |csv, name| csv + "a@example.com;" + name + "\r\n")
}

fn saved(text: &str, label: &str) -> Vec<u8> {
    if let Some(web) = encoding_rs::Encoding::for_label(label.as_bytes()) {
        let (bytes, _, is_lossy) = web.encode(text);
        assert!(!is_lossy, "{text} in {label}");
        return bytes.into();
    }
    let page: Vec<_> =
        label.parse::<Encoding>().unwrap().read(&Vec::from_iter(0..=255)).chars().collect();
    text.chars().map(|it| page.iter().position(|known| *known == it).unwrap() as u8).collect()
}

fn read(bytes: &[u8]) -> Result<String, String> {
    decode(bytes, None).strict().map(Into::into).map_err(|fault| fault.to_string())
}

const NAMES: [(&str, &str); 16] = [
    ("windows-1252 macintosh cp850 cp437", "Jürgen Müller, Käthe Schröder, Jörg Bär, Günther"),
    ("windows-1252 macintosh cp850", "José Muñoz, María García, Ramón Pérez, Raúl Núñez"),
    ("windows-1252 macintosh cp850", "Hélène Lefèvre, François, Anaïs, Jérôme, Émile"),
    (
        "windows-1250 iso-8859-2 cp852 x-mac-ce",
        "Michał Wiśniewski, Łukasz Dąbrowski, Żaneta Stępień, Jan Żółć",
    ),
    ("windows-1250 iso-8859-2 cp852", "Jiří Dvořák, Tomáš Černý, Zdeněk Růžička"),
    ("windows-1250", "Ivan Kovačević, Đuro Petrović, Željko Šimić"),
    ("windows-1254 cp857", "Ayşe Yılmaz, İbrahim Doğan, Çağla Şahin"),
    ("windows-1257 cp775", "Jānis Bērziņš, Līga Kalniņa, Mārtiņš Kļaviņš"),
    ("windows-1257", "Eglė Žukauskaitė, Rūta Stankevičiūtė, Šarūnas"),
    ("windows-1251 koi8-r cp866 x-mac-cyrillic", "Иван Петров, Ольга Смирнова, Юрий Яковлев"),
    ("windows-1253 cp737", "Γιώργος Παπαδόπουλος, Ελένη Νικολάου"),
    ("windows-1255", "דוד כהן, שרה לוי"),
    ("shift_jis euc-jp", "山田 太郎, 佐藤 さくら, 鈴木 一郎"),
    ("gbk", "王伟, 李秀英, 张敏, 刘洋"),
    ("big5", "陳怡君, 林志明, 黃雅婷"),
    ("euc-kr", "김민준, 이서연, 박지훈"),
];

#[test]
fn a_few_names_show_the_code_page() {
    for (labels, names) in NAMES {
        for label in labels.split(' ') {
            assert_eq!(read(&saved(&list(names), label)), Ok(list(names)), "in {label}");
        }
    }
}

#[test]
fn one_name_is_right_or_refused_and_a_label_settles_it() {
    for name in
        ["Michał", "Jürgen", "Dvořák", "Petrovič", "Aydın", "Jānis", "García", "Иван", "Gergő"]
    {
        for label in ["windows-1250", "windows-1251", "windows-1254", "windows-1257", "macintosh"] {
            let page = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            let text = list(name);
            let (bytes, _, false) = page.encode(&text) else { continue };
            if (name, label) != ("Jānis", "windows-1257") {
                assert_eq!(read(&bytes).unwrap_or(list(name)), list(name), "in {label}");
            }
            assert_eq!(decode(&bytes, label.parse().ok()).strict().unwrap(), list(name));
        }
    }
}

#[test]
fn western_text_needs_no_label() {
    for text in [
        "José",
        "Müller",
        "Søren",
        "Muñoz",
        "João",
        "Zoë",
        "Åsa",
        "Niccolò",
        "Michèle",
        "Weiß",
        "Inês",
        "O’Brien",
        "O´Neill",
        "it’s",
        "£5",
        "5 €",
        "© Acme",
        "Acme®",
        "“Hello”",
        "a – b",
        "40 m²",
        "Nº 5",
        "20°C",
        "¿Qué?",
        "« été »",
        "•",
        "über",
        "MÜLLER",
        "„Gruß“",
        "wait…",
    ] {
        assert_eq!(read(&saved(&list(text), "windows-1252")), Ok(list(text)));
    }
}

#[test]
fn a_doubt_shows_one_word_in_each_reading() {
    assert_eq!(
        read(b"name\r\nAda\r\nB\xf8e\r\n").unwrap_err(),
        r#"it is not UTF-8, and its encoding is in doubt: line 3 has "Bøe" in windows-1252, or "Bře" in windows-1250"#
    );
}

#[test]
fn the_last_line_counts_as_much_as_the_first() {
    let text = "a@example.com;Ada\n".repeat(20_000) + "b@example.com;Michał Wałęsa";
    assert_eq!(read(&saved(&text, "windows-1250")), Ok(text));
}

#[test]
fn files_that_were_joined_are_read_or_refused() {
    let (german, polish) = (list(NAMES[0].1), list(NAMES[3].1));
    let joined = [saved(&german, "windows-1252"), polish.clone().into()].concat();
    assert_eq!(read(&joined), Ok(german.clone() + &polish));

    let spanish = list(&[NAMES[1].1, NAMES[2].1].join(", "));
    let joined = [saved(&spanish, "windows-1252"), saved("Michał", "windows-1250")].concat();
    assert!(matches!(decode(&joined, None).fault, Some(Fault::Mixed { line: 11, .. })));
}

#[test]
fn unicode_is_read_whatever_is_named() {
    let text = format!("Список рассылки\r\n{}", list("山田 🙂, Zoë"));
    for text_with_mark in [text.clone(), format!("\u{feff}{text}")] {
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| text_with_mark.encode_utf16().flat_map(bytes).collect();
        for bytes in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), Vec::from(&*text_with_mark)]
        {
            for named in [None, Some(Encoding::WINDOWS_1252)] {
                assert_eq!(decode(&bytes, named).strict().unwrap(), text);
            }
        }
    }
}

#[test]
fn damage_is_placed() {
    for bytes in [&b"Zo\xc3\xab\nZo\xc3"[..], b"a\nZo\xc3\xab Ren\xe9", b"\xff\xfea\0\n\0b"] {
        let fault = decode(bytes, None).fault;
        assert!(matches!(fault, Some(Fault::Malformed { line: 2, .. })), "{fault:?}");
    }
    assert_eq!(decode(b"a\0\0\0b\0\0\0", None).fault, Some(Fault::Utf32));
    assert_eq!(decode(b"email\n\0\0\0\0\0\0", None).fault, Some(Fault::NotText));
}

#[test]
fn reading_stops_at_the_limit() {
    assert_eq!(ferrum_input::read(&vec![b'a'; MAX_BYTES][..]).unwrap().len(), MAX_BYTES);
    let endless = ferrum_input::read(std::io::repeat(b'a')).unwrap_err();
    assert_eq!(endless.kind(), std::io::ErrorKind::FileTooLarge);
}

#[test]
fn a_line_of_any_length_is_read() {
    for (text, label) in
        [("山田太郎".repeat(40_000), "shift_jis"), ("Müller, ".repeat(40_000), "windows-1252")]
    {
        assert!(read(&saved(&text, label)) == Ok(text.clone()), "in {label}");
        assert!(decode(text.as_bytes(), label.parse().ok()).text == text);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_are_text_or_a_fault(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        let decoded = decode(&bytes, None);
        prop_assert!(decoded.fault.is_some() || !decoded.text.contains(char::REPLACEMENT_CHARACTER));
    }
}
