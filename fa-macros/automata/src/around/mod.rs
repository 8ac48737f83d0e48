//! Compiles look-around and atomic groups away, to an NFA that has neither.
//!
//! # How
//!
//! A thread that passes `(?=ab)` owes something: that `ab` comes next. What it owes is a Boolean
//! formula over states of the bodies, and each letter that it reads turns that into another
//! formula: here first "`b` comes next", and then true or false. A choice in an atomic group owes
//! that the better way cannot reach the group's end. A look-behind is a formula too, of the states
//! that its body can be in, and those are the thread's past. A state of the new NFA is an old state
//! with a past and an obligation.
//!
//! That product can be too big, and cannot tell the groups inside a look-around. `apart` is the
//! other way.

pub(crate) mod apart;
pub(crate) mod effort;
mod formula;
mod letters;
mod longest;
mod needs;
pub(crate) mod product;
pub(crate) mod search;
mod shortcuts;
mod step;
