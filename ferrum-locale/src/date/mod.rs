mod formats;
mod styles;
mod value;

pub(crate) use formats::Formats;
pub use styles::{DateStyle, TimeStyle};
pub use value::Date;
