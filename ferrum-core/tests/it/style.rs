use ferrum_core::*;

#[test]
fn typed_setters_write_what_they_name() {
    let style = Style::new()
        .color(Color::hex(0x1d4ed8))
        .background_color(Color::TRANSPARENT)
        .width(Length::percent(50.0))
        .margin((0, Length::AUTO))
        .padding_start(4)
        .border_top(Border::solid(1, Color::BLACK))
        .font_family(["Source Sans 3", "sans-serif"])
        .font_weight(FontWeight::Bold)
        .line_height(1.5)
        .text_align(Align::Center)
        .display(Display::InlineBlock)
        .mso_line_height_rule(LineHeightRule::Exactly)
        .mso_hide();
    assert_eq!(
        style.to_string(),
        "color:#1d4ed8;background-color:transparent;width:50%;margin:0 auto;\
         padding-inline-start:4px;border-top:1px solid #000000;\
         font-family:'Source Sans 3',sans-serif;font-weight:700;line-height:1.5;text-align:center;\
         display:inline-block;mso-line-height-rule:exactly;mso-hide:all"
    );
    assert_eq!(style.to_string().parse(), Ok(style));
}

#[test]
fn later_beats_earlier() {
    assert_eq!(Style::new().width(1).height(2).width(3).to_string(), "height:2px;width:3px");
    let merged = Style::new().width(1).height(2).merge("width: 3px; width: 4vw".into());
    assert_eq!(merged.to_string(), "height:2px;width:3px;width:4vw");
}

#[test]
fn a_shorthand_resets_its_longhands_and_nothing_else() {
    let covers = |shorthand: &str, other: &str| {
        shorthand.parse::<Property>().unwrap().covers(&other.parse().unwrap())
    };
    for (shorthand, longhand, neighbour) in [
        ("margin", "margin-inline-start", "margin-trim"),
        ("border", "border-top-color", "border-top-left-radius"),
        ("border", "border-width", "border-collapse"),
        ("border-color", "border-left-color", "border-left-width"),
        ("border-top", "border-top-width", "border-top-left-radius"),
        ("font", "line-height", "color"),
        ("background", "background-color", "background-blend-mode"),
        ("overflow", "overflow-x", "overflow-wrap"),
    ] {
        assert!(covers(shorthand, longhand) && !covers(longhand, shorthand), "{longhand}");
        assert!(!covers(shorthand, neighbour), "{neighbour}");
    }
    assert_eq!(Style::new().padding_top(1).padding(2).to_string(), "padding:2px");
    assert_eq!(Style::new().padding(2).padding_top(1).to_string(), "padding:2px;padding-top:1px");
}

#[test]
fn get_returns_the_winner() {
    let top = |css: &str| Style::from(css).get(&Property::MARGIN_TOP).map(Value::to_string);
    assert_eq!(top("margin-top:1px;margin-top:2px").as_deref(), Some("2px"));
    assert_eq!(top("margin-top:1px!important;margin:2px").as_deref(), Some("1px"));
    assert_eq!(top("margin-top:1px;margin:2px"), None);
}

#[test]
fn a_fault_outlives_later_changes() {
    let many: Style = (0..501).map(|_| Declaration::parse(Property::WIDTH, "0").unwrap()).collect();
    for faulty in [
        Style::new().set("width", "1"),
        Style::new().width(f32::NAN),
        Style::new().background_image("javascript:x"),
        Style::from("width"),
        many,
    ] {
        let style = Style::new().margin(0).merge(faulty).width(1).merge(Style::new().height(1));
        let node = Node::from(Element::new(Tag::P).with_style(style));
        assert!(
            matches!(node.kind(), NodeKind::Error(error) if error.kind() == RenderErrorKind::Style)
        );
    }
}
