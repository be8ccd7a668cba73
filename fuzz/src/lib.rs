//! The one harness of all fuzz targets.

use automata_io::Format;
use automata_tests::round_trip::check_input;

/// Reads `bytes` as `format`, or by detection. What is accepted must survive being written and read
/// back, in that format and in one other that the length of the input picks.
pub fn check(bytes: &[u8], format: Option<Format>) {
    let other = Format::ALL[bytes.len() % Format::ALL.len()];
    check_input(bytes, format, &Vec::from_iter(format.into_iter().chain([other])));
}
