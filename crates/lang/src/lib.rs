//! The BASICally language: parser, checker, scheduler and interpreter.
