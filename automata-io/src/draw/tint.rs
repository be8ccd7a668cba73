//! The colours that mark states which belong together.

use std::fmt;

/// One of an endless series of pale colours, each far in hue from those just before it. It displays
/// as CSS writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tint(pub usize);

impl Tint {
    /// The hue in degrees, and the saturation and lightness in per cent.
    fn hsl(self) -> [usize; 3] {
        const HUES: [usize; 8] = [207, 45, 125, 345, 268, 175, 20, 75];
        let (hue, lap) = (HUES[self.0 % HUES.len()], self.0 / HUES.len());
        let (saturation, lightness) = [(90, 82), (45, 68), (60, 91)][lap % 3];
        [(hue + 11 * (lap / 3)) % 360, saturation, lightness]
    }

    /// The red, green and blue of the same colour.
    pub fn rgb(self) -> [u8; 3] {
        let [hue, saturation, lightness] = self.hsl().map(|part| part as f64);
        let swing = saturation / 100.0 * lightness.min(100.0 - lightness);
        [0.0, 8.0, 4.0].map(|offset: f64| {
            let twelfths = (offset + hue / 30.0) % 12.0;
            let dip = (twelfths - 3.0).min(9.0 - twelfths).clamp(-1.0, 1.0);
            (2.55 * (lightness - swing * dip)).round() as u8
        })
    }
}

impl fmt::Display for Tint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [hue, saturation, lightness] = self.hsl();
        write!(f, "hsl({hue},{saturation}%,{lightness}%)")
    }
}
