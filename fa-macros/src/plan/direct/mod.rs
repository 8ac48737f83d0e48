//! Machines that become code, not data.

pub mod code;
pub mod flow;
