//! The component library, through its public API. Geometry is tested in `e2e/browser`.

mod adjustments;
mod attributes;
mod clients;
mod content;
mod document;
mod errors;
mod every_component;
mod inheritance;
mod json_ld;
mod layout;
mod markdown;
mod markdown_options;
mod outlook_sizes;
mod support;
mod table;
mod theme;
