//! SWC: a neuron as points, each with an id, a type, x, y, z, a radius and its parent's id.

use hashbrown::{HashMap, HashSet};
use succinct_ett::MAX_LENGTH;

use super::edge_list::{Collector, EdgeList};
use super::reading::options::Remarks;
use crate::error::{Cause, Place, Result};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::is_comment;

const POINT: &str = "an SWC point: its id, type, x, y, z, radius and parent";

struct Point {
    id: i64,
    position: [f64; 3],
    parent: i64,
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    // If spaces separate the fields, a comma inside one is a decimal comma.
    let is_spaced = line.split_whitespace().nth(6).is_some() && !line.contains(", ");
    let comma_separates = !is_spaced && !line.contains(';');
    let separates = move |c: char| c.is_whitespace() || c == ';' || c == ',' && comma_separates;
    line.split(separates).filter(|field| !field.is_empty())
}

fn number(field: &str) -> Option<f64> {
    field.parse().or_else(|_| field.replace(',', ".").parse()).ok()
}

/// NumPy writes every field with a point or an exponent.
fn whole_number(field: &str) -> Option<i64> {
    let is_exact = |number: &f64| number.fract() == 0.0 && number.abs() < 1e15;
    field.parse().ok().or_else(|| number(field).filter(is_exact).map(|number| number as i64))
}

impl Point {
    fn parse(line: &str) -> Option<Self> {
        let mut fields = fields(line);
        let (id, _kind) = (whole_number(fields.next()?)?, whole_number(fields.next()?)?);
        let position = [number(fields.next()?)?, number(fields.next()?)?, number(fields.next()?)?];
        Some(Self { id, position, parent: whole_number(fields.nth(1)?)? })
    }
}

/// Whether a text starts as SWC does: every line is a point with an id of its own, there is a root, and most parents are
/// among the points.
pub fn starts(sample: &str) -> bool {
    let lines = sample.lines().filter(|line| !line.trim().is_empty() && !is_comment(line));
    let Some(points) = lines.map(Point::parse).collect::<Option<Vec<_>>>() else { return false };
    let ids: HashSet<_> = points.iter().map(|point| point.id).collect();
    let children = points.iter().filter(|point| ids.contains(&point.parent)).count();
    let roots = points.iter().filter(|point| point.parent == -1).count();
    let has_root = roots > 0 || points.first().is_some_and(|first| first.parent == 0);
    has_root && ids.len() == points.len() && children > 0 && 4 * (children + roots) >= 3 * (points.len() - 1)
}

pub fn read(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    let (mut points, mut positions, mut may_be_header) = (Vec::new(), HashMap::new(), true);
    text.each_line(|number, line| {
        if is_comment(line) {
            return Ok(());
        }
        let is_header = std::mem::take(&mut may_be_header) && !line.contains(|c: char| c.is_ascii_digit());
        if is_header && fields(line).nth(6).is_some() {
            return Ok(());
        }
        let Point { id, position, parent } =
            Point::parse(line).ok_or_else(|| Cause::unexpected(POINT, line))?;
        points.push((id, parent, number));
        positions.insert(id, position).map_or(Ok(()), |_| Err(Cause::PointTwice(id)))
    })?;

    let (mut rows, mut missing, mut unmeasured) = (Collector::default(), Tally::default(), Tally::default());
    for (id, parent, line) in points {
        let (place, above) = (Place::start_of(line), positions.get(&parent));
        let is_root = parent == id || parent <= 0 && above.is_none();
        let distance = above.filter(|_| !is_root).map(|above| {
            above.iter().zip(positions[&id]).map(|(from, to)| (from - to).powi(2)).sum::<f64>().sqrt()
        });
        let length = distance.filter(|&distance| distance <= MAX_LENGTH);
        if length.is_none() && !is_root {
            if above.is_none() { &mut missing } else { &mut unmeasured }.add(place, &parent.to_string());
        }
        let child = rows.id_of(&id.to_string())?;
        let parent = if is_root { None } else { rows.id_of(&parent.to_string())? };
        rows.add_row([child, parent], line, length);
    }
    remarks.assume("read as SWC, with the distances between points as lengths, and without types or radii");
    remarks.notes.extend(missing.into_note(NoteKind::Doubtful, |parent| {
        format!("the parent {parent} has no row, and was read as a root")
    }));
    remarks.notes.extend(unmeasured.into_note(NoteKind::LeftOut, |parent| {
        format!("the distance to the point {parent} is not a number up to 1e12, and is left out")
    }));
    Ok(EdgeList { parent_end: Some(1), is_parent_table: true, ..rows.finish() })
}
