use ferrum_css::ChangeKind;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn optimized(css: &str) -> String {
    let mut sheet = sheet(css);
    let changes = sheet.optimize();
    assert_eq!(changes.is_empty(), sheet.to_minified() == super::sheet(css).to_minified());
    sheet.to_minified()
}

#[test]
fn changes_are_listed_with_their_lines() {
    let css = "p {\n  color: red;\n  color: #FFFFFF;\n  margin-top: 0;\n  margin-right: auto;\n  \
        margin-bottom: 0;\n  margin-left: auto;\n}\nb { hyphens: auto }";
    let mut sheet = Stylesheet::loader().with_file_name("a.css").parse(css).unwrap();
    let changes = sheet.optimize();
    let lines: Vec<_> = changes.iter().map(ToString::to_string).collect();
    assert_eq!(
        lines,
        [
            "a.css:2:3: dropped `color:red`",
            "a.css:3:3: shortened `color:#FFFFFF` to `color:#fff`",
            "a.css:4:3: joined `margin-top:0;margin-right:auto;margin-bottom:0;margin-left:auto` into `margin:0 auto`",
            "a.css:9:5: added `-webkit-hyphens:auto`",
        ]
    );
    assert_eq!(
        (changes[0].kind(), changes[0].before()),
        (ChangeKind::DroppedDuplicate, "color:red")
    );
    assert_eq!(
        sheet.to_minified(),
        "p{color:#fff;margin:0 auto}b{-webkit-hyphens:auto;hyphens:auto}"
    );
}

#[test]
fn what_can_go_goes() {
    for (css, wanted) in [
        ("p{display:flex;top:0;display:flex}", "p{top:0;display:flex}"),
        ("p{color:red}b{top:0}p{color:red}", "b{top:0}p{color:red}"),
        ("p{margin-top:1px;margin:0;--a:1;--a:2}", "p{margin:0;--a:2}"),
        ("p{border:1px solid rgb(1,2,3);color:white}", "p{border:1px solid #010203;color:#fff}"),
        ("p{border-width:1px;border-style:solid;border-color:red}", "p{border:1px solid red}"),
        (
            "p{border-top-color:red;border-top-width:1px;border-top-style:solid}",
            "p{border-top:1px solid red}",
        ),
        (
            "p{padding-left:4px!important;padding-top:1px!important;padding-right:2px!important;padding-bottom:3px!important}",
            "p{padding:1px 2px 3px 4px!important}",
        ),
        (
            "p{text-size-adjust:100%;-ms-text-size-adjust:none}",
            "p{-webkit-text-size-adjust:100%;text-size-adjust:100%;-ms-text-size-adjust:none}",
        ),
    ] {
        assert_eq!(optimized(css), wanted);
    }
}

#[test]
fn fallbacks_and_what_would_change_the_page_stay() {
    for css in [
        "p{background:red;background:linear-gradient(red, blue)}",
        "p{color:#000;color:rgba(0, 0, 0, .5)}",
        "p{color:#000;color:#0008}",
        "p{color:red;color:var(--a)}",
        "p{color:red;color:blue!important}",
        "p{width:100%;width:calc(100% - 8px)}",
        "p{width:600px;width:100vw}",
        "p{font-size:16px;font-size:1rem}",
        "p{display:block;display:flex}",
        "p{text-align:left;text-align:start}",
        "p{padding:1px;padding:-1px}",
        "p{color:red}@media print{p{color:red}}@layer a{p{color:red}}",
        "p{color:red}p,b{color:blue}",
        "p{margin-top:0;margin-right:0;margin-bottom:0}",
        "p{margin-top:0;margin-right:0;margin-bottom:0;margin-left:0!important}",
        "p{margin-top:0;margin-right:0;margin-bottom:0;margin-left:var(--a)}",
        "p{margin-top:0;margin-right:0;margin-bottom:0;margin-left:inherit}",
        "p{margin-top:0;margin-right:0;margin-inline:1px;margin-bottom:0;margin-left:0}",
        "p{border-width:1px;border-style:solid;border-color:red}b{border-image:none}",
        "p{font-family:White;--a:white;background-clip:border-box}",
        "p{filter:progid:DXImageTransform.Microsoft.gradient(startColorstr=#ffffffff)}",
    ] {
        assert_eq!(optimized(css), sheet(css).to_minified());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn once_is_enough(css in editing::any_css()) {
        let mut sheet = sheet(&css);
        sheet.optimize();
        prop_assert_eq!(sheet.optimize(), []);
    }
}
