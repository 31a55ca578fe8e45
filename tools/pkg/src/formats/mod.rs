//! The things that Julia's package files hold, and how they are read and written.

pub mod bounds;
pub mod ids;
pub mod manifest;
pub mod paths;
pub mod platform;
pub mod project;
pub mod standard;
pub mod toml;
pub mod version;
