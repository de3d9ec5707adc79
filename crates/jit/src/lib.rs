//! BASICally's IR compiled to native code.
