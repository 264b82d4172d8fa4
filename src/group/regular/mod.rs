//! regular.
