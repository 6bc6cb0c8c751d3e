//! Styles, values and the tree. What shows only in output is tested in `ferrum-render`.

mod style;
mod style_parsing;
mod tree;
mod values;
