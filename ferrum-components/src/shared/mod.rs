//! What the components have in common.

mod children;
mod colors;
mod items;
mod props;
mod scaffold;

pub(crate) use children::{
    Holds, expanded, has_preset, is_aside, misuse, misuse_at, restyled, stray_child,
};
pub(crate) use colors::{behind_text, border_color, per_mode, role_color, subtle_color};
pub use items::Items;
pub(crate) use props::{BoxProps, own_background, own_padding, text_props};
pub(crate) use scaffold::{
    LAYOUT_TABLE, block, block_style, cell_style, gap_below, ghost_table, layout_table, one_cell,
};
