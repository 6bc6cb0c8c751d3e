//! The component library, through its public API. Geometry is tested in `.ci/browser`.

mod content;
mod document;
mod errors;
mod every_component;
mod inheritance;
mod layout;
mod markdown;
mod receipt;
mod support;
mod table;
mod theme;
