//! Collects the children of a tag, with types that let a `Row` refuse what is not a column.

use std::marker::PhantomData;
use std::panic::Location;

use ferrum_core::__private::generated::Make;
use ferrum_core::Node;

/// A parent that takes anything.
#[derive(Debug)]
pub struct Anything;

/// A parent that takes only columns.
#[derive(Debug)]
pub struct Columns;

/// A child that is a column, or might turn out to be.
#[derive(Debug)]
pub struct MaybeColumn;

/// A child that is known not to be a column.
#[derive(Debug)]
pub struct NotColumn;

/// A kind of child that `Parent` takes.
#[diagnostic::on_unimplemented(
    message = "a `<Row>` holds only `<Column>`s",
    label = "this is not a column",
    note = "wrap it in `<Column>…</Column>`"
)]
pub trait Fits<Parent> {}

impl<Parent> Fits<Parent> for MaybeColumn {}

#[diagnostic::do_not_recommend]
impl Fits<Anything> for NotColumn {}

/// Holds if the widths of `Parent`'s children may come to more than its own.
#[diagnostic::on_unimplemented(
    message = "these columns are wider than their row",
    label = "with this one, the fractions come to more than 1",
    note = "make them add up to 1 or less, or leave out a `width` and that column takes the rest"
)]
pub trait MayOverfill<Parent> {}

#[diagnostic::do_not_recommend]
impl<Width> MayOverfill<Anything> for Width {}

/// A node, and what is known of it.
#[derive(Debug)]
pub struct Child<Kind>(pub Node, PhantomData<Kind>);

impl<Kind> Child<Kind> {
    /// Wraps a node.
    #[inline]
    pub fn new(node: Node) -> Self {
        Self(node, PhantomData)
    }

    /// Says where the component's tag was written.
    #[inline(always)]
    pub fn at(mut self, caller: Option<&'static Location<'static>>) -> Self {
        if let Some(caller) = caller {
            Make::locate(&mut self.0, caller);
        }
        self
    }
}

/// The children so far.
#[derive(Debug)]
pub struct Children<Parent>(pub Node, PhantomData<Parent>);

impl<Parent> Default for Children<Parent> {
    #[inline]
    fn default() -> Self {
        Self(Node::empty(), PhantomData)
    }
}

impl<Parent> Children<Parent> {
    /// Lets a child through, for a list that is made at once.
    #[inline(always)]
    pub fn admit<Kind: Fits<Parent>>(&self, child: Child<Kind>) -> Node {
        child.0
    }

    /// Called where literal fractions come to more than the whole.
    #[inline]
    pub fn overfull(self, _spanned_at_the_width: impl MayOverfill<Parent>) -> Self {
        self
    }

    /// Adds a child.
    #[inline]
    pub fn push<Kind: Fits<Parent>>(&mut self, child: Child<Kind>) {
        self.0.push(child.0);
    }
}

/// Changes nothing. A call of it can be spanned at the user's code, which a hidden variable cannot.
#[inline(always)]
pub fn given<T>(value: T) -> T {
    value
}
