//! Uniform random objects.
