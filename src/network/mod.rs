//! Cayley networks.
