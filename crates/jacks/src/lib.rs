//! What stands in for cables in a DAW.
