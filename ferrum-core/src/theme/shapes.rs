//! The settings for particular parts: the sheet, sections, buttons and headings.

use crate::{FontWeight, Theme};

impl Theme {
    /// Changes the padding at the sides of a section: 0 to 80 px at the email's full width, and less
    /// in proportion on a phone. Above and below, a section then has three quarters of it.
    #[must_use]
    pub fn with_section_padding(self, pixels: u32) -> Self {
        self.changed(|settings| settings.section_padding = Some(pixels))
    }

    /// Rounds the corners of the sheet: 0 to 100 px, 0 by default.
    #[must_use]
    pub fn with_sheet_radius(self, pixels: u32) -> Self {
        self.changed(|settings| settings.sheet_radius = Some(pixels))
    }

    /// Makes the sheet start at the very top, with square corners, on a screen that it fills. That
    /// needs `<style>`.
    #[must_use]
    pub fn with_flush_on_phones(self, is_flush: bool) -> Self {
        self.changed(|settings| settings.flush_on_phones = Some(is_flush))
    }

    /// Changes the padding above and beside the label of a button: 0 to 100 px each. Small and large
    /// buttons have it in proportion.
    #[must_use]
    pub fn with_button_padding(self, vertical: u32, horizontal: u32) -> Self {
        self.changed(|settings| settings.button_padding = Some([vertical, horizontal]))
    }

    /// Gives buttons a radius of their own: 0 to 100 px.
    #[must_use]
    pub fn with_button_radius(self, pixels: u32) -> Self {
        self.changed(|settings| settings.button_radius = Some(pixels))
    }

    /// Gives headings of level 1 a size apart from the type scale: 8 to 120 px.
    #[must_use]
    pub fn with_headline_size(self, pixels: u32) -> Self {
        self.changed(|settings| settings.headline_size = Some(pixels))
    }

    /// Changes the weight of headings, which are bold by default.
    #[must_use]
    pub fn with_heading_weight(self, weight: FontWeight) -> Self {
        self.changed(|settings| settings.heading_weight = Some(weight as u16))
    }

    /// Changes the space between the letters of headings: -0.1 to 0.5 times their size, 0 by default.
    #[must_use]
    pub fn with_heading_tracking(self, multiple: f32) -> Self {
        self.changed(|settings| settings.heading_tracking = Some(multiple))
    }

    /// The padding at the sides of a section, in pixels, if one was chosen.
    pub fn section_padding(&self) -> Option<u32> {
        self.0.settings.section_padding
    }

    /// The radius of the sheet's corners, in pixels.
    pub fn sheet_radius(&self) -> u32 {
        self.0.settings.sheet_radius.unwrap_or(0)
    }

    /// Whether the sheet starts at the very top of a screen that it fills.
    pub fn is_flush_on_phones(&self) -> bool {
        self.0.settings.flush_on_phones.unwrap_or(false)
    }

    /// The padding above and beside a button's label, in pixels, if one was chosen.
    pub fn button_padding(&self) -> Option<[u32; 2]> {
        self.0.settings.button_padding
    }

    /// The radius of buttons, in pixels.
    pub fn button_radius(&self) -> u32 {
        self.0.settings.button_radius.unwrap_or(self.radius())
    }

    /// The size of headings of level 1, in pixels.
    pub fn headline_size(&self) -> u32 {
        self.0.settings.headline_size.unwrap_or_else(|| self.font_size_at(3))
    }

    /// The weight of headings, from 100 to 900.
    pub fn heading_weight(&self) -> u16 {
        self.0.settings.heading_weight.unwrap_or(FontWeight::Bold as u16)
    }

    /// The space between the letters of headings, as a multiple of their size.
    pub fn heading_tracking(&self) -> f32 {
        self.0.settings.heading_tracking.unwrap_or(0.0)
    }
}
