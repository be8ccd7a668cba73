//! A page in each markup.

pub(super) mod html;
pub(super) mod markdown;
pub(super) mod text;
