//! A figure as SVG, in which text stays text.

use super::figure::{Anchor, Figure, PAPER, Shape, WIDTH};

pub fn encode(Figure { height, shapes }: &Figure) -> String {
    let shapes: String = shapes.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"Inter, Helvetica, Arial, sans-serif\" \
         stroke-linejoin=\"round\">\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#{PAPER:06X}\"/>\n{shapes}</svg>\n"
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line { points, color, width, fill } => {
            let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            let start = fill.map_or("polyline fill=\"none\"".into(), |opacity| {
                format!("polygon fill=\"#{color:06X}\" fill-opacity=\"{opacity}\"")
            });
            format!(
                "<{start} stroke=\"#{color:06X}\" stroke-width=\"{width}\" points=\"{}\"/>\n",
                points.join(" ")
            )
        }
        Shape::Text { text, at: (x, y), size, color, anchor } => {
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"#{color:06X}\" \
                 text-anchor=\"{anchor}\">{text}</text>\n"
            )
        }
    }
}
