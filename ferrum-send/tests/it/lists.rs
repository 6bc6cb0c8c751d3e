use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "`Debug` reads them")]
struct Props {
    first_name: String,
    code: String,
    seats: u8,
}

/// Each row's line and props, then the summary.
pub(crate) fn read<P: serde::de::DeserializeOwned + std::fmt::Debug>(
    bytes: impl AsRef<[u8]>,
) -> (Vec<(u64, String)>, String) {
    let mut rows = Vec::new();
    let result = MailingList::from_reader(Cursor::new(bytes.as_ref().to_vec()))
        .map_err(|error| error.to_string())
        .and_then(|list| {
            let result =
                bulk(&Outbox::new().mailer()).dry_run().send_with("a", list, |row, draft| {
                    rows.push((row.line(), format!("{} {:?}", row.address(), row.props::<P>()?)));
                    hello(draft)
                });
            result.map_err(|stopped| stopped.to_string())
        });
    (rows, result.map_or_else(|error| error, |summary| described(&summary)))
}

const CSV: &str = "email,first_name,code,seats\nada@example.com,\"Größe, \"\"€\"\"\nJo\",007,2\nbo@example.com,Bo,1e3,10\n";

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let expected = [
        r#"ada@example.com Props { first_name: "Größe, \"€\"\nJo", code: "007", seats: 2 }"#,
        r#"bo@example.com Props { first_name: "Bo", code: "1e3", seats: 10 }"#,
    ];
    let separated = |by: &str| CSV.replace(", ", "§").replace(',', by).replace('§', ", ");
    let json = [
        r#"{"Email": "ada@example.com", "first_name": "Größe, \"€\"\nJo", "code": "007", "seats": 2}"#,
        r#"{"email":"bo@example.com","firstName":"Bo","code":"1e3","seats":"10"}"#,
    ];
    let texts = [
        CSV.into(),
        CSV.trim_end().into(),
        separated(";"),
        separated("\t"),
        format!("sep=;\n{}", separated(";")),
        format!(
            "Spring mailing, by email,,\n,,,\n\n{}\n,,,\n \n",
            CSV.replace("2\n", "2\n\n,,,\n")
        ),
        CSV.replace("email,first_name,code,seats", " E-mail ,First Name,CODE,\"Seats\",,")
            .replace("10", " 10.0 ,,"),
        CSV.replace("email", "Email Address"),
        json.join("\n\n"),
        format!("[{}]", json.join(",")),
        format!("\n[\n{}\n]\n", json.join(",\n").replace("\", \"", "\",\n\"")),
    ];
    for text in texts
        .iter()
        .flat_map(|text: &String| ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)))
    {
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
        for bytes in [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            legacy,
            marked.into(),
            text.clone().into(),
        ] {
            let (rows, summary) = read::<Props>(&bytes);
            assert_eq!(summary, "2 rows: 2 sent", "for {}", bytes.escape_ascii());
            assert_eq!(rows.iter().map(|(_, props)| props).collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn a_row_knows_its_line() {
    let lines = |text: &str| {
        read::<BTreeMap<String, String>>(text).0.iter().map(|(line, _)| *line).collect::<Vec<_>>()
    };
    assert_eq!(
        lines("Title\r\n\r\nnote,email\r\n\r\n\"a\r\n\r\nb\",a@example.com\r\n\r\nc,b@example.com"),
        [5, 9]
    );
    assert_eq!(
        lines(
            "[\n\n{\n\"email\":\"a@example.com\"},\n{\"email\":\"b@example.com\",\"a\":\"]}\\\"\"}]"
        ),
        [3, 5]
    );
}

#[test]
fn a_stray_quote_spoils_one_row_and_leaks_no_other() {
    for rest in [
        "b@example.com,B\nc@example.com,C",
        "b@example.com,\"B\"\nc@example.com,C",
        "b@example.com,B\nc@example.com,\"C\"",
    ] {
        let (rows, summary) =
            read::<BTreeMap<String, String>>(format!("email,name\na@example.com,\"A\n{rest}"));
        assert!(
            summary.starts_with("3 rows: 2 sent, 1 failed\nline 2: a quote is opened"),
            "{summary}"
        );
        assert_eq!(rows.iter().map(|(line, _)| *line).collect::<Vec<_>>(), [3, 4]);
    }
}

#[test]
fn cells_become_what_the_props_ask_for() {
    #[derive(Debug, Deserialize)]
    enum Plan {
        Pro,
    }
    #[derive(Debug, Deserialize)]
    #[expect(dead_code, reason = "`Debug` reads them")]
    struct Typed {
        email: String,
        paid: bool,
        price: f64,
        age: Option<u32>,
        tags: Vec<String>,
        plan: Plan,
        url: Option<Url>,
        #[serde(default)]
        absent: u8,
    }
    let (rows, _) = read::<Typed>(
        "email;paid;price;age;tags;plan;url;other\na@example.com;TRUE;1.5;;\"[\"\"007\"\"]\";Pro;;x",
    );
    insta::assert_snapshot!(rows[0].1, @r#"a@example.com Typed { email: "a@example.com", paid: true, price: 1.5, age: None, tags: ["007"], plan: Pro, url: None, absent: 0 }"#);
}

#[test]
fn a_bad_row_says_why() {
    let csv = b"email,first_name,code,seats\na@example.com,A,1,\"1,5\"\nb@example.com,B,1,300\nc@example.com,C,1,\nd@example.com,Lee, Sam,1,2\ng@example.com,G";
    let json = "{\"email\":\"a@example.com\",}\n[1]\n{\"email\":7}\n{\"email\":\"a@example.com\",\"first_name\":\"A\",\"code\":7}";
    insta::assert_snapshot!([read::<Props>(csv).1, read::<Props>(json).1].join("\n"));
}

#[test]
fn a_stray_byte_does_not_turn_utf_8_into_windows_1252() {
    let csv = b"email,first_name,code,seats\na@example.com,Zo\xc3\xab Ren\xe9,1,2";
    let json = b"{\"email\":\"a@example.com\",\"first_name\":\"Zo\xc3\xab\",\"code\":\"\xe9\"}";
    for list in [&csv[..], json] {
        let summary = read::<Props>(list).1;
        assert!(
            summary.starts_with("cannot read") && summary.contains("not text in UTF-8"),
            "{summary}"
        );
    }
}

#[test]
fn a_column_that_is_a_slip_for_an_optional_prop_fails_its_row() {
    #[derive(Debug, Deserialize)]
    #[expect(dead_code, reason = "`Debug` reads them")]
    struct Trial {
        trial_days: Option<u8>,
        address_2: Option<String>,
    }

    let summary = |header: &str| read::<Trial>(format!("email,{header}\na@example.com,1,2")).1;
    assert!(
        summary("Trail days,x")
            .contains("\"Trail days\" is no prop, and `trial_days` has no column")
    );
    for header in ["trail_days,trial_days", "address_1,notes"] {
        assert_eq!(summary(header).trim(), "1 row: 1 sent");
    }
}

#[test]
fn a_bad_file_says_why() {
    let row = "{\"email\":\"a@example.com\"}";
    let files = [
        " \n".into(),
        "Ada,ada@example.com\nBo,bo@example.com".into(),
        "email,Name,name".into(),
        "PK\x03\x04".into(),
        "{\n\"rows\": []}".into(),
        format!("[{row},\n{{\"email\":"),
        format!("[{row}]\n[{row}]"),
        format!("[{row},\n{{\"email:1\n}}]"),
        format!("email\n{}", "a".repeat(10_100_000)),
    ];
    insta::assert_snapshot!(
        files.map(|file: String| read::<BTreeMap<String, String>>(file).1).join("\n")
    );
    assert_eq!(MailingList::open("no/such.csv").unwrap_err().kind(), SendErrorKind::List);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_cells_come_back(cells in prop::collection::vec("[a-z\",;\n\t é]{0,12}", 1..6)) {
        let csv = cells.iter().enumerate().fold("note,email\n".to_owned(), |csv, (n, cell)| csv + &format!("\"{}\",r{n}@example.com\n", cell.replace('"', "\"\"")));
        let expected = cells.iter().enumerate().map(|(n, cell)| format!("r{n}@example.com {{\"email\": \"r{n}@example.com\", \"note\": {:?}}}", cell.trim()));
        prop_assert_eq!(read::<BTreeMap<String, String>>(csv).0.into_iter().map(|(_, row)| row).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }

    #[test]
    fn any_bytes_end_in_a_summary_or_a_message(start in "(email,a\n|\\[\\{|\\{)?", bytes in prop::collection::vec(prop::sample::select(&b"\"\",,\n\n\r[]{}\\:a@\0\xe9\xff"[..]), 0..40)) {
        let (_, said) = read::<Props>([start.as_bytes(), &bytes].concat());
        prop_assert!(said.contains(" sent") || said.contains("cannot read the list: "), "{}", said);
    }
}
