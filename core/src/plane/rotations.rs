//! A rotation system in plain arrays, which is what the builders make of their input before they write its tours.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::parts::Parts;
use super::text::Kind;
use super::update::Builder;
use crate::engine::next_stamp;
use crate::sets::DisjointSets;
use crate::{Error, Heap};

/// Each vertex's neighbours, counter-clockwise. A step is named by its index in `heads`.
pub struct Rotations {
    /// For each vertex, where its steps start; and at last where all end.
    starts: Vec<u32>,
    /// The vertex that each step enters.
    heads: Vec<u32>,
}

/// A face's corner at some vertex: the neighbour that the face goes on to, and the one that it came from. Going counter-clockwise round
/// the vertex, the second follows the first.
type Corner = [u32; 2];

fn ensure_edge(vertices: u32, u: u32, v: u32) -> Result<(), Error> {
    match [u, v].into_iter().find(|&vertex| vertex >= vertices) {
        Some(vertex) => Err(Error::UnknownVertex { vertex }),
        None if u == v => Err(Error::SelfLoop { vertex: u }),
        None => Ok(()),
    }
}

/// Checks that so many steps could belong to a graph.
fn ensure_steps(steps: usize) -> Result<(), Error> {
    Parts::<Heap>::ensure_room(0, (steps as u64).div_ceil(2))
}

/// The corners of all faces, grouped by vertex and sorted, and where each group starts.
fn corners_by_vertex(
    vertices: u32,
    faces: impl Iterator<Item: Iterator<Item = u32>>,
) -> Result<(Vec<u32>, Vec<Corner>), Error> {
    let (mut listed, mut face, mut starts) = (Vec::new(), Vec::new(), vec![0; vertices as usize + 1]);
    for (index, ids) in faces.enumerate() {
        face.clear();
        for id in ids {
            face.push(id);
            ensure_steps(listed.len() + face.len())?;
        }
        let mut previous = *face.last().ok_or(Error::EmptyFace { index })?;
        for (&vertex, &next) in face.iter().zip(face.iter().cycle().skip(1)) {
            ensure_edge(vertices, vertex, next)?;
            listed.push((vertex, [next, core::mem::replace(&mut previous, vertex)]));
            starts[vertex as usize] += 1;
        }
    }
    // Each count becomes the end of its group, and falls to the start while the group is filled.
    (1..starts.len()).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
    let mut corners = vec![[0; 2]; listed.len()];
    for (vertex, corner) in listed {
        starts[vertex as usize] -= 1;
        corners[starts[vertex as usize] as usize] = corner;
    }
    starts.windows(2).for_each(|group| corners[group[0] as usize..group[1] as usize].sort_unstable());
    Ok((starts, corners))
}

impl Rotations {
    pub fn from_faces(
        vertices: u32,
        faces: impl Iterator<Item: Iterator<Item = u32>>,
    ) -> Result<Self, Error> {
        Parts::<Heap>::ensure_room(vertices.into(), 0)?;
        let (starts, corners) = corners_by_vertex(vertices, faces)?;
        let at =
            |vertex: u32| &corners[starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize];
        let corner_to = |vertex: u32, next: u32| {
            at(vertex).binary_search_by_key(&next, |corner| corner[0]).ok().map(|index| at(vertex)[index])
        };
        for u in 0..vertices {
            if let Some(same) = at(u).chunk_by(|a, b| a[0] == b[0]).find(|same| same.len() > 1) {
                let v = same[0][0];
                let has_three = same.len() > 2 || corner_to(v, u).is_some();
                return Err(if has_three {
                    Error::EdgeWithThreeFaces { u, v }
                } else {
                    Error::FacesDisagree { u, v }
                });
            }
        }
        let mut rotations = Self { starts: vec![0], heads: Vec::with_capacity(corners.len()) };
        for vertex in 0..vertices {
            // Beside a hole, the fan starts with an edge that no face comes in by, and ends with one that no face leaves by.
            let first = at(vertex)
                .iter()
                .find(|corner| corner_to(corner[0], vertex).is_none())
                .or(at(vertex).first());
            let (first, mut passed) = (first.map(|corner| corner[0]), 0);
            let following = |&neighbor: &u32| {
                corner_to(vertex, neighbor)
                    .inspect(|_| passed += 1)
                    .map(|corner| corner[1])
                    .filter(|&next| Some(next) != first)
            };
            rotations.heads.extend(core::iter::successors(first, following));
            if passed < at(vertex).len() {
                return Err(Error::TwoFans { vertex });
            }
            ensure_steps(rotations.heads.len())?;
            rotations.starts.push(rotations.heads.len() as u32);
        }
        Ok(rotations)
    }

