//! Ferrum's macros. Use them through `ferrum_components::prelude`.

mod attributes;
mod component;
mod fields;
mod html;
mod paths;
mod style;
mod suggest;
mod template;
mod text;

use proc_macro::TokenStream;

/// Whose code a macro is expanding.
#[derive(Clone, Copy, PartialEq)]
enum Author {
    User,
    /// Ferrum's own components, whose elements take the place of the user's tag as their location.
    Library,
}

/// Builds a `Node` from tags.
///
/// ```
/// use ferrum_components::prelude::*;
///
/// let (name, items, coupon) = ("Ada", ["Tea", "Milk"], Some("WELCOME"));
/// let body = html! {
///     <Heading>"Thanks, " {name} "!"</Heading>
///     <ul style="margin: 0">
///         for item in items {
///             <li>{item}</li>
///         }
///     </ul>
///     if let Some(code) = coupon {
///         <Text>"Your code is " <b>{code}</b></Text>
///     }
/// };
/// ```
///
/// | Write | For |
/// | --- | --- |
/// | `<Button href="…">…</Button>` | a component: a name or path that ends in a capitalised word |
/// | `<td colspan=2 data-id={id}>` | an HTML, VML or custom element |
/// | `"text"` | text, with its spaces exactly as quoted |
/// | `{expression}` | any `Component`; a field such as `{self.name}` is borrowed |
/// | `<>…</>` | several nodes as one |
/// | `if`, `if let`, `else`, `for`, `match`, `let` | Rust's own, with tags in their bodies |
/// | `name="text"`, `name=12`, `name={value}`, `name` | a prop or attribute; a bare name is `true` |
/// | `align="center"`, `padding="8px 16px"`, `width="50%"` | an `Align`, `Sides` or a `Length`, as CSS writes it |
/// | `name={option}` | an optional prop or an attribute, left out if `None` |
/// | `{..mixin}` | among an element's attributes, a `Mixin` such as a `Preset` or `Styling` |
///
/// A literal `style` is checked as [`style!`] checks it. Scripts, event attributes and literal
/// URLs that run code do not compile.
#[proc_macro]
pub fn html(input: TokenStream) -> TokenStream {
    html::expand(input.into(), Author::User).into()
}

