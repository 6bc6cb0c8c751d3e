//! The caller's thread reads and renders, and one thread for each connection sends.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Instant;

use super::courier::{Courier, Delivery};
use super::halt::{Halt, POLL};
use super::job::Job;
use super::later::Later;
use super::rows::Rows;
use super::tally::Tally;
use super::{Outcome, RowReport};
use crate::failure::Scope;
use crate::lock;

pub(super) fn send(
    rows: Rows,
    courier: &Courier,
    later: Later,
    connections: usize,
    tally: &mut Tally,
) {
    let ((jobs, queue), (finished, results)) = (mpsc::channel(), mpsc::channel());
    let (queue, halt) = (Mutex::new(queue), rows.halt);
    thread::scope(|scope| {
        let mut dispatch = Dispatch {
            jobs,
            results,
            under_way: 0,
            connections,
            later,
            courier,
            halt,
            tally,
            has_slowed: false,
        };
        let mut has_started = false;
        for row in rows {
            match row {
                Err(report) => dispatch.tally.add(report),
                Ok(job) => {
                    if !std::mem::replace(&mut has_started, true) {
                        courier.verify();
                        (0..connections)
                            .for_each(|_| drop(scope.spawn(|| work(&queue, courier, &finished))));
                    }
                    dispatch.start(job);
                }
            }
            while dispatch.later.is_full() {
                dispatch.come_back();
            }
        }
        dispatch.finish();
    });
}

fn work(queue: &Mutex<Receiver<Job>>, courier: &Courier, finished: &Sender<(Delivery, Job)>) {
    let next = || lock(queue).recv();
    while let Ok(job) = next() {
        let _ = finished.send((courier.deliver(&job), job));
    }
}

struct Dispatch<'a, 't, 'p> {
    jobs: Sender<Job>,
    results: Receiver<(Delivery, Job)>,
    under_way: usize,
    connections: usize,
    later: Later,
    courier: &'a Courier<'a>,
    halt: &'a Halt,
    tally: &'a mut Tally<'t, 'p>,
    has_slowed: bool,
}

impl Dispatch<'_, '_, '_> {
    /// It waits, so that rendering stays only a little ahead of sending.
    fn start(&mut self, job: Job) {
        self.under_way += usize::from(self.jobs.send(job).is_ok());
        while let Some(result) = match self.under_way > self.connections {
            true => self.results.recv().ok(),
            false => self.results.try_recv().ok(),
        } {
            self.settle(result);
        }
    }

    fn finish(&mut self) {
        while self.under_way > 0
            && let Ok(result) = self.results.recv()
        {
            self.settle(result);
        }
        if self.later.len() > 0 && !self.halt.has_stopped() {
            let rows = if self.later.len() == 1 {
                "1 row".into()
            } else {
                format!("{} rows", self.later.len())
            };
            (self.tally.notices)(&format!("coming back to {rows} that the server put off"));
        }
        while self.under_way + self.later.len() > 0 {
            self.come_back();
        }
    }

    /// Starts a row that was put off if one is due, or else waits a little.
    fn come_back(&mut self) {
        let wait = self.later.next_due().map(|due| due.saturating_duration_since(Instant::now()));
        if (wait.is_some_and(|wait| wait.is_zero()) || self.halt.has_stopped())
            && let Some(job) = self.later.take_next()
        {
            self.start(job);
        } else if let Ok(result) = self.results.recv_timeout(wait.unwrap_or(POLL).min(POLL)) {
            self.settle(result);
        }
    }

    fn settle(&mut self, (delivery, job): (Delivery, Job)) {
        self.under_way -= 1;
        let outcome = match delivery {
            Delivery::PutOff(failure) if self.later.has_hope(&job, failure.scope) => {
                if failure.scope == Scope::Pace && !std::mem::replace(&mut self.has_slowed, true) {
                    (self.tally.notices)(&format!("slowing down, since {}", failure.error.cause()));
                }
                return self.later.add(job);
            }
            Delivery::PutOff(failure) => self.courier.give_up(&job, failure),
            Delivery::Done(outcome) => outcome,
        };
        if outcome == Outcome::Sent && job.put_off.is_some() {
            self.later.note_success();
        }
        self.tally.add(RowReport { outcome, ..job.report });
    }
}
