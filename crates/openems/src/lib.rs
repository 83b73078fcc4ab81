//! openEMS models, runs and S-parameters for stripmatch.
