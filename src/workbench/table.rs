//! A table, and how it is written for a terminal, for LaTeX and for HTML.

use unicode_width::UnicodeWidthStr;

use super::text;

pub(crate) struct Table {
    /// The stem of its file, and its anchor in the page.
    pub name: &'static str,
    pub title: &'static str,
    /// How to read it.
    pub note: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Default)]
pub(crate) struct Cell {
    pub text: String,
    /// What the cell sorts by, if not its text. A column with numbers is set flush right.
    pub number: Option<f64>,
    pub emphasis: Emphasis,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Emphasis {
    #[default]
    Plain,
    Best,
    Faint,
    Alarm,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Empty if there is no number.
    pub fn number(number: impl Into<Option<f64>>, write: impl FnOnce(f64) -> String) -> Self {
        let number = number.into();
        Self { text: number.map(write).unwrap_or_default(), number, ..Self::default() }
    }

    pub fn count(count: usize) -> Self {
        Self::number(count as f64, text::count).emphasised(count == 0, Emphasis::Faint)
    }

    pub fn emphasised(self, condition: bool, emphasis: Emphasis) -> Self {
        if condition { Self { emphasis, ..self } } else { self }
    }
}

pub(super) fn header(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

const GAP: &str = "  ";

impl Table {
    /// Drops the columns that say nothing.
    pub fn without_empty_columns(mut self) -> Self {
        for column in (0..self.header.len()).rev() {
            if self.rows.iter().all(|row| row[column].text.is_empty()) {
                self.header.remove(column);
                self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].number.is_some())
    }

    /// Columns that do not fit in `width` go on in another block, which repeats the first column.
    pub fn terminal(&self, width: usize) -> String {
        let mut columns = (0..self.header.len()).map(|column| self.padded(column));
        let first = columns.next().unwrap_or_default();
        let mut blocks = vec![first.clone()];
        for column in columns {
            let used = blocks[blocks.len() - 1][0].width();
            if used > first[0].width() && used + GAP.len() + column[0].width() > width {
                blocks.push(first.clone());
            }
            let lines = blocks.last_mut().into_iter().flatten();
            lines.zip(column).for_each(|(line, cell)| line.extend([GAP, &cell]));
        }
        let block = |lines: &Vec<String>| lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect::<String>();
        let blocks: Vec<_> = blocks.iter().map(block).collect();
        let note = text::broken(&text::printable(&self.note).collect::<String>(), width).join("\n");
        format!("{}\n{note}\n\n{}", self.title.to_uppercase(), blocks.join("\n"))
    }

    /// The header of a column, a rule, and its cells, all of one width.
    fn padded(&self, column: usize) -> Vec<String> {
        let texts = std::iter::once(&self.header[column]).chain(self.rows.iter().map(|row| &row[column].text));
        let mut texts: Vec<String> = texts.map(|text| text::printable(text).collect()).collect();
        let width = texts.iter().map(|text| text.width()).max().unwrap_or(0);
        texts.insert(1, "-".repeat(width));
        let numeric = self.is_numeric(column);
        let pad = |text: String| {
            let padding = " ".repeat(width - text.width());
            if numeric { padding + &text } else { text + &padding }
        };
        texts.into_iter().map(pad).collect()
    }

    /// A `tabular` for the package `booktabs`.
    pub fn latex(&self) -> String {
        let alignment: String =
            (0..self.header.len()).map(|column| if self.is_numeric(column) { 'r' } else { 'l' }).collect();
        let cell = |cell: &Cell| match cell.emphasis {
            Emphasis::Best | Emphasis::Alarm => format!("\\textbf{{{}}}", text::latex(&cell.text)),
            Emphasis::Plain | Emphasis::Faint => text::latex(&cell.text),
        };
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let header = line(self.header.iter().map(|name| text::latex(name)).collect());
        let rows: String = self.rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
        format!(
            "% {}. {}\n% Needs \\usepackage{{booktabs}}.\n\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{header}\\midrule\n\
             {rows}\\bottomrule\n\\end{{tabular}}\n",
            self.title,
            text::latex(&self.note)
        )
    }

    pub fn html(&self) -> String {
        let numeric: Vec<_> =
            (0..self.header.len()).map(|column| if self.is_numeric(column) { "number" } else { "" }).collect();
        let heading = |(name, class): (&String, &&str)| {
            format!(r#"<th class="{class}" scope="col"><button>{}</button></th>"#, text::xml(name))
        };
        let cell = |(cell, class): (&Cell, &&str)| {
            let key = cell.number.map(|number| format!(r#" data-key="{number:e}""#)).unwrap_or_default();
            let emphasis = match cell.emphasis {
                Emphasis::Plain => "",
                Emphasis::Best => " best",
                Emphasis::Faint => " faint",
                Emphasis::Alarm => " alarm",
            };
            format!(r#"<td class="{class}{emphasis}"{key}>{}</td>"#, text::xml(&cell.text))
        };
        let header: String = self.header.iter().zip(&numeric).map(heading).collect();
        let row = |row: &Vec<Cell>| format!("<tr>{}</tr>\n", row.iter().zip(&numeric).map(cell).collect::<String>());
        let rows: String = self.rows.iter().map(row).collect();
        format!(
            "<div class=\"scroll\"><table>\n<thead><tr>{header}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>\n"
        )
    }
}
