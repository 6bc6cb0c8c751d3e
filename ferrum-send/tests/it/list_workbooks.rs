//! Excel workbooks. openpyxl wrote `openpyxl.xlsx`, and LibreOffice saved that as `libreoffice.xlsx`.

use std::io::{Read, Write};

use ferrum_send::ListOptions;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::*;

const OPENPYXL: &[u8] = include_bytes!("../fixtures/openpyxl.xlsx");
const LIBREOFFICE: &[u8] = include_bytes!("../fixtures/libreoffice.xlsx");

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "`Debug` reads them")]
struct Customer {
    name: String,
    code: String,
    date: String,
    price: String,
    weight: f64,
    total: Option<f64>,
}

fn customers(saved: &[u8]) -> String {
    let (list, mut rows) =
        (ListOptions::new().with_sheet("kunden").read(saved).unwrap(), String::new());
    let summary = bulk(&Outbox::new().mailer()).dry_run().send_with("a", list, |row, draft| {
        rows += &format!("{} {} {:?}\n", row.line(), row.address(), row.props::<Customer>()?);
        hello(draft)
    });
    rows + &described(&summary.unwrap())
}

/// The workbook with one of its parts edited.
fn edited(part: &str, edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(OPENPYXL)).unwrap();
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut file, mut xml) = (archive.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut xml).unwrap();
        let name = String::from_utf8(file.name_raw().into()).unwrap();
        copy.start_file(&name, SimpleFileOptions::default()).unwrap();
        copy.write_all(if name.ends_with(part) { edit(xml) } else { xml }.as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn cells_are_what_the_sheet_shows() {
    insta::assert_snapshot!(customers(LIBREOFFICE));
}

#[test]
fn a_formula_that_was_never_worked_out_fails_its_row() {
    insta::assert_snapshot!(customers(OPENPYXL));
}

#[test]
fn a_sheet_is_never_guessed() {
    let error = |options: ListOptions| options.read(LIBREOFFICE).unwrap_err().to_string();
    assert!(
        error(ListOptions::new()).contains(
            r#""Kunden", "Abgemeldet" each have addresses; name the list's with `--sheet`"#
        )
    );
    assert!(
        error(ListOptions::new().with_sheet("x"))
            .contains(r#"name one of "Hinweise", "Kunden", "Abgemeldet""#)
    );

    let one_list = edited("sheet3.xml", |xml| {
        xml.replace("<sheetData>", "<sheetData></sheetData><x>")
            .replace("</row></sheetData>", "</row></x>")
    });
    assert_eq!(list(one_list).count_rows().unwrap(), 4);
}

#[test]
fn a_far_cell_costs_nothing() {
    let far = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    assert_eq!(
        customers(&edited("sheet2.xml", |xml| xml.replace("</sheetData>", far))),
        customers(OPENPYXL)
    );
}

#[test]
fn a_damaged_or_swollen_workbook_is_refused() {
    let error =
        |saved: &[u8]| ListOptions::new().with_sheet("Kunden").read(saved).unwrap_err().to_string();
    assert!(error(&OPENPYXL[..OPENPYXL.len() / 2]).contains("is damaged"));
    assert!(error(&edited("sheet2.xml", |xml| xml[..xml.len() / 2].into())).contains("is damaged"));
    let swollen = edited("sheet2.xml", |xml| xml + &"<a/>".repeat(2_600_000));
    assert!(error(&swollen).contains("it unpacks to over 150 times its size"));
    assert!(error(b"\xd0\xcf\x11\xe0").contains("old .xls workbook, or has a password"));
}
