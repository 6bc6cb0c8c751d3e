use ferrum_core::*;

fn paragraph() -> Node {
    let bold = Element::new(Tag::B).with_child("b");
    Element::new(Tag::P).with_child("a").with_child(Node::html_only(bold)).with_child(3).into()
}

#[test]
fn a_node_is_small_and_shared_between_clones_and_threads() {
    assert_eq!(size_of::<Node>(), 3 * size_of::<u64>());
    let node = paragraph();
    let clone = node.clone();
    assert!(std::ptr::eq(node.as_element().unwrap(), clone.as_element().unwrap()));
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(node.text_content(), "ab3"));
        scope.spawn(move || assert_eq!(clone.text_content(), "ab3"));
    });
}

#[test]
fn fragments_are_flat_and_hold_nothing_empty() {
    let pair = Node::fragment(["a", "", "b"]);
    let nodes = Node::fragment([Node::text("0"), pair.clone(), Node::empty(), pair.clone()]);
    let texts: Vec<_> = nodes.as_slice().iter().map(|node| node.as_text().unwrap()).collect();
    assert_eq!(texts, ["0", "a", "b", "a", "b"]);
    assert_eq!(pair.text_content(), "ab");
    assert!(matches!(Node::fragment(["a"]).kind(), NodeKind::Text("a")));
    assert!(Node::head(None::<Node>).is_empty());
}

#[test]
fn descendants_come_parents_first_and_rewriting_children_first() {
    let name = |node: &Node| match node.kind() {
        NodeKind::Text(text) => text.to_owned(),
        NodeKind::Element(element) => format!("{:?}", element.tag()),
        _ => "group".into(),
    };
    let read: Vec<_> = paragraph().descendants().map(name).collect();
    assert_eq!(read, ["<p>", "a", "group", "<b>", "b", "3"]);

    let mut rewritten = Vec::new();
    let _ = paragraph().rewrite(|node| {
        rewritten.push(name(&node));
        node
    });
    assert_eq!(rewritten, ["a", "b", "<b>", "group", "3", "<p>"]);
}

#[test]
fn rewriting_can_remove_and_multiply_and_leaves_the_original() {
    let tree = paragraph();
    let changed = tree.rewrite(|node| match node.as_text() {
        Some("a") => Node::fragment([&node, &node]),
        Some("b") => Node::empty(),
        _ => node,
    });
    assert_eq!([changed.text_content(), tree.text_content()], ["aa3", "ab3"]);
    assert_eq!(changed.location(), tree.location());
}

#[test]
fn attributes_are_set_without_regard_to_case() {
    let element = Element::new("TD")
        .with_attr("ID", "a")
        .with_attr("id", 2)
        .with_attr("title", "t")
        .with_attr("TITLE", None::<&str>)
        .with_attr("Style", "margin: 0")
        .with_class("a b")
        .with_class("c");
    assert_eq!(*element.tag(), Tag::TD);
    assert_eq!((element.attr("Id"), element.attributes().len()), (Some("2"), 2));
    assert_eq!(element.classes().collect::<Vec<_>>(), ["a", "b", "c"]);
    assert_eq!(*element.style(), Style::new().margin(0));
}

#[test]
fn an_imported_element_keeps_its_own_location() {
    let mut element = Element::new("script");
    element.set_location(Location::new("old.html", 3, 7));
    let node = Node::from(element);
    let NodeKind::Error(error) = node.kind() else { panic!("{node:?}") };
    assert!(error.to_string().starts_with("old.html:3:7: `<script>`"), "{error}");
}

#[test]
fn a_parent_can_recognise_and_expand_a_contextual_child() {
    struct Ruler(&'static str);

    impl Contextual for Ruler {
        fn expand(&self, cx: &Context) -> Node {
            Node::text(format!("{}{}", cx.width(), self.0))
        }
    }
    let node = Node::contextual(Ruler("px"));
    assert_eq!(node.downcast_ref::<Ruler>().unwrap().0, "px");
    assert_eq!(node.expand(&Context::default()).unwrap().as_text(), Some("600px"));
    assert!(Node::with_context(|_| Node::empty()).downcast_ref::<Ruler>().is_none());
}
