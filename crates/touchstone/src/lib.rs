//! Touchstone and CSV reading and Touchstone writing for stripmatch.
