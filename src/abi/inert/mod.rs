//! The rest of GL: functions that exist so that programs load, and that draw nothing.
