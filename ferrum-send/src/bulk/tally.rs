use super::{RowReport, Summary};

pub(super) type Progress<'a> = dyn FnMut(&RowReport, &Summary) + Send + 'a;
pub(super) type Notices<'a> = dyn FnMut(&str) + Send + 'a;

/// The counts so far, and whom to tell.
pub(super) struct Tally<'a, 'p> {
    pub(super) summary: Summary,
    pub(super) progress: &'a mut Progress<'p>,
    pub(super) notices: &'a mut Notices<'p>,
}

impl Tally<'_, '_> {
    pub(super) fn add(&mut self, report: RowReport) {
        self.summary.add(&report);
        (self.progress)(&report, &self.summary);
    }
}
