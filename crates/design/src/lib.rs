//! The search for cascaded-line matching networks in stripmatch.
