//! Board geometry in integer nanometres for stripmatch.
