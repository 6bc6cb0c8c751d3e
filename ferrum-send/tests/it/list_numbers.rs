//! Numbers, as each country writes them.

use ferrum_render::Catalog;
use ferrum_send::{DecimalMark, ListOptions};

use super::*;

#[component(subject = format!("{due:?}"))]
#[derive(Serialize, Deserialize)]
fn Due(due: Option<f64>) -> Node {
    html! { <p>{due.unwrap_or_default().to_string()}</p> }
}

/// `cells` are a row's after its address, with `/` between rows.
fn table(header: &str, cells: &str) -> String {
    let separator = &header[..1];
    let row = |(n, cells)| format!("r{n}@example.com{separator}{cells}\n");
    format!("email{header}\n{}", cells.split('/').enumerate().map(row).collect::<String>())
}

/// What `due` is in each row, which is the same by way of JSON, or what stopped the run.
fn dues(options: &ListOptions, saved: &str) -> Result<String, String> {
    let (catalog, mut dues) = (Catalog::new().with_email::<Due>("due", []), Vec::new());
    let (outbox, list) = (Outbox::new(), options.read(saved.as_bytes()).unwrap());
    let result = bulk(&outbox.mailer()).send_with("a", list, |row, draft| {
        let (props, rendered) = (row.props::<Due>(), catalog.render_row("due", &row.to_json()));
        let due = props.as_ref().ok().map(|props| props.due.unwrap_or_default().to_string());
        assert_eq!(rendered.ok().map(|email| email.text), due);
        dues.push(due.unwrap_or("fails".into()));
        draft.build(&props?)
    });
    assert!(result.is_ok() || outbox.messages().is_empty());
    result.map(|_| dues.join(" ")).map_err(|stopped| stopped.error.to_string())
}

#[test]
fn the_whole_list_shows_the_style() {
    for (header, cells, expected) in [
        (";due", "1.200/12,5", "1200 12.5"),
        (";due", "1.200/12.5", "1.2 12.5"),
        (";due", "1.200/950", "1200 950"),
        (";due", "1.200/1.234.567", "1200 1234567"),
        (",due", "\"1,200\"/950", "1200 950"),
        (",due", "\"1,200.50\"/\"1,200\"/\"12,34,567\"", "1200.5 1200 1234567"),
        (";due", "1 200,5/1\u{202f}200/1'200/1’200.25/-0,125", "1200.5 1200 1200 1200.25 -0.125"),
        (";due", "1.200,50 €/$3/1e3/12%/1.2.3", "1200.5 3 1000 fails fails"),
        (";due;weight", "1.200;/7.125;12,5", "1200 7125"),
        (",due,price", "1.234,19.99", "1.234"),
        (";due;version;day;phone;weight", "1.200;2.5;24.12;555.1234;0,5", "1200"),
    ] {
        assert_eq!(
            dues(&ListOptions::new(), &table(header, cells)),
            Ok(expected.into()),
            "{cells}"
        );
    }
}

#[test]
fn a_doubt_stops_the_run_before_its_first_message() {
    let late = format!("{}1.234", "/5/".repeat(250));
    for (header, cells) in [
        (";due", &*late),
        (",due", "1.200"),
        ("\tdue", "1,200"),
        (";due", "1.200/12,5/12.5"),
        (",due,version", "1.200,2.5"),
        (",due,a,b,c", "1.200,24.12,612.345.678,1.2/1.300,3.11,612.345.679,1.2.3"),
        (";due;grade", "1.200;2.5"),
    ] {
        let error = dues(&ListOptions::new(), &table(header, cells)).unwrap_err();
        assert!(error.contains("--decimal comma"), "{error}");
    }
    let (outbox, saved) = (Outbox::new(), table(";due", &late));
    let stopped = bulk(&outbox.mailer()).send::<Due>(list(saved)).unwrap_err();
    assert!(outbox.messages().is_empty());
    insta::assert_snapshot!(stopped.error, @r#""1.234" in the column "due", on line 502, is 1.234 with a decimal point and 1234 with a decimal comma, and the list does not show which it has; say which with `--decimal point`, `--decimal comma` or `ListOptions::with_decimal_mark`"#);
}

#[test]
fn an_option_settles_it() {
    let by =
        |mark| dues(&ListOptions::new().with_decimal_mark(mark), &table(";due", "1.200/12,5/12.5"));
    assert_eq!(by(DecimalMark::Comma).unwrap(), "1200 12.5 fails");
    assert_eq!(by(DecimalMark::Point).unwrap(), "1.2 fails 12.5");
}

#[test]
fn text_stays_as_it_was_typed_and_is_never_in_doubt() {
    for name in ["1.200", "1.200,50 €"] {
        let outbox = Outbox::new();
        bulk(&outbox.mailer())
            .send::<Hello>(list(table(";name;other", &format!("{name};3.125"))))
            .unwrap();
        assert_eq!(outbox.messages()[0].text(), format!("Hello, {name}"));
    }
}
