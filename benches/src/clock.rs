//! Times rivals in turn, so that a change in the machine's speed falls on all of them alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 41;
const BATCH: Duration = Duration::from_millis(8);

/// The median time of one call to each, in microseconds. It includes dropping the result.
pub fn race<T, const N: usize>(rivals: [&dyn Fn() -> T; N]) -> [f64; N] {
    let time = |rival: &dyn Fn() -> T, calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(rival())));
        start.elapsed()
    };
    let calls = rivals.map(|rival| {
        (0..).map(|power| 1 << power).find(|calls| time(rival, *calls) >= BATCH).unwrap_or(1)
    });
    let mut times = [(); N].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        for ((rival, calls), times) in rivals.iter().zip(calls).zip(&mut times) {
            times.push(time(*rival, calls).as_secs_f64() * 1e6 / f64::from(calls));
        }
    }
    times.map(median)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
