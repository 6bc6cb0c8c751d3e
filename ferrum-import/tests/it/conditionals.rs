use ferrum_import::WarningKind;

use crate::{assert_intact, clean, text, warned};

#[test]
fn ghost_tables_stay_as_unbalanced_as_they_were() {
    for test in ["mso", "mso | IE", "(gte mso 9)|(IE)"] {
        assert_intact(&format!(
            "<!--[if {test}]><table><tr><td width=\"300\"><![endif]--><div>a</div>\
             <!--[if {test}]></td><td><![endif]--><div>b</div>\
             <!--[if {test}]></td></tr></table><![endif]-->"
        ));
    }
}

#[test]
fn vml_keeps_its_case_its_dialect_and_its_empty_tags() {
    assert_intact(
        "<!--[if gte mso 9]><v:rect fillColor=\"#fff\" style=\"width:600;behavior:url(#default#VML)\">\
         <v:fill type=\"tile\" /><v:textbox inset=\"0,0,0,0\"><![endif]--><p>a</p>\
         <!--[if gte mso 9]></v:textbox></v:rect><![endif]-->",
    );
    assert_intact(
        "<!--[if mso]><xml><o:OfficeDocumentSettings><o:AllowPNG />\
         <o:PixelsPerInch>96</o:PixelsPerInch></o:OfficeDocumentSettings></xml><![endif]-->",
    );
    assert_eq!(
        clean("<p><o:p/>a<unsubscribe />b</p>"),
        "<p><o:p></o:p>a<unsubscribe></unsubscribe>b</p>"
    );
}

#[test]
fn every_revealed_form_comes_to_one() {
    for [open, close] in [
        ["<!--[if !mso]><!-->", "<!--<![endif]-->"],
        ["<!--[if !mso]><!-- -->", "<!-- <![endif]-->"],
        ["<!--[if !mso]> <!---->", "<!--<![EndIf] -->"],
        ["<!--[if !mso ]>-->", "<![endif]-->"],
        ["<![if !mso]>", "<![endif]>"],
    ] {
        let output = clean(&format!("{open}<b>a</b>{close}"));
        assert_eq!(output, "<!--[if !mso]><!--><b>a</b><!--<![endif]-->");
    }
}

#[test]
fn a_revealed_conditional_may_hold_half_an_element() {
    assert_intact(
        "<!--[if !mso]><!--><div><!--<![endif]-->a<!--[if mso]>b<![endif]-->\
         <!--[if !mso]><!--></div><!--<![endif]-->",
    );
}

#[test]
fn conditions_nest() {
    assert_intact("<!--[if mso]>a<![if gte mso 12]><b>b</b><![endif]><![endif]-->");
    assert_intact("<!--[if mso]><![if !vml]><b><![endif]>a</b><![endif]-->");
}

#[test]
fn a_conditional_stays_between_rows_and_cells() {
    assert_eq!(
        clean("<table><!--[if !mso]><!--><tr><!--[if mso]><td>a</td><![endif]--></tr><!--<![endif]--></table>")
            .matches("<tbody><!--[if !mso]><!--><tr>")
            .count(),
        1
    );
    assert_intact("<tr><!--[if mso]><td>a</td><![endif]--><td>b</td></tr>");
}

#[test]
fn elements_inside_are_styled() {
    assert_eq!(
        clean(
            "<style>.ghost td { padding: 4px }</style><!--[if IE]><table class=ghost><tr><td><![endif]-->a"
        ),
        "<!--[if IE]><table><tr><td style=\"padding:4px\"><![endif]-->a"
    );
}

#[test]
fn a_ghost_does_not_come_between_parent_and_child() {
    let output = clean(
        "<style>div > p:first-child { top: 0 }</style>\
         <div><!--[if mso]><table><tr><td><![endif]--><p>a</p><!--[if mso]></td></tr></table><![endif]--></div>",
    );
    assert!(output.contains("<p style=\"top:0\">"), "{output}");
}

#[test]
fn a_style_inside_is_not_inlined_and_keeps_its_classes() {
    for kept in [
        "<!--[if mso]><style>.a { color: red }</style><![endif]-->",
        "<!--[if !mso]><!--><style>.a { color: red }</style><!--<![endif]-->",
        "<!--[if !mso]><!--><div><style>.a { color: red }</style><!--<![endif]--></div>",
    ] {
        let output = clean(&format!("<style>p{{top:0}}</style>{kept}<p class=\"a b\">a</p>"));
        assert_eq!(output, format!("{kept}<p class=\"a\" style=\"top:0\">a</p>"));
    }
}

#[test]
fn a_comment_inside_ends_the_hiding_as_it_does_in_a_browser() {
    assert_eq!(
        warned("<!--[if IE]>a<!-- note -->b<![endif]-->", WarningKind::Markup),
        "<!--[if IE]>a<![endif]--><!--[if IE]><!-->b<!--<![endif]-->"
    );
}

#[test]
fn broken_conditionals_are_reported() {
    assert_eq!(warned("<!--[if m$o]>a<![endif]-->b", WarningKind::Markup), "b");
    assert_eq!(warned("a<!--<![endif]-->", WarningKind::Markup), "a<!--<![endif]-->");
    assert_eq!(warned("<![if !mso]>a", WarningKind::Markup), "<!--[if !mso]><!-->a");
}

#[test]
fn the_text_part_is_what_other_clients_show() {
    assert_eq!(
        text("<!--[if mso]>Outlook<![endif]--><!--[if !mso]><!-->Others<!--<![endif]-->"),
        "Others"
    );
}
