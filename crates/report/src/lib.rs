//! Plots and the HTML report for stripmatch.
