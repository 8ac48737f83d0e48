//! Searching and replacing in a reader.
//!
//! The usual search runs over a buffer, as if the input ended there. What it finds is *settled* if
//! no run came near that end. Otherwise a watcher works out, exactly, from where a match is still
//! under way. Only that text is kept, and the watcher goes on with it as more arrives.
//!
//! Every function here is generic or `#[inline]`, so that only a program which searches a reader
//! has to compile it.

mod buffer;
pub(crate) mod matches;
pub(crate) mod outline;
pub(crate) mod rewrite;
mod settle;
mod watch;
