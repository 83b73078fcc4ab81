//! GDSII, DXF, KiCad, Gerber and SVG writers for stripmatch.
