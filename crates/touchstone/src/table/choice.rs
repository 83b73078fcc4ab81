//! Picks the columns that give the load.

use super::blocks::Table;
use super::names::{Column, Part, Port, Role, Subject};
use crate::error::{Fault, Result, quote};
use crate::options::how_to_set;

/// The most columns of one meaning that are read to see whether they agree.
const MOST_COPIES: usize = 8;

/// The ways to give a load, best first. R and X lead: some programs' S11 columns are not linear.
const PAIRS: [(Subject, &[Part]); 12] = [
    (Subject::Impedance, &[Part::Real, Part::Imaginary]),
    (Subject::Impedance, &[Part::Whole]),
    (Subject::Reflection, &[Part::Real, Part::Imaginary]),
    (Subject::Reflection, &[Part::Whole]),
    (Subject::Reflection, &[Part::Decibels, Part::Phase]),
    (Subject::Reflection, &[Part::Magnitude, Part::Phase]),
    (Subject::Reflection, &[Part::ReturnLoss, Part::Phase]),
    (Subject::Impedance, &[Part::Magnitude, Part::Phase]),
    (Subject::Admittance, &[Part::Real, Part::Imaginary]),
    (Subject::Admittance, &[Part::Whole]),
    (Subject::Admittance, &[Part::Magnitude, Part::Phase]),
    (Subject::Reflection, &[Part::StandingWaveRatio, Part::Phase]),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub table: usize,
    pub column: usize,
}

impl Place {
    pub fn of<'a>(self, tables: &'a [Table<'_>]) -> &'a Column {
        &tables[self.table].columns[self.column]
    }
}

/// Columns that together give the load.
pub(super) struct Choice {
    pub subject: Subject,
    /// For each part, all the columns that claim to hold it. Neither list is empty.
    pub parts: Vec<Vec<Place>>,
    /// The real and perhaps the imaginary part of a reference given row by row.
    pub reference: Vec<Place>,
}

impl Choice {
    pub fn first<'a>(&self, tables: &'a [Table<'_>]) -> &'a Column {
        self.parts[0][0].of(tables)
    }

    pub fn describe(&self, tables: &[Table<'_>]) -> String {
        let names: Vec<String> = self.parts.iter().map(|places| quote(&places[0].of(tables).name)).collect();
        format!("the values under {}", names.join(" and "))
    }
}

fn all_columns<'a>(tables: &'a [Table<'_>]) -> impl Iterator<Item = (Place, &'a Column)> {
    tables.iter().enumerate().flat_map(|(table, Table { columns, .. })| {
        columns.iter().enumerate().map(move |(index, column)| (Place { table, column: index }, column))
    })
}

fn value_columns<'a>(tables: &'a [Table<'_>]) -> impl Iterator<Item = &'a Column> {
    all_columns(tables).map(|(_, column)| column).filter(|column| matches!(column.role, Role::Value(_)))
}

/// The number of ports that the columns name.
pub(super) fn ports(tables: &[Table<'_>]) -> usize {
    let least = |column: &Column| match column.port {
        Port::Unnumbered => 1,
        Port::Number(number) => number,
        Port::Transfer => 2,
    };
    value_columns(tables).map(least).fold(1, usize::max)
}

/// Every way in which the tables give the load at `port`, best first. There is at least one.
pub(super) fn ranked(tables: &[Table<'_>], port: usize) -> Result<Vec<Choice>> {
    let is_multi_port = ports(tables) > 1;
    let is_at_port = |column: &Column| {
        (column.port == Port::Number(port) || (column.port == Port::Unnumbered && port == 1))
            && !(is_multi_port && column.is_matrix_entry)
    };
    let choose = |&(subject, parts): &(Subject, &[Part])| {
        let places = |&part: &Part| {
            let holds = |column: &Column| column.role == Role::Value(part) && column.subject == Some(subject);
            let found = all_columns(tables).filter(|(_, column)| holds(column) && is_at_port(column));
            Some(found.map(|(place, _)| place).take(MOST_COPIES).collect::<Vec<_>>())
                .filter(|places| !places.is_empty())
        };
        let parts: Vec<Vec<Place>> = parts.iter().map(places).collect::<Option<_>>()?;
        let reference = [Part::Real, Part::Imaginary].into_iter().map_while(|part| {
            let mut beside = all_columns(tables).filter(|(place, _)| place.table == parts[0][0].table);
            beside.find(|(_, column)| subject == Subject::Reflection && column.role == Role::Reference(part))
        });
        Some(Choice { subject, reference: reference.map(|(place, _)| place).collect(), parts })
    };
    let choices: Vec<Choice> = PAIRS.iter().filter_map(choose).collect();
    if choices.is_empty() { Err(explain(tables, port, is_at_port).at(tables[0].offset)) } else { Ok(choices) }
}

/// Why no columns give the load.
fn explain(tables: &[Table<'_>], port: usize, is_at_port: impl Fn(&Column) -> bool) -> Fault {
    let name_them = |example| format!("name the columns in order: {}", how_to_set("columns", example));
    let export = "export R and X, or S11 as real and imaginary parts or with its phase, or a Touchstone file";
    let own: Vec<&Column> = value_columns(tables).filter(|column| is_at_port(column)).collect();
    let is_size = |column: &&Column| matches!(column.role, Role::Value(part) if part.is_size());
    let has_unknown = all_columns(tables).any(|(_, column)| column.role == Role::Other);
    let nameless = own.iter().find(|column| column.subject.is_none());
    if all_columns(tables).all(|(_, column)| column.name.is_empty()) {
        Fault::new("the table has no header, so its columns are unknown", name_them("frequency,r,x"))
    } else if own.is_empty()
        && value_columns(tables).any(|column| column.is_matrix_entry)
        && ports(tables) > 1
    {
        let message =
            "a diagonal entry of a multi-port's Z or Y matrix is not the impedance that the port sees";
        Fault::new(message, "export the S-parameters instead")
    } else if own.is_empty() && (port > 1 || value_columns(tables).next().is_some()) {
        let hint = format!("choose another with `port` in [load] or with `--port`, or {export}");
        Fault::new(format!("no column holds the reflection or impedance at port {port}"), hint)
    } else if let Some(size) =
        own.first().filter(|_| own.iter().all(is_size) && (own.len() == 1 || nameless.is_none()))
    {
        let hint = if has_unknown {
            format!("{export}; or {}", name_them("frequency,db,phase"))
        } else {
            export.to_owned()
        };
        Fault::new(
            format!("{} is a magnitude with no phase, which gives no impedance", quote(&size.name)),
            hint,
        )
    } else if let Some(nameless) = nameless {
        let is_polar = own.iter().any(|column| column.role == Role::Value(Part::Phase));
        let example = if is_polar { "frequency,s11_mag,s11_phase" } else { "frequency,s11_re,s11_im" };
        let message =
            format!("the name {} does not say both the parameter and its form", quote(&nameless.name));
        Fault::new(message, name_them(example))
    } else if let Some(half) = own.first() {
        let message =
            format!("{} is only half of the load: no column holds the other part", quote(&half.name));
        Fault::new(message, format!("{export}; or {}", name_them("frequency,r,x")))
    } else {
        Fault::new("the header does not say what the columns hold", name_them("frequency,r,x"))
    }
}
