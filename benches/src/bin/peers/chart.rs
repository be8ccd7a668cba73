//! The table as a chart: a dot for each tool on a logarithmic axis of seconds.

use crate::measure::TIMEOUT;
use crate::{PEERS, Row};

const COLOURS: [&str; 4] = ["#0072b2", "#d55e00", "#009e73", "#777777"];
const TOP: usize = 44;
const ROW_HEIGHT: usize = 24;

fn x(seconds: f64) -> f64 {
    120.0 + 150.0 * (seconds.max(0.005) / 0.005).log10()
}

fn dot(x: f64, y: usize, colour: &str, is_filled: bool) -> String {
    let fill = if is_filled { colour } else { "white" };
    format!(
        r#"<circle cx="{x:.0}" cy="{y}" r="5" fill="{fill}" stroke="{colour}" stroke-width="1.5"/>"#
    )
}

fn text(x: f64, y: usize, anchor: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.0}" y="{}" text-anchor="{anchor}">{text}</text>"#, y + 4)
}

pub fn svg(rows: &[Row]) -> String {
    let bottom = TOP + ROW_HEIGHT * rows.len();
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 {0}" width="720" height="{0}" font-family="sans-serif" font-size="13">"#,
            bottom + 30
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
    ];
    let timed_out = format!("over {TIMEOUT} s");
    let keys =
        ["automata"].into_iter().chain(PEERS).zip(COLOURS).chain([(timed_out.as_str(), "black")]);
    for (index, (name, colour)) in (0..).zip(keys) {
        let left = 130.0 + 110.0 * f64::from(index);
        parts.extend([
            dot(left, 16, colour, colour != "black"),
            text(left + 12.0, 16, "start", name),
        ]);
    }
    for seconds in [0.01, 0.1, 1.0, 10.0] {
        parts.push(format!(
            r##"<path d="M{:.0} {}V{bottom}" stroke="#ccc"/>"##,
            x(seconds),
            TOP - 12
        ));
        parts.push(text(x(seconds), bottom + 12, "middle", &format!("{seconds} s")));
    }
    for (row, y) in rows.iter().zip((TOP..).step_by(ROW_HEIGHT)) {
        parts.extend([
            format!(r##"<path d="M120 {y}H700" stroke="#eee"/>"##),
            text(112.0, y, "end", &row.name),
        ]);
        let costs =
            [Some(&row.all_threads)].into_iter().chain(row.peers.iter().map(Option::as_ref));
        for (cost, colour) in costs.zip(COLOURS) {
            parts.push(dot(
                x(cost.map_or(TIMEOUT.into(), |cost| cost.seconds)),
                y,
                colour,
                cost.is_some(),
            ));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
