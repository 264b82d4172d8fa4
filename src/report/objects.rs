//! Reports for objects.
