//! The components that a plan may call, and the props that it may give them.

use ferrum_components::prelude::*;
use ferrum_components::{Items, prelude::Link};
use ferrum_macros::library_html;

use super::build::Props;

/// A prop after the semicolon may be left out. Whatever else a call has is an HTML attribute.
macro_rules! components {
    ($($kind:ident($($required:ident: $required_type:ty),*; $($optional:ident: $optional_type:ty),*) $($children:ident)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Kind { $($kind),* }

        impl Kind {
            pub(crate) const NAMES: &[&str] = &[$(stringify!($kind)),*];

            pub(crate) fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }

            pub(super) fn call(self, props: Props, children: Node) -> Node {
                // Each is a function of its own, or one frame would have room for them all.
                let call: fn(Props, Node) -> Node = match self {$(
                    Self::$kind => |props, _children| {
                        let taken = [$(stringify!($required),)* $(stringify!($optional),)* "style", "class"];
                        let styling = props.styling(&taken);
                        $(let $required: $required_type = props.required(stringify!($required));)*
                        $(let $optional: Option<$optional_type> = props.optional(stringify!($optional));)*
                        library_html! {
                            <$kind $($required={$required})* $($optional={$optional})* $($children={_children})? {..styling} />
                        }
                    },
                )*};
                call(props, children)
            }
        }
    };
}

components! {
    Accordion(;) children;
    AccordionItem(title: Node; open: bool, icon: Url, open_icon: Url, icon_size: u32) children;
    Badge(;) children;
    Button(href: Url; variant: ButtonVariant, color: Color, align: Align, full_width: bool, vml: bool) children;
    Card(; width: Length, margin: Sides, padding: Sides, background: Color, color: Color, align: Align) children;
    Cell(; align: Align, span: u32, header: bool) children;
    Column(; width: Length, valign: VerticalAlign, padding: Sides, background: Color, color: Color, align: Align) children;
    Container(; width: Length, padding: Sides, background: Color) children;
    DesktopOnly(;) children;
    Email(; title: Str, preview: Str, lang: Str, dir: Direction, theme: Theme, page_padding: Sides) children;
    Font(family: Str; href: Url, fallback: FontFamily);
    Grid(; columns: u32, gutter: u32, phone_columns: u32) children;
    Heading(; level: u8, color: Color, align: Align) children;
    Hero(src: Url; background: Color, height: u32, phone_height: u32, padding: Sides, color: Color, align: Align, valign: VerticalAlign) children;
    Hr(; color: Color);
    Image(src: Url, alt: Str; width: Length, href: Url, align: Align);
    Link(href: Url; color: Color) children;
    List(; ordered: bool, start: u32, gap: u32) children;
    ListItem(;) children;
    Menu(; align: Align, color: Color, bold: bool, gap: u32, vertical: bool, phone_toggle: Node) children;
    MobileOnly(;) children;
    NotOutlook(;) children;
    OutlookOnly(;) children;
    Row(; gutter: u32, stack: bool, reversed: bool, equal_height: bool, valign: VerticalAlign) children;
    Section(; width: Length, margin: Sides, padding: Sides, background: Color, color: Color, align: Align, full_bleed: bool) children;
    Social(; align: Align, gap: u32, vertical: bool) children;
    SocialLink(href: Url, label: Str; icon: Url, size: u32, icon_style: Style, show_label: bool);
    Spacer(; height: u32);
    Table(; header: Items, ruled: bool, cell_padding: Sides) children;
    TableRow(;) children;
    Text(; color: Color, align: Align) children;
}
