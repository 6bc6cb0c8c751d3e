use ferrum_lint::Linter;

use {{library}}::{catalog, renderer};

#[test]
fn every_sample_is_as_it_was() {
    for sample in catalog().with_renderer(renderer().pretty_print()).samples() {
        let email = sample.render().unwrap();
        insta::assert_snapshot!(format!("{sample}.html"), email.html);
        let subject = email.subject.unwrap_or_default();
        let text = format!("Subject: {subject}\n\n{}", email.text);
        insta::assert_snapshot!(format!("{sample}.txt"), text);
    }
}

#[test]
fn no_sample_has_a_finding() {
    let linter = Linter::new().with_renderer(renderer());
    for sample in catalog().samples() {
        linter.assert_clean(&sample.component().unwrap());
    }
}
