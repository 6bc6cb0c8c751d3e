//! The receipt, as a user of each peer would write it.

pub mod askama;
pub mod ferrum_email;
pub mod mrml;
pub mod sailfish;
