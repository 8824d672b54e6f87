//! Space against time, as SVG.

use crate::dynamic::Row;

const LEFT: f64 = 70.0;
const RIGHT: f64 = 620.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 290.0;
const DECADES: f64 = 3.5;

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{content}</text>"#)
}

fn rule([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> String {
    format!(r##"<line x1="{x1:.0}" y1="{y1:.0}" x2="{x2:.0}" y2="{y2:.0}" stroke="#ddd"/>"##)
}

pub fn draw(rows: &[Row], vertices: u32) -> String {
    let rows: Vec<&Row> = rows.iter().filter(|row| !row.name.ends_with("portable")).collect();
    let slowest = rows.iter().map(|row| row.update).fold(0.0, f64::max);
    let step = 500.0 * (slowest / 4000.0).ceil();
    let ticks = (slowest / step + 0.3).ceil();
    let x = |bits: f64| LEFT + (RIGHT - LEFT) * bits.log10() / DECADES;
    let y = |nanos: f64| BOTTOM - (BOTTOM - TOP) * nanos / (step * ticks);
    let middle = (LEFT + RIGHT) / 2.0;
    let mut parts = vec![
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 340" font-family="sans-serif" font-size="13">"#.to_owned(),
        r#"<rect width="640" height="340" fill="white"/>"#.to_owned(),
        text(middle, 18.0, "middle", &format!("A random tree of {vertices} vertices. Lower left is better.")),
        text(middle, BOTTOM + 40.0, "middle", "bits a vertex"),
        text(10.0, TOP - 14.0, "start", "ns an update"),
    ];
    for bits in [1.0, 10.0, 100.0, 1000.0] {
        parts.extend([
            rule([x(bits), TOP], [x(bits), BOTTOM]),
            text(x(bits), BOTTOM + 18.0, "middle", &bits.to_string()),
        ]);
    }
    for nanos in (0..=ticks as u32).map(|tick| step * f64::from(tick)) {
        parts.extend([
            rule([LEFT, y(nanos)], [RIGHT, y(nanos)]),
            text(LEFT - 8.0, y(nanos) + 4.0, "end", &nanos.to_string()),
        ]);
    }
    for row in rows {
        let (x, y, colour) = (
            x(row.bits_per_vertex),
            y(row.update),
            if !row.name.ends_with("Forest") { "#777" } else { "#0b62c4" },
        );
        parts.push(format!(r#"<circle cx="{x:.0}" cy="{y:.0}" r="6" fill="{colour}"/>"#));
        parts.push(text(x, y - 11.0, "middle", row.name));
    }
    parts.join("\n") + "\n</svg>\n"
}
