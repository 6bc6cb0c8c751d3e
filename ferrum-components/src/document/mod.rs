mod body;
mod email;
mod font;
mod head;
mod html;
mod json_ld;
mod preview;

pub use body::Body;
pub use email::Email;
pub use font::Font;
pub use head::Head;
pub use html::Html;
pub use json_ld::JsonLd;
pub use preview::Preview;
