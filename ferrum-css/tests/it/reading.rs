//! A fault costs what it costs in a browser, and what is sound stays as its author wrote it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// The sheet as it was read, and how many warnings it has.
fn read(css: &str) -> (String, usize) {
    let sheet = Stylesheet::parse(css).unwrap();
    (sheet.to_minified(), sheet.warnings().len())
}

#[test]
fn only_a_bad_declaration_goes() {
    for bad in [
        "*zoom:1",
        "_height:1px",
        "#top:0",
        "$gap:1px",
        "top 0",
        "top",
        ":0",
        "top:",
        "top::0",
        "top=0",
        "width:100px\\9",
        "color:blue\\9",
        "color:blue\\0/",
        "color:blue!ie",
        "color:blue!important!important",
        "top:0 left:0",
        "top:0)",
        "top:var(gap)",
        "content:'a\n",
        "background:url(a b)",
        "width:expression(1)",
        "behavior:url(a.htc)",
        "@include wide",
        "// note\ntop:0",
        "<!-- note -->",
        " {{ styles }}",
    ] {
        let kept = "p{color:red;padding:9px}";
        for css in [
            format!("p{{{bad};color:red;padding:9px}}"),
            format!("p{{color:red;{bad};padding:9px}}"),
            format!("p{{color:red;padding:9px;{bad}}}"),
        ] {
            assert_eq!(read(&css), (kept.into(), 1), "{css}");
            assert_eq!(
                read(&format!("@media print{{{css}}}")).0,
                format!("@media print{{{kept}}}")
            );
        }
        let frames = format!("@keyframes a{{to{{color:red;{bad};padding:9px}}}}");
        assert!(read(&frames).0.starts_with("@keyframes a{to{color:red;"), "{frames}");
    }
}

#[test]
fn what_a_browser_takes_in_its_stride_is_no_fault() {
    for (css, wanted) in [
        ("p{;;color:red;;;top:0;}", "p{color:red;top:0}"),
        ("<!-- p{color:red} -->", "p{color:red}"),
        ("p{COLOR /* a */ : /* b */ red ! IMPORTANT /* c */}", "p{color:red!important}"),
        ("p{c\\6f lor:r\\65 d;margin:1REM}", "p{color:red;margin:1rem}"),
        ("p{color:red", "p{color:red}"),
        ("p{content:'a", "p{content:\"a\"}"),
        ("p{background:url(a.png", "p{background:url(a.png)}"),
        ("p{width:calc(1px + (2%", "p{width:calc(1px + (2%))}"),
        ("p{--a:{b:c;d};--e:;top:0}", "p{--a:{b:c;d};--e:;top:0}"),
        ("p{a:hover{top:0}left:0}", "p a:hover{top:0}p{left:0}"),
    ] {
        assert_eq!(read(css), (wanted.into(), 0), "{css}");
    }
}

#[test]
fn a_bad_rule_takes_with_it_what_it_would_in_a_browser() {
    for (css, wanted) in [
        ("// note\na{top:0} b{top:0}", "b{top:0}"),
        ("a{top:0}; b{top:0} i{top:0}", "a{top:0}i{top:0}"),
        ("a{top:0}} b{top:0} i{top:0}", "a{top:0}i{top:0}"),
        ("a,{top:0} b{top:0}", "b{top:0}"),
        ("a{top:0;..b{top:1px}left:0}", "a{top:0}a{left:0}"),
        ("@media screen\\9{a{top:0}} b{top:0}", "b{top:0}"),
        ("@media \\0screen{a{top:0}} b{top:0}", "b{top:0}"),
        ("@media screen and (min-width:0\\0){a{top:0}} b{top:0}", "b{top:0}"),
        ("@media print,screen and{a{top:0}}", "@media print{a{top:0}}"),
        ("@media screen and,print{a{top:0}}", "@media print{a{top:0}}"),
        ("@media print and{a{top:0}} b{top:0}", "b{top:0}"),
        ("@keyframes a{x{top:0}to{top:1px}}", "@keyframes a{to{top:1px}}"),
        ("@font-face{font-family:A;*zoom:1;src:url(a)}", "@font-face{font-family:A;src:url(a)}"),
    ] {
        assert_eq!(read(css), (wanted.into(), 1), "{css}");
    }
    let sheet = Stylesheet::parse("p {\n  // note\n  top: 0\n}").unwrap();
    assert!(sheet.warnings()[0].to_string().starts_with("<stylesheet>:2:3: CSS has no `//`"));
}

#[test]
fn a_value_that_a_browser_may_drop_leaves_the_one_before_it() {
    for (earlier, later) in [
        ("padding:1px", "padding:-1px"),
        ("padding:1px", "padding:auto"),
        ("width:1px", "width:calc(100%-8px)"),
        ("display:block", "display:blok"),
        ("filter:none", "filter:progid:DXImageTransform.Microsoft.Alpha(Opacity=50)"),
    ] {
        assert_eq!(
            style_of_p(&format!("p{{{earlier}}} .a{{{later}}}")),
            format!("{earlier};{later}")
        );
    }
    assert_eq!(style_of_p("p{width:1px} .a{width:calc(100% - 8px)}"), "width:calc(100% - 8px)");
}

