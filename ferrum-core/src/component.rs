use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use crate::stack::RenderFrame;
use crate::template::{Blueprint, Sample};
use crate::{Element, MergeTag, Node, Str};

/// An email, or any part of one.
///
/// Everything that can be a child implements it: strings, numbers, `Option`, `Vec`, slices,
/// [`Node`], [`Element`], your own types, and references to any of them.
///
/// ```
/// use ferrum_core::{Component, Node};
///
/// struct Code(u32);
///
/// impl Component for Code {
///     fn subject(&self) -> Option<String> {
///         Some("Your sign-in code".into())
///     }
///
///     fn render(&self) -> Node {
///         Node::text(format!("{:06}", self.0))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown in an email",
    label = "not text, a number or a component",
    note = "use `.to_string()` on a value that implements `Display`, `.collect::<Node>()` on an iterator, or implement `Component`"
)]
pub trait Component {
    /// Builds the tree.
    fn render(&self) -> Node;

    /// The subject line, when this component is the whole email.
    fn subject(&self) -> Option<String> {
        None
    }

    /// A text part to send instead of the one made from the tree, when this component is the
    /// whole email. To change a piece of it, use [`Node::text_only`] and [`Node::html_only`].
    fn plain_text(&self) -> Option<String> {
        None
    }

    /// Builds the tree, as a child of another. Overriding this saves a copy and nothing else.
    #[inline]
    fn into_node(self) -> Node
    where
        Self: Sized,
    {
        self.__render_nested()
    }

    /// `render`, counted against the limit on nesting unless it cannot recurse.
    #[doc(hidden)]
    #[inline]
    fn __render_nested(&self) -> Node {
        match RenderFrame::enter() {
            Some(_frame) => self.render(),
            None => Node::too_deep(),
        }
    }

    /// Itself, if it is a template.
    #[doc(hidden)]
    #[inline]
    fn __template(&self) -> Option<&dyn Sample> {
        None
    }

    /// Its type, if it is a template.
    #[doc(hidden)]
    fn __blueprint() -> Option<&'static Blueprint>
    where
        Self: Sized,
    {
        None
    }
}

/// For types that are nodes already, and so move into the tree.
macro_rules! by_value {
    ($($source:ty => $convert:expr),* $(,)?) => {$(
        impl Component for $source {
            #[inline]
            fn render(&self) -> Node {
                self.clone().into_node()
            }

            #[inline]
            fn __render_nested(&self) -> Node {
                self.render()
            }

            #[inline]
            fn into_node(self) -> Node {
                $convert(self)
            }
        }
    )*};
}
by_value! {
    Node => std::convert::identity,
    Element => Node::from,
    MergeTag => Node::from,
    Str => Node::text,
}

macro_rules! as_text {
    ($($source:ty),* => |$value:ident| $text:expr) => {$(
        impl Component for $source {
            #[inline]
            fn render(&self) -> Node {
                let $value = self;
                Node::text($text)
            }

            #[inline]
            fn __render_nested(&self) -> Node {
                self.render()
            }
        }
    )*};
}
as_text!(str, String, Cow<'_, str> => |text| text);
as_text!(char => |character| &*character.encode_utf8(&mut [0; 4]));
as_text!(f32, f64, std::fmt::Arguments<'_> => |value| value.to_string());
as_text!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |number| itoa::Buffer::new().format(*number));

macro_rules! through_pointer {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<C: Component + ?Sized> Component for $pointer {
            #[inline]
            fn render(&self) -> Node {
                (**self).render()
            }

            #[inline]
            fn __render_nested(&self) -> Node {
                (**self).__render_nested()
            }

            #[inline]
            fn __template(&self) -> Option<&dyn Sample> {
                (**self).__template()
            }

            fn subject(&self) -> Option<String> {
                (**self).subject()
            }

            fn plain_text(&self) -> Option<String> {
                (**self).plain_text()
            }
        }
    )*};
}
through_pointer!(&C, &mut C, Box<C>, Rc<C>, Arc<C>);

impl<C: Component> Component for Option<C> {
    fn render(&self) -> Node {
        self.as_ref().into_node()
    }

    #[inline]
    fn __render_nested(&self) -> Node {
        self.render()
    }

    fn into_node(self) -> Node {
        self.map(C::into_node).unwrap_or_default()
    }
}

impl<C: Component> Component for [C] {
    fn render(&self) -> Node {
        self.iter().collect()
    }

    #[inline]
    fn __render_nested(&self) -> Node {
        self.render()
    }
}

impl<C: Component> Component for Vec<C> {
    fn render(&self) -> Node {
        self.iter().collect()
    }

    #[inline]
    fn __render_nested(&self) -> Node {
        self.render()
    }

    fn into_node(self) -> Node {
        Node::fragment(self)
    }
}

impl<C: Component, const N: usize> Component for [C; N] {
    fn render(&self) -> Node {
        self.iter().collect()
    }

    #[inline]
    fn __render_nested(&self) -> Node {
        self.render()
    }

    fn into_node(self) -> Node {
        Node::fragment(self)
    }
}