/// Parses CSS declarations into a `Style` at compile time.
///
/// ```
/// use ferrum_components::prelude::*;
///
/// const FINE_PRINT: Style = style!("font-size: 0.75rem; color: rgb(91 100 114)");
/// assert_eq!(FINE_PRINT.to_string(), "font-size:12px;color:#5b6472");
/// ```
///
/// A misspelt property, a bad colour or a length with no unit does not compile. Properties that
/// start with `mso-`, `v-` or `-` are taken on trust, and `Style::set` takes any name.
#[proc_macro]
pub fn style(input: TokenStream) -> TokenStream {
    let advice = "CSS goes in one pair of quotes: write `style!(\"color: navy; margin: 0\")`";
    let css = syn::parse(input).map_err(|error| syn::Error::new(error.span(), advice));
    let expanded = css.and_then(|css| style::literal(&css, &paths::Support::find()));
    expanded.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Makes a function or a struct usable as a tag in [`html!`].
///
/// A function's parameters, or a struct's fields, are its props:
///
/// ```
/// use ferrum_components::prelude::*;
///
/// #[component]
/// fn Notice(
///     title: String,
///     link: Option<Url>,
///     #[prop(default = 2)] level: u8,
///     children: Node,
/// ) -> Node {
///     html! {
///         <Heading level={level}>{title}</Heading>
///         <Text>{children}</Text>
///         if let Some(link) = link {
///             <Link href={link}>"Read the notice"</Link>
///         }
///     }
/// }
///
/// let tag = html! { <Notice title="Closed today">"We open again on Monday."</Notice> };
/// let built = Notice::builder().title("Closed today").children("See you.").build();
/// ```
///
/// | A prop that is | Is |
/// | --- | --- |
/// | of type `Option<T>` | optional, and takes a `T` or an `Option` |
/// | marked `#[prop(default)]` or `#[prop(default = value)]` | optional, likewise |
/// | `children: Node` | what stands between the tags |
/// | any other `Node` | a slot that takes any child |
/// | of type `Styling`, in a function | `style`, `class`, and attributes such as `id` and `data-*` |
/// | of type `&Context`, in a function | no prop: the renderer supplies it |
/// | anything else | required, and takes whatever is `Into` its type |
///
/// A function becomes a struct of the same name, in upper camel case, which gets the function's
/// docs and `derive`s. The struct is a `Component` if its props are `Clone`, and
/// `#[component(subject = format!("Hello, {name}"))]` gives it a subject. With a `&Context` the
/// props must also be owned, `Send` and `Sync`.
///
/// A struct implements `Component` itself:
///
/// ```
/// use ferrum_components::prelude::*;
///
/// #[component]
/// struct Price {
///     cents: u32,
/// }
///
/// impl Component for Price {
///     fn render(&self) -> Node {
///         html! { <b>{format!("${}.{:02}", self.cents / 100, self.cents % 100)}</b> }
///     }
/// }
///
/// assert_eq!(html! { <Price cents=1250 /> }.text_content(), "$12.50");
/// ```
#[proc_macro_attribute]
pub fn component(options: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(options.into(), item.into(), Author::User, false).into()
}

/// As [`#[component]`](macro@component) on a function, for an email whose shape is known before its data.
/// A renderer compiles it, and can export it for another engine.
///
/// ```
/// use ferrum_components::prelude::*;
///
/// #[template(subject = text!("Your order, {name}"))]
/// fn Order(name: String, items: Vec<String>, coupon: Option<String>) -> Node {
///     html! {
///         <Heading>"Thanks, " {name} "!"</Heading>
///         for item in items { <Text>{item}</Text> }
///         if let Some(code) = coupon { <Text>"Your code is " <b>{code}</b></Text> }
///     }
/// }
///
/// let order = Order { name: "Ada".into(), items: vec!["Tea".into()], coupon: None };
/// assert_eq!(ferrum_render::Renderer::new().render(&order)?.text, "Thanks, Ada!\n\nTea");
/// # Ok::<(), RenderError>(())
/// ```
///
/// In the body each parameter is a *field*, which stands for every reader's value.
///
/// | Write | For |
/// | --- | --- |
/// | `{name}`, `href={url}`, `{order.total}` | a field as a child, a prop or an attribute |
/// | `text!("Hi, {name}")` | text made of fields |
/// | `if flag`, `if !items.is_empty()`, `if let Some(code) = coupon`, `else` | a condition |
/// | `for item in items` | a loop |
/// | `name.unwrap_or("there")` | a default for an `Option` |
/// | `t!(lang, "hello", name)`, `lang.money(total)` | a message or a format, where `lang` is a prop of type `Lang` |
/// | `Node::dangerously_unescaped(html)` | a field that holds markup |
///
/// Anything else on a field does not compile. The body runs once for each renderer and shape of
/// data, not for each reader, so it must not read the clock or anything else that changes.
#[proc_macro_attribute]
pub fn template(options: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(options.into(), item.into(), Author::User, true).into()
}

/// As `format!`, but it gives a `Str`, and takes the fields of a [`#[template]`](macro@template).
///
/// ```
/// use ferrum_components::prelude::*;
///
/// let (name, total) = ("Ada", 12.5);
/// assert_eq!(text!("{name} owes ${:.2}", total), "Ada owes $12.50");
/// ```
#[proc_macro]
pub fn text(input: TokenStream) -> TokenStream {
    text::expand(input.into()).into()
}

/// Lets a [`#[template]`](macro@template) show the fields of a struct. An export names them as serde does.
///
/// ```
/// use ferrum_components::prelude::*;
///
/// #[derive(Clone, Fields)]
/// pub struct Item {
///     pub name: String,
///     pub quantity: u32,
/// }
/// ```
#[proc_macro_derive(Fields)]
pub fn fields(item: TokenStream) -> TokenStream {
    fields::derive(item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn library_html(input: TokenStream) -> TokenStream {
    html::expand(input.into(), Author::Library).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn library_component(options: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(options.into(), item.into(), Author::Library, false).into()
}