#[test]
fn names_of_fonts_stay_what_they_are() {
    for (written, inlined) in [
        ("font-family:\"Proxima Nova W01.2\",serif", "font-family:'Proxima Nova W01.2',serif"),
        ("font-family:'Gill Sans (Body)','M+ 1p'", "font-family:'Gill Sans (Body)','M+ 1p'"),
        ("font-family:Proxima Nova W01\\.2", "font-family:'Proxima Nova W01.2'"),
        ("font-family:\\5FAE\\8F6F\\96C5\\9ED1", "font-family:'微软雅黑'"),
        ("font:12px/1.5 \"Avenir 3.0\",serif", "font:12px/1.5 'Avenir 3.0', serif"),
        ("--f:\"A.b\";font-family:var(--f)", "font-family:'A.b'"),
    ] {
        assert_eq!(style_of_p(&format!("p{{{written}}}")), inlined);
    }
}

#[test]
fn numbers_keep_their_digits() {
    for declaration in [
        "width:33.333333333333336%",
        "max-width:66.66666666666667%",
        "padding:0.03125em 8.333333333333334%",
        "line-height:1.42857143",
        "border:0.666666667px solid #000000",
        "flex-basis:16.666666666666668%",
        "z-index:2147483647",
    ] {
        let css = format!("p{{{declaration}}}");
        assert_eq!((style_of_p(&css), sheet(&css).to_minified()), (declaration.into(), css));
    }
    assert_eq!(
        style_of_p("p{--w:33.333333333333336%;width:var(--w)}"),
        "width:33.333333333333336%"
    );
}

#[test]
fn arithmetic_comes_to_what_a_browser_makes_of_it() {
    for (written, inlined) in [
        ("width:calc(100% / 3)", "width:33.33333333%"),
        ("width:calc(calc(1px / 3) * 3000)", "width:1000px"),
        ("width:calc(1in - 6pt)", "width:88px"),
        ("width:calc(0px + 50%)", "width:50%"),
        ("width:calc(100% - calc(2 * 1rem))", "width:calc(100% - 32px)"),
        ("width:clamp(3em, 1em, 2em)", "width:3em"),
        ("width:round(up, 11px, 5px)", "width:15px"),
        ("width:mod(-7px, 5px)", "width:3px"),
        ("width:calc(sqrt(pow(3, 2)) * sin(90deg) * 1px)", "width:3px"),
        ("padding:calc(1px - 5px)", "padding:0"),
        ("margin:calc(1px - 5px)", "margin:-4px"),
        ("rotate:calc(0.5turn - 90deg)", "rotate:90deg"),
        ("opacity:50%", "opacity:0.5"),
        ("color:rgb(from #804020 calc(r / 2) g b)", "color:#404020"),
    ] {
        assert_eq!(style_of_p(&format!("p{{{written}}}")), inlined);
    }
}

/// lightningcss panics on each of these.
#[test]
fn odd_arithmetic_costs_nothing_else() {
    for odd in [
        "a{opacity:calc(1% + 1)}",
        "a{font-stretch:calc(1)}",
        "a{color:rgb(calc(1% + 1) 0% 0%)}",
        "a{color:lab(sign(1%) 0 0)}",
        "a{--a:hsl(0 calc(1% + 1) 0%);color:var(--a)}",
        "@keyframes a{calc(1){top:0}}",
        "@font-face{font-stretch:calc(1)}",
        "@property --a{syntax:'<percentage>';inherits:false;initial-value:calc(1)}",
        "@media (orientation < wide){a{top:0}}",
        "a:x(rgb(calc(1% + 1) 0% 0%)){top:0}",
    ] {
        let sheet = Stylesheet::parse(&format!("{odd} p{{top:0}}")).unwrap();
        assert!(
            render(sheet, &html! { <a href="https://example.com" /> <p /> })
                .ends_with(r#"<p style="top:0"></p>"#),
            "{odd}"
        );
    }
}

fn expression() -> impl Strategy<Value = String> {
    let atoms =
        ["0", "1", "-2", "1e39", "3%", "1px", "2em", "9deg", "1s", "r", "h", "pi", "none", "red"];
    let calls = [
        "calc(A)",
        "calc(A + B)",
        "calc(A * B)",
        "calc(A / B)",
        "(A - B)",
        "min(A, B)",
        "sign(A)",
        "clamp(A, B, A)",
        "round(A, B)",
        "hypot(A, B)",
        "atan2(A, B)",
        "rgb(A B 0)",
        "hsl(0 A B)",
        "lab(A B 0)",
        "oklch(from red A 0 B)",
        "rgb(from A B g b)",
        "color-mix(in hsl, A, B)",
        "color(srgb A B 0)",
        "light-dark(A, B)",
        "linear-gradient(A, B)",
        "env(x, A)",
        "A B",
    ];
    let atom = proptest::sample::select(atoms.to_vec()).prop_map(String::from);
    atom.prop_recursive(4, 16, 2, move |inner| {
        (proptest::sample::select(calls.to_vec()), inner.clone(), inner)
            .prop_map(|(call, a, b)| call.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_value_in_any_place_costs_another_rule(value in expression()) {
        let places = "a{color:V;opacity:V;width:V;background:V;font:V;transform:scale(V);grid:V}\
            @media (width<V){a{top:0}} @media (V<width){a{top:0}} @supports (color:V){a{top:0}}\
            a:x(V){top:0} @keyframes a{to{color:V}} p{top:0}";
        let sheet = Stylesheet::parse(&places.replace('V', &value)).unwrap();
        prop_assert_eq!(sheet.rules().last().unwrap().to_string(), "p{top:0}");
    }
}
