//! What the components have in common.

mod authored;
mod block_tags;
mod boxes;
mod children;
mod colors;
mod drafts;
mod items;
mod props;
mod rules;
mod scaffold;

pub(crate) use authored::{Authored, horizontal};
pub(crate) use block_tags::{Parting, partings, unreadable_block, unreadable_block_tag};
pub(crate) use boxes::{
    PANEL, Side, aligned_by_margins, boxed, fit_box, held, is_outer, may_be_sized, outlook_cell,
    panel,
};
pub(crate) use children::{
    Holds, expanded, has_preset, is_aside, misuse, misuse_at, restyled, stray_child,
};
pub(crate) use colors::{behind_text, border_color, per_mode, role_color, subtle_color};
pub(crate) use drafts::{
    add_defaults, blank, current_url, hand_over, is_margin, is_padding, is_width, split, take,
    with_first, with_fit,
};
pub use items::Items;
pub(crate) use props::{BoxProps, own_background, text_props};
pub(crate) use rules::{class_for, rules_under, style_block};
pub(crate) use scaffold::{
    LAYOUT_TABLE, LIST_INDENT, block, block_style, cell_style, gap_below, ghost_table,
    layout_table, one_cell, pixels_wide,
};
