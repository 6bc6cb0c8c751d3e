mod accordion;
mod badge;
mod blockquote;
mod button;
mod callout;
mod card;
mod code;
mod code_block;
mod heading;
#[cfg(feature = "highlight")]
mod highlight;
mod image;
mod link;
mod list;
mod menu;
mod social;
mod table;
mod text;
mod tone;
mod video;

pub use accordion::{Accordion, AccordionItem};
pub use badge::Badge;
pub use blockquote::Blockquote;
pub use button::{Button, ButtonGroup, ButtonVariant};
pub use callout::Callout;
pub use card::Card;
pub use code::Code;
pub use code_block::CodeBlock;
pub use heading::Heading;
pub use image::Image;
pub use link::Link;
pub use list::{List, ListItem};
pub use menu::Menu;
pub use social::{Social, SocialLink};
pub use table::{Cell, Table, TableColumn, TableRow};
pub use text::{Size, Text};
pub use tone::Tone;
pub use video::Video;

/// A word of so many characters never breaks in a label, however narrow its box.
const SHORT_WORD: usize = 8;
