//! Reports for html.
