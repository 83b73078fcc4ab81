//! Microstrip line and width-step models for stripmatch.
