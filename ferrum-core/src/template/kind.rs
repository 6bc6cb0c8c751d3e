//! The types of a template's props, as far as compiling and exporting need them.

/// What a field is. The inner kinds are functions, since a struct may hold a list of itself.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A string.
    Text,
    /// A [`Url`](crate::Url).
    Url,
    /// A whole number.
    Integer,
    /// An `f32` or an `f64`.
    Float,
    /// A `bool`.
    Flag,
    /// Any other type that has `Display`.
    Shown,
    /// A type that a template can only hand on.
    Opaque,
    /// An `Option`.
    Optional(fn() -> Kind),
    /// A `Vec`, a slice or an array.
    List(fn() -> Kind),
    /// A struct that derives `Fields`, with its name.
    Struct(&'static str, &'static [Member]),
}

/// A field of a struct.
#[derive(Debug)]
pub struct Member {
    /// Its name in Rust.
    pub name: &'static str,
    /// Its name in JSON.
    pub key: Key,
    /// Whether the JSON has it.
    pub presence: Presence,
    /// Its type.
    pub kind: fn() -> Kind,
}

/// Where serde writes a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Under this name.
    Named(&'static str),
    /// In its struct's place, by `flatten` or `transparent`.
    Flattened,
}

/// Whether serde writes a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// As it is.
    Always,
    /// Unless `skip_serializing_if` holds.
    Sometimes,
    /// By a function of the user's, so it may not be what the template shows.
    Converted,
    /// It is skipped.
    Never,
}
