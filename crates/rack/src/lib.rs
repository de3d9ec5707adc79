//! VCV Rack's files, read and written.
