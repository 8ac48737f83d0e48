//! Runs an algorithm with the instructions that every processor of the target has.

use super::Baseline;
use super::instructions::Task;

#[inline(never)]
pub(crate) fn with_baseline<T: Task>(task: T, haystack: &[u8], from: usize) -> T::Output {
    task.run(Baseline, haystack, from)
}
