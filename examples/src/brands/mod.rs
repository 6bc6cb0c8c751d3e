//! Four invented brands. Each is a theme, and a layout that puts a logo and a footer around an email.

pub(crate) mod acme;
pub(crate) mod loudsheet;
pub(crate) mod marlwick;
pub(crate) mod tarnway;