    pub fn from_neighbors(lists: impl Iterator<Item: Iterator<Item = u32>>) -> Result<Self, Error> {
        let mut rotations = Self { starts: vec![0], heads: Vec::new() };
        for list in lists {
            Parts::<Heap>::ensure_room(rotations.starts.len() as u64, 0)?;
            for neighbor in list {
                rotations.heads.push(neighbor);
                ensure_steps(rotations.heads.len())?;
            }
            rotations.starts.push(rotations.heads.len() as u32);
        }
        Ok(rotations)
    }

    fn vertices(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn steps_of(&self, vertex: u32) -> Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    /// The mate of each step.
    fn mates(&self) -> Result<Vec<u32>, Error> {
        let mut by_head: Vec<u32> = (0..self.heads.len() as u32).collect();
        let head = |&step: &u32| self.heads[step as usize];
        for u in 0..self.vertices() {
            let steps = &mut by_head[self.steps_of(u)];
            steps.iter().try_for_each(|step| ensure_edge(self.vertices(), u, head(step)))?;
            steps.sort_unstable_by_key(head);
            if let Some(pair) = steps.windows(2).find(|pair| head(&pair[0]) == head(&pair[1])) {
                return Err(Error::RepeatedNeighbor { u, v: head(&pair[0]) });
            }
        }
        let mate = |u: u32, v: u32| {
            let steps = &by_head[self.steps_of(v)];
            steps
                .binary_search_by_key(&u, head)
                .map(|index| steps[index])
                .map_err(|_| Error::OneSidedEdge { u, v })
        };
        (0..self.vertices())
            .flat_map(|u| self.heads[self.steps_of(u)].iter().map(move |&v| mate(u, v)))
            .collect()
    }

    /// The kind of each step under a random spanning forest.
    ///
    /// Under such a forest most mates are near each other. A depth-first one would make nearly every step loose, and on a grid so would a breadth-first one.
    fn kinds(&self, mates: &[u32]) -> Vec<Kind> {
        let mut edges: Vec<u32> =
            (0..).zip(mates).filter(|&(step, &mate)| step < mate).map(|(step, _)| step).collect();
        let mut random = 0;
        for count in 1..edges.len() {
            random = next_stamp(random, 0);
            edges.swap(count, ((random >> 32) % (count as u64 + 1)) as usize);
        }
        let (mut kinds, mut components) =
            (vec![Kind::Cotree; mates.len()], DisjointSets::new(self.vertices()));
        for steps in edges.into_iter().map(|step| [step, mates[step as usize]].map(|step| step as usize)) {
            if components.unite(self.heads[steps[0]], self.heads[steps[1]]) {
                steps.into_iter().for_each(|step| kinds[step] = Kind::Tree);
            }
        }
        kinds
    }

    /// Writes all tours into an empty graph.
    pub fn build(&self, parts: &mut Parts<Heap>) -> Result<(), Error> {
        let mates = self.mates()?;
        parts.ids.set_bound(self.vertices());
        let (mut builder, kinds, mut open) =
            (Builder::new(parts), self.kinds(&mates), [Vec::new(), Vec::new()]);
        let mut is_taken = vec![false; mates.len()];
        for root in 0..self.vertices() {
            if is_taken[self.steps_of(root)].first() == Some(&true) {
                continue;
            }
            let (mut vertex, mut step) = (root, self.steps_of(root).start);
            while !self.steps_of(root).is_empty() && !is_taken[step] {
                let (kind, mate) = (kinds[step], mates[step] as usize);
                // On a sphere the cotree's pairs cannot cross, so a step that closes must match the last that opened.
                if !is_taken[mate] {
                    open[kind as usize].push(step);
                } else if open[kind as usize].pop() != Some(mate) {
                    return Err(Error::NotPlanar { u: vertex, v: self.heads[step] });
                }
                builder.push(kind, !is_taken[mate], (step == self.steps_of(vertex).start).then_some(vertex));
                is_taken[step] = true;
                (vertex, step) = if kind == Kind::Tree { (self.heads[step], mate) } else { (vertex, step) };
                step = if step + 1 == self.steps_of(vertex).end {
                    self.steps_of(vertex).start
                } else {
                    step + 1
                };
            }
            builder.end_component(Some(root));
        }
        builder.finish(
            self.heads.iter().fold(0, |hash: u64, &head| hash.wrapping_mul(31).wrapping_add(head.into())),
        );
        Ok(())
    }
}
