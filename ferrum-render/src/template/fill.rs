//! Renders a template by its plan, wherever that gives what the tree would.

use std::cell::Cell;

use ferrum_core::__private::generated::{Sample, Values, Watch};

use super::cache::Subject;
use super::plan::Plan;
use crate::Renderer;
use crate::renderer::all_or_nothing;

/// A thread keeps the room that it gathered values in, unless they were more than this.
const MAX_SPARE_BYTES: usize = 1 << 20;

thread_local! {
    static SPARE: Cell<Option<Box<Values>>> = const { Cell::new(None) };
}

/// The parts to write, each with its buffer.
pub(crate) enum Wanted<'a> {
    Html(&'a mut String),
    Fragment(&'a mut String),
    Text(&'a mut String),
    Both(&'a mut String, &'a mut String),
}

/// What has been written. The rest is for the tree, and its buffers are as they were.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filled {
    Nothing,
    /// The HTML, of both.
    Html,
    All,
}

impl Renderer {
    #[inline(always)]
    pub(crate) fn fill(&self, template: Option<&dyn Sample>, wanted: Wanted) -> Filled {
        template.map_or(Filled::Nothing, |sample| self.fill_sample(sample, wanted))
    }

    fn fill_sample(&self, sample: &dyn Sample, wanted: Wanted) -> Filled {
        if Watch::is_on() {
            return Filled::Nothing;
        }
        let mut values = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        values.clear();
        sample.gather(&mut values);
        let is_fragment = matches!(wanted, Wanted::Fragment(_));
        let with_text = matches!(wanted, Wanted::Text(_) | Wanted::Both(..));
        let make = |values: &Values| Plan::new(self, sample, values, is_fragment);
        let filled = match self.cache.plan(
            Subject::new(sample.blueprint(), is_fragment),
            &mut values,
            with_text,
            make,
        ) {
            Some(plan) if plan.recipe.allows_urls(&values, &self.cx) => plan.fill(&values, wanted),
            _ => Filled::Nothing,
        };
        if values.bytes() <= MAX_SPARE_BYTES {
            let _ = SPARE.try_with(|spare| spare.set(Some(values)));
        }
        filled
    }
}

impl Plan {
    #[inline]
    fn fill(&self, values: &Values, wanted: Wanted) -> Filled {
        let html = |out| {
            self.html
                .as_ref()
                .is_some_and(|it| all_or_nothing(out, |out| it.fill(values, out).ok_or(())).is_ok())
        };
        let text = |out| {
            self.text
                .as_ref()
                .is_some_and(|it| all_or_nothing(out, |out| it.fill(values, out).ok_or(())).is_ok())
        };
        let all_if = |is_written| if is_written { Filled::All } else { Filled::Nothing };
        match wanted {
            Wanted::Html(out) | Wanted::Fragment(out) => all_if(html(out)),
            Wanted::Text(out) => all_if(text(out)),
            Wanted::Both(html_out, text_out) => match html(html_out) {
                false => Filled::Nothing,
                true if text(text_out) => Filled::All,
                true => Filled::Html,
            },
        }
    }
}
