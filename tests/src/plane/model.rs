//! A naive rotation system: each vertex has a list of its steps, counter-clockwise.

use std::collections::HashMap;

use succinct_ett::{PlaneGraph, Position, Storage};

/// A vertex, and the index of a step in its list. An isolated vertex has the one corner with index 0.
pub type Corner = (usize, usize);

#[derive(Clone, Default)]
pub struct Vertex {
    /// The two steps of an edge differ in their lowest bit.
    pub steps: Vec<usize>,
    pub id: Option<u32>,
}

#[derive(Clone, Default)]
pub struct Rotations {
    /// A vertex that was removed leaves `None`, so that the others keep their indices.
    pub vertices: Vec<Option<Vertex>>,
    /// The corner of each step.
    corners: HashMap<usize, Corner>,
    next_step: usize,
}

/// What a component looks like from one corner. Two codes are equal just if the components are, with their ids and those corners.
pub type Code = Vec<(usize, usize, Option<u32>)>;

impl Rotations {
    /// What the graph says of itself, and the position of each corner.
    pub fn of<S: Storage>(graph: &PlaneGraph<S>) -> (Self, HashMap<Corner, Position>) {
        let (mut model, mut positions, mut numbers) = (Self::default(), HashMap::new(), HashMap::new());
        let (mut waiting, mut seen): (Vec<_>, _) =
            (graph.components().collect(), std::collections::HashSet::new());
        while let Some(first) = waiting.pop() {
            if seen.contains(&first) {
                continue;
            }
            let (index, mut vertex) =
                (model.vertices.len(), Vertex { steps: vec![], id: graph.id_at(first).unwrap() });
            positions.insert((index, 0), first);
            for step in graph.around(first).unwrap() {
                assert!(seen.insert(step), "a step leaves one vertex, once");
                let back = graph.reverse(step).unwrap();
                assert_eq!(graph.reverse(back), Ok(step));
                let number = numbers.get(&back).map_or_else(|| model.new_edge(), |number| number ^ 1);
                numbers.insert(step, number);
                positions.insert((index, vertex.steps.len()), step);
                vertex.steps.push(number);
                waiting.push(back);
            }
            model.add(vertex);
        }
        (model, positions)
    }

    fn new_edge(&mut self) -> usize {
        self.next_step += 2;
        self.next_step - 2
    }

    pub fn vertex(&self, index: usize) -> &Vertex {
        self.vertices[index].as_ref().unwrap()
    }

    pub fn add(&mut self, vertex: Vertex) -> usize {
        self.vertices.push(Some(vertex));
        self.change(self.vertices.len() - 1, |_| ());
        self.vertices.len() - 1
    }

    pub fn change<T>(&mut self, index: usize, change: impl FnOnce(&mut Vertex) -> T) -> T {
        let vertex = self.vertices[index].as_mut().unwrap();
        let result = change(vertex);
        self.corners.extend(vertex.steps.iter().enumerate().map(|(at, &step)| (step, (index, at))));
        result
    }

    pub fn all_corners(&self) -> Vec<Corner> {
        let of_vertex = |(index, vertex): (usize, &Option<Vertex>)| {
            (0..vertex.as_ref().map_or(0, |vertex| vertex.steps.len().max(1))).map(move |at| (index, at))
        };
        self.vertices.iter().enumerate().flat_map(of_vertex).collect()
    }

    pub fn step_at(&self, (vertex, at): Corner) -> Option<usize> {
        self.vertex(vertex).steps.get(at).copied()
    }

    /// The corner of an isolated vertex is its own reverse.
    pub fn reverse(&self, corner: Corner) -> Corner {
        self.step_at(corner).map_or(corner, |step| self.corners[&(step ^ 1)])
    }

    pub fn next_around(&self, (vertex, at): Corner) -> Corner {
        (vertex, (at + 1) % self.vertex(vertex).steps.len().max(1))
    }

    pub fn next_in_face(&self, corner: Corner) -> Corner {
        self.next_around(self.reverse(corner))
    }

    pub fn face(&self, first: Corner) -> Vec<Corner> {
        std::iter::successors(Some(first), |&corner| {
            Some(self.next_in_face(corner)).filter(|&next| next != first)
        })
        .collect()
    }

