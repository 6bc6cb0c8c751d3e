//! One file, saved with a byte-order mark, in UTF-16 with and without one, in Windows-1252, and with CRLF
//! or CR. A hidden file lies beside them.

ferrum_locale::locales!("tests/saved", fallback = "de");

#[test]
fn however_a_file_is_saved_it_reads_the_same() {
    assert_eq!(Lang::all().map(|it| it.tag()), ["de", "da", "de-AT", "de-CH", "en", "nl", "sv"]);
    for lang in Lang::all() {
        assert_eq!(t!(lang, "a", n = 2), "Grüße,\nschöne Größen", "{lang}");
    }
}
