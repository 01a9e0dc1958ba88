//! A plot, and how it is drawn as SVG. Each point carries its name, which a browser shows on hovering.

use unicode_width::UnicodeWidthStr;

use super::scale::Scale;
use crate::workbench::text::{broken, shortened, xml};

pub(super) struct Plot {
    /// The stem of its file.
    pub name: String,
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub style: Style,
    pub series: Vec<Series>,
}

pub(super) struct Axis {
    pub label: String,
    pub logarithmic: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Lines,
    /// One large mark for each series.
    Marks,
    /// Small dots on two equal scales, with the diagonal.
    Versus,
}

pub(super) struct Series {
    pub label: String,
    /// Which colour. A configuration has the same in every plot.
    pub pen: usize,
    pub points: Vec<Point>,
}

pub(super) struct Point {
    pub x: f64,
    pub y: f64,
    pub name: String,
}

/// Okabe and Ito's colours, which stay apart for colour-blind readers. Later pens add dashes and shapes.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
const DASHES: [&str; 3] = ["none", "6 3", "2 3"];
const SHAPES: [&str; 3] = ["m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "m-4.5-4.5h9v9h-9z", "m0-6l6 10h-12z"];

const WIDTH: f64 = 560.0;
const LEFT: f64 = 64.0;
const RIGHT: f64 = 540.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 314.0;
const LEGEND_TOP: f64 = 378.0;
const LEGEND_LINE: f64 = 18.0;
/// So many letters fit on a line of the legend, and in half of one, even if most of them are wide.
const LEGEND_LETTERS: [usize; 2] = [64, 30];
/// On average, in a caption.
const LETTER_WIDTH: f64 = 5.3;

impl Plot {
    pub fn svg(&self) -> String {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (mut xs, mut ys): (Vec<_>, Vec<_>) = points().map(|point| (point.x, point.y)).unzip();
        if self.style == Style::Versus {
            xs.append(&mut ys);
            ys.clone_from(&xs);
        }
        let x = Scale::new(self.x.logarithmic, &xs, [LEFT, RIGHT]);
        let y = Scale::new(self.y.logarithmic, &ys, [BOTTOM, TOP]);
        let (captions, mut half_lines) = (self.captions(&x, &y), 0_usize);
        let group = |(series, caption): (&Series, Option<String>)| {
            let name = caption.unwrap_or_else(|| self.legend(&mut half_lines, series));
            format!("<g>\n{}{name}</g>\n", self.draw(series, &x, &y))
        };
        let groups: Vec<_> = self.series.iter().zip(captions).map(group).collect();
        // The first series is drawn last, on top.
        let data: String = groups.into_iter().rev().collect();
        let height = LEGEND_TOP + LEGEND_LINE * half_lines.div_ceil(2) as f64;
        let (title, frame) = (xml(&self.title), self.frame(&x, &y));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" width=\"{WIDTH}\" height=\"{height}\" \
             role=\"img\" aria-label=\"{title}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#333\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
             <text x=\"16\" y=\"24\" font-size=\"14\" font-weight=\"bold\" fill=\"#111\">{title}</text>\n\
             {frame}{data}</svg>\n"
        )
    }

    /// For each series, its label beside its mark, if it has one mark and there is room. The others go in the legend.
    fn captions(&self, x: &Scale, y: &Scale) -> Vec<Option<String>> {
        let spot = |series: &Series| {
            series
                .points
                .first()
                .filter(|_| self.style == Style::Marks)
                .map(|point| (x.place(point.x), y.place(point.y)))
        };
        let mut taken: Vec<_> =
            self.series.iter().filter_map(spot).map(|(x, y)| [x - 6.0, y - 6.0, x + 6.0, y + 6.0]).collect();
        let caption = |series: &Series| {
            let ((x, y), label) = (spot(series)?, &series.label);
            let width = LETTER_WIDTH * label.chars().count() as f64;
            let places = [(x + 8.0, y), (x - 8.0 - width, y), (x - width / 2.0, y - 13.0), (x - width / 2.0, y + 13.0)];
            let is_free = |&[left, top, right, bottom]: &[f64; 4]| {
                let is_clear =
                    |other: &[f64; 4]| right < other[0] || other[2] < left || bottom < other[1] || other[3] < top;
                left > LEFT && right < WIDTH && bottom < BOTTOM && taken.iter().all(is_clear)
            };
            let area = places.into_iter().map(|(left, y)| [left, y - 6.0, left + width, y + 6.0]).find(is_free)?;
            taken.push(area);
            let (centre, line) = (area[0] + width / 2.0, area[3] - 2.5);
            Some(format!(
                "<text x=\"{centre:.1}\" y=\"{line:.1}\" font-size=\"11\" text-anchor=\"middle\">{}</text>\n",
                xml(label)
            ))
        };
        self.series.iter().map(caption).collect()
    }

    fn frame(&self, x: &Scale, y: &Scale) -> String {
        let mut svg = String::new();
        for (at, label) in x.ticks() {
            svg += &format!(r##"<path d="M{at:.1} {TOP}V{BOTTOM}" stroke="#e8e8e8"/>"##);
            svg += &format!("<text x=\"{at:.1}\" y=\"{}\" text-anchor=\"middle\">{label}</text>\n", BOTTOM + 17.0);
        }
        for (at, label) in y.ticks() {
            svg += &format!(r##"<path d="M{LEFT} {at:.1}H{RIGHT}" stroke="#e8e8e8"/>"##);
            svg += &format!("<text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>\n", LEFT - 7.0, at + 4.0);
        }
        if self.style == Style::Versus {
            svg += &format!(r##"<path d="M{LEFT} {BOTTOM}L{RIGHT} {TOP}" stroke="#999" stroke-dasharray="4 3"/>"##);
        }
        let (across, up) = (xml(&shortened(&self.x.label, 70)), xml(&shortened(&self.y.label, 48)));
        let (centre, middle, below) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0, BOTTOM + 37.0);
        svg + &format!(
            "<path d=\"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}\" fill=\"none\" stroke=\"#888\"/>\n\
             <text x=\"{centre}\" y=\"{below}\" text-anchor=\"middle\">{across}</text>\n\
             <text transform=\"translate(20 {middle}) rotate(-90)\" text-anchor=\"middle\">{up}</text>\n"
        )
    }

    fn draw(&self, series: &Series, x: &Scale, y: &Scale) -> String {
        let places = series.points.iter().map(|point| (x.place(point.x), y.place(point.y)));
        if self.style == Style::Lines {
            let path: String = places.map(|(x, y)| format!(" {x:.1} {y:.1}")).collect();
            return line(series.pen, &format!("M{path}"), &series.label);
        }
        places.zip(&series.points).map(|(place, point)| self.mark(series.pen, place, &point.name)).collect()
    }

    fn mark(&self, pen: usize, (x, y): (f64, f64), name: &str) -> String {
        let (colour, name) = (COLOURS[pen % COLOURS.len()], xml(name));
        if self.style == Style::Versus {
            let circle = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}" fill-opacity=".55">"#);
            return format!("{circle}<title>{name}</title></circle>\n");
        }
        let shape = SHAPES[pen / COLOURS.len() % SHAPES.len()];
        format!("<path d=\"M{x:.1} {y:.1}{shape}\" fill=\"{colour}\" stroke=\"#fff\"><title>{name}</title></path>\n")
    }

    /// A short label takes half a line. A long one takes as many whole lines as it needs.
    fn legend(&self, half_lines: &mut usize, series: &Series) -> String {
        let (lines, is_short) = (broken(&series.label, LEGEND_LETTERS[0]), series.label.width() <= LEGEND_LETTERS[1]);
        let place = if is_short { *half_lines } else { half_lines.next_multiple_of(2) };
        *half_lines = place + if is_short { 1 } else { 2 * lines.len() };
        let (x, y) = (16.0 + 268.0 * (place % 2) as f64, LEGEND_TOP + LEGEND_LINE * (place / 2) as f64 - 4.0);
        let sample = match self.style {
            Style::Lines => line(series.pen, &format!("M{x} {y}h20"), &series.label),
            Style::Marks | Style::Versus => self.mark(series.pen, (x + 10.0, y), &series.label),
        };
        let text = |(line, number): (&String, u32)| {
            format!(
                "<text x=\"{}\" y=\"{}\">{}</text>\n",
                x + 26.0,
                y + 4.0 + LEGEND_LINE * f64::from(number),
                xml(line)
            )
        };
        sample + &lines.iter().zip(0..).map(text).collect::<String>()
    }
}

fn line(pen: usize, path: &str, name: &str) -> String {
    let (colour, dashes) = (COLOURS[pen % COLOURS.len()], DASHES[pen / COLOURS.len() % DASHES.len()]);
    let stroke = format!(r#"stroke="{colour}" stroke-width="2" stroke-linejoin="round" stroke-dasharray="{dashes}""#);
    format!("<path d=\"{path}\" fill=\"none\" {stroke}><title>{}</title></path>\n", xml(name))
}
