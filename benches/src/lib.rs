//! The workloads, the peers and the clock that the benchmarks in `bin/` share.

pub mod clock;
pub mod peers;
pub mod receipt;
pub mod report;
pub mod template;