    /// The corners of a component in the order of a search from `first`, and its code.
    pub fn search(&self, first: Corner) -> (Vec<Corner>, Code) {
        let (mut order, mut numbers, mut code) = (vec![first], HashMap::from([(first, 0)]), vec![]);
        while let Some(&corner) = order.get(code.len()) {
            let [next, back] = [self.next_around(corner), self.reverse(corner)].map(|found| {
                *numbers.entry(found).or_insert_with(|| {
                    order.push(found);
                    order.len() - 1
                })
            });
            code.push((next, back, self.vertex(corner.0).id));
        }
        (order, code)
    }

    /// The corners, in the groups that `group_of` gives.
    pub fn groups(&self, group_of: impl Fn(Corner) -> Vec<Corner>) -> Vec<Vec<Corner>> {
        let (mut groups, mut seen) = (vec![], std::collections::HashSet::new());
        for corner in self.all_corners() {
            if !seen.contains(&corner) {
                groups.push(group_of(corner));
                seen.extend(groups[groups.len() - 1].iter().copied());
            }
        }
        groups
    }

    /// A code for each component that does not depend on how anything is numbered.
    pub fn shape(&self) -> Vec<Code> {
        let least_code = |corners: Vec<Corner>| {
            let look = |corner: Corner| {
                (
                    self.vertex(corner.0).id.unwrap_or(u32::MAX),
                    std::cmp::Reverse(self.vertex(corner.0).steps.len()),
                )
            };
            let key = |&corner: &Corner| (look(corner), look(self.reverse(corner)));
            let least = corners.iter().map(key).min();
            corners
                .iter()
                .filter(|corner| Some(key(corner)) == least)
                .map(|&corner| self.search(corner).1)
                .min()
                .unwrap()
        };
        let mut codes: Vec<_> =
            self.groups(|corner| self.search(corner).0).into_iter().map(least_code).collect();
        codes.sort();
        codes
    }

    /// Returns the new step.
    pub fn insert_edge(&mut self, from: Corner, to: Corner) -> Corner {
        let step = self.new_edge();
        self.change(to.0, |vertex| vertex.steps.insert(to.1, step ^ 1));
        self.change(from.0, |vertex| {
            vertex.steps.insert(from.1 + usize::from(from.0 == to.0 && from.1 > to.1), step)
        });
        self.corners[&step]
    }

    /// The steps of a corner's vertex, starting with its own.
    fn steps_from(&self, (vertex, at): Corner) -> Vec<usize> {
        let mut steps = self.vertex(vertex).steps.clone();
        steps.rotate_left(at);
        steps
    }

    /// Returns the corners that are left at both ends.
    pub fn remove_edge(&mut self, corner: Corner) -> [Corner; 2] {
        let edge = self.step_at(corner).unwrap() / 2;
        let ends = [corner, self.reverse(corner)]
            .map(|end| (end.0, self.steps_from(end).into_iter().find(|step| step / 2 != edge)));
        ends.iter().for_each(|end| self.change(end.0, |vertex| vertex.steps.retain(|step| step / 2 != edge)));
        ends.map(|(vertex, next)| next.map_or((vertex, 0), |step| self.corners[&step]))
    }

    /// Returns the corner that is left, and the id that was freed.
    pub fn contract(&mut self, corner: Corner) -> (Corner, Option<u32>) {
        let ahead = self.reverse(corner);
        let steps = [&self.steps_from(ahead)[1..], &self.steps_from(corner)[1..]].concat();
        let ids = [self.vertex(corner.0).id, self.vertices[ahead.0].take().unwrap().id];
        self.change(corner.0, |vertex| *vertex = Vertex { steps, id: ids[0].or(ids[1]) });
        ((corner.0, 0), ids[0].and(ids[1]))
    }

    /// Returns the step to the new vertex.
    pub fn split_vertex(&mut self, from: Corner, to: Corner) -> Corner {
        let (step, mut moved) = (self.new_edge(), self.steps_from(from));
        let kept = moved.split_off((to.1 + moved.len() - from.1) % moved.len().max(1));
        self.change(from.0, |vertex| vertex.steps = [vec![step], kept].concat());
        self.add(Vertex { steps: [vec![step ^ 1], moved].concat(), id: None });
        (from.0, 0)
    }
}
