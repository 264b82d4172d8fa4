//! Reports for network.
