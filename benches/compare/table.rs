//! A suite's results, and their lines in a Markdown table: Newt's seconds, its ratio to each peer, and peak memory.

use crate::contender::Kind;
use crate::measure::Row;
use crate::suite::START_UP;

#[derive(Clone, Copy)]
enum Column {
    Seconds,
    Ratio(Kind),
    Memory(Kind),
}

pub struct Table {
    pub suite: String,
    pub rows: Vec<Row>,
    columns: Vec<Column>,
}

impl Table {
    pub fn new(suite: &str, kinds: impl Iterator<Item = Kind> + Clone) -> Table {
        let mut columns = vec![Column::Seconds];
        columns.extend(kinds.clone().filter(|&kind| kind != Kind::Newt).map(Column::Ratio));
        columns.extend(kinds.filter(|kind| kind.reports_memory()).map(Column::Memory));
        Table { suite: suite.into(), rows: Vec::new(), columns }
    }

    /// The ratios that count in the mean, each with its program's name.
    pub fn ratios(&self, peer: Kind) -> Vec<(&str, f64)> {
        let counted = self.rows.iter().filter(|row| row.program != START_UP);
        counted.filter_map(|row| Some((row.program.as_str(), row.ratio(peer)?))).collect()
    }

    pub fn geometric_mean(&self, peer: Kind) -> Option<f64> {
        let ratios = self.ratios(peer);
        let sum: f64 = ratios.iter().map(|(_, ratio)| ratio.ln()).sum();
        (!ratios.is_empty()).then(|| (sum / ratios.len() as f64).exp())
    }

    pub fn head(&self) -> String {
        let titles = self.markdown(&format!("{} programs", self.suite), |column| match column {
            Column::Seconds => Some("seconds".into()),
            Column::Ratio(peer) => Some(format!("÷ {}", peer.title())),
            Column::Memory(kind) => Some(format!("{} MB", kind.title())),
        });
        titles + "\n" + &self.markdown("---", |_| Some("---:".into()))
    }

    pub fn line(&self, row: &Row) -> String {
        self.markdown(&row.program, |column| match column {
            Column::Seconds => Some(format!("{:.4}", row.of(Kind::Newt)?.seconds)),
            Column::Ratio(peer) => Some(format!("{:.2}", row.ratio(peer)?)),
            Column::Memory(kind) => Some(format!("{:.1}", row.of(kind)?.megabytes?)),
        })
    }

    pub fn means(&self) -> String {
        self.markdown("geometric mean", |column| match column {
            Column::Ratio(peer) => Some(format!("**{:.2}**", self.geometric_mean(peer)?)),
            Column::Seconds | Column::Memory(_) => None,
        })
    }

    fn markdown(&self, label: &str, cell: impl Fn(Column) -> Option<String>) -> String {
        let cells: Vec<String> = self.columns.iter().map(|&column| cell(column).unwrap_or_default()).collect();
        format!("| {label} | {} |", cells.join(" | "))
    }
}
