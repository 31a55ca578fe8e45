//! Draws Newt's ratios to Julia as an SVG bar chart, with a group of bars for each suite.

use crate::contender::Kind;
use crate::table::Table;

const LEFT: f64 = 160.0;
const LONGEST_BAR: f64 = 450.0;
const TOP: usize = 34;
const ROW: usize = 18;
const FASTER: &str = "#2f7d5b";
const SLOWER: &str = "#c0562f";
const MEAN: &str = "#333";

/// `unit` is the length of a bar whose ratio is 1.
fn bar(top: usize, label: &str, ratio: f64, unit: f64, colour: &str) -> String {
    let label = label.replace('&', "&amp;").replace('<', "&lt;");
    let (width, baseline) = (unit * ratio, top + 11);
    format!(
        "<text x='{}' y='{baseline}' text-anchor='end'>{label}</text>\n\
         <rect x='{LEFT}' y='{top}' width='{width:.0}' height='13' fill='{colour}'/>\n\
         <text x='{:.0}' y='{baseline}'>{ratio:.2}</text>\n",
        LEFT - 8.0,
        LEFT + width + 5.0,
    )
}

pub fn draw(tables: &[Table]) -> String {
    let largest = tables.iter().flat_map(|table| table.ratios(Kind::Julia)).map(|(_, ratio)| ratio).fold(1.1, f64::max);
    let unit = LONGEST_BAR / largest;
    let (mut bars, mut top) = (String::new(), TOP);
    for table in tables {
        let Some(mean) = table.geometric_mean(Kind::Julia) else { continue };
        let mut ratios = table.ratios(Kind::Julia);
        ratios.sort_by(|a, b| a.1.total_cmp(&b.1));
        for (program, ratio) in ratios {
            bars += &bar(top, program, ratio, unit, if ratio > 1.0 { SLOWER } else { FASTER });
            top += ROW;
        }
        bars += &bar(top, &format!("mean of {} programs", table.suite), mean, unit, MEAN);
        top += 2 * ROW;
    }
    let par = LEFT + unit;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='660' height='{}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{LEFT}' y='20' font-weight='bold'>Newt's time as a ratio to Julia's (shorter is faster)</text>\n\
         <line x1='{par:.0}' x2='{par:.0}' y1='30' y2='{}' stroke='#888' stroke-dasharray='4'/>\n\
         <text x='{par:.0}' y='{top}' text-anchor='middle' fill='#555'>Julia</text>\n\
         {bars}</svg>\n",
        top + 8,
        top - 14,
    )
}
