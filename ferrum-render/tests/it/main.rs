//! The renderer, and the parts of the core that only show in its output.

mod block_tags;
mod cascade;
mod catalog;
mod conditionals;
mod context;
mod folding;
mod head;
mod html;
mod limits;
mod link_parameters;
mod merge_tags;
mod pretty;
mod properties;
mod refusals;
mod support;
mod templates;
mod text;
mod text_marks;
mod text_tables;
mod text_wrapping;
mod transforms;
