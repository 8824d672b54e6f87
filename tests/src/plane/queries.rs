//! Every question about a plane graph, beside the model's answer.

use std::collections::{HashMap, HashSet};

use succinct_ett::{Error, EulerTours, PlaneGraph, Position, Storage};

use super::model::{Corner, Rotations};

pub struct Reading<'a, S: Storage> {
    pub graph: &'a PlaneGraph<S>,
    pub model: &'a Rotations,
    pub positions: &'a HashMap<Corner, Position>,
}

impl<S: Storage> Reading<'_, S> {
    fn id(&self, corner: Corner) -> Result<u32, Error> {
        self.model.vertex(corner.0).id.ok_or(Error::VertexWithoutId)
    }

    fn vertices_among(corners: &[Corner]) -> u64 {
        corners.iter().filter(|corner| corner.1 == 0).count() as u64
    }

    /// The faces are counted by walking them, so Euler's formula in the graph agrees only if it is planar.
    pub fn compare_whole(&self) {
        let Self { graph, model, positions } = *self;
        let corners = model.all_corners();
        let steps =
            corners.iter().copied().filter(|&corner| model.step_at(corner).is_some_and(|step| step % 2 == 0));
        let [faces, components] =
            [model.groups(|corner| model.face(corner)), model.groups(|corner| model.search(corner).0)];
        assert_eq!(
            [graph.vertex_count(), graph.edge_count(), graph.face_count(), graph.component_count()],
            [
                Self::vertices_among(&corners),
                steps.clone().count() as u64,
                faces.len() as u64,
                components.len() as u64
            ]
        );
        let listed: Vec<_> = graph.steps().flat_map(|step| [step, graph.reverse(step).unwrap()]).collect();
        let expected = steps.clone().flat_map(|step| [positions[&step], positions[&model.reverse(step)]]);
        assert_eq!(
            (listed.len() as u64, HashSet::from_iter(listed)),
            (2 * graph.edge_count(), expected.collect::<HashSet<_>>())
        );
        let sorted = |edges: Vec<(u32, u32)>| {
            let mut edges: Vec<_> = edges.into_iter().map(|(u, v)| (u.min(v), u.max(v))).collect();
            edges.sort_unstable();
            edges
        };
        let expected: Result<_, Error> =
            steps.map(|step| Ok((self.id(step)?, self.id(model.reverse(step))?))).collect();
        assert_eq!(graph.edges().map(Iterator::collect).map(sorted), expected.map(sorted));
        let ids: HashSet<_> = corners.iter().filter_map(|&corner| self.id(corner).ok()).collect();
        assert_eq!((0..=graph.id_bound()).filter(|&id| graph.contains(id)).collect::<HashSet<_>>(), ids);
    }

    pub fn compare_pair(&self, a: Corner, b: Corner) {
        let Self { graph, model, positions } = *self;
        let (from, to, component, face) = (positions[&a], positions[&b], model.search(a).0, model.face(a));
        let (around, in_face) = (positions[&model.next_around(a)], positions[&model.next_in_face(a)]);
        assert_eq!([graph.next_around(from), graph.prev_around(around)], [Ok(around), Ok(from)]);
        assert_eq!([graph.next_in_face(from), graph.prev_in_face(in_face)], [Ok(in_face), Ok(from)]);
        assert_eq!(
            [
                graph.same_vertex(from, to),
                graph.same_face(from, to),
                graph.same_component(from, to),
                graph.is_isolated(from)
            ],
            [a.0 == b.0, face.contains(&b), component.contains(&b), model.step_at(a).is_none()].map(Ok)
        );
        assert_eq!(graph.component_size_at(from), Ok(Self::vertices_among(&component)));
        let steps_of_face = face.iter().filter(|&&corner| model.step_at(corner).is_some());
        assert!(graph.around_face(from).unwrap().eq(steps_of_face.map(|corner| positions[corner])));
        let face_ids = face[..1].iter().chain(face[1..].iter().rev()).map(|&corner| self.id(corner));
        assert_eq!(graph.face_at(from).map(Vec::from_iter), face_ids.collect());
        self.compare_tour(a, to, &component);
        if let (Ok(u), Ok(v)) = (self.id(a), self.id(b)) {
            assert_eq!(
                (graph.connected(u, v), graph.component_size(u)),
                (Ok(component.contains(&b)), graph.component_size_at(from))
            );
            self.compare_ids(a, u, v);
        }
        if let (Ok(u), Ok(v)) = (self.id(a), self.id(model.reverse(a))) {
            self.compare_ids(a, u, v);
        }
    }

    fn compare_tour(&self, first: Corner, other: Position, component: &[Corner]) {
        let (graph, from) = (self.graph, self.positions[&first]);
        let tour: Vec<_> = graph.tour(from).unwrap().collect();
        if self.model.step_at(first).is_none() {
            assert_eq!([graph.next(from), graph.prev(from), graph.advance(from, -3)], [Ok(from); 3]);
            return assert_eq!((tour.len(), graph.reverse(from)), (0, Err(Error::IsolatedVertex)));
        }
        assert!(
            tour.len() == component.len()
                && component.iter().all(|corner| tour.contains(&self.positions[corner]))
        );
        let index = tour.iter().position(|&step| step == other);
        assert_eq!(
            graph.steps_between(from, other),
            index.map(|index| index as u64).ok_or(Error::DifferentTrees)
        );
        if let Some(index) = index {
            assert_eq!(
                [graph.advance(from, index as i64), graph.advance(other, -(index as i64))],
                [Ok(other), Ok(from)]
            );
        }
        assert_eq!(graph.prev(from), Ok(tour[tour.len() - 1]));
        let mut without = self.model.clone();
        let [behind, ahead] = without.remove_edge(first).map(|end| without.search(end).0);
        let sizes = (Self::vertices_among(&behind), Self::vertices_among(&ahead));
        assert_eq!(
            graph.side_sizes(from),
            if behind.contains(&ahead[0]) { Err(Error::NotABridge) } else { Ok(sizes) }
        );
    }

    /// `u` is the id of the corner's vertex.
    fn compare_ids(&self, corner: Corner, u: u32, v: u32) {
        let Self { graph, model, positions } = *self;
        let mut steps: Vec<_> = (0..model.vertex(corner.0).steps.len()).map(|at| (corner.0, at)).collect();
        let find = |steps: &[Corner], position| steps.iter().position(|step| positions[step] == position);
        let first = if steps.is_empty() { 0 } else { find(&steps, graph.corner(u).unwrap()).unwrap() };
        steps.rotate_left(first);
        let neighbors = steps.iter().map(|&step| self.id(model.reverse(step)));
        assert_eq!(
            (graph.degree(u), graph.neighbors(u).map(Vec::from_iter)),
            (Ok(steps.len() as u64), neighbors.collect())
        );
        steps.retain(|&step| self.id(model.reverse(step)) == Ok(v));
        assert_eq!(graph.has_edge(u, v), Ok(!steps.is_empty()));
        if steps.is_empty() {
            return assert_eq!(
                [graph.step(u, v).err(), graph.is_bridge(u, v).err()],
                [Some(Error::NoSuchEdge { u, v }); 2]
            );
        }
        let step = steps[find(&steps, graph.step(u, v).unwrap()).unwrap()];
        assert_eq!(graph.is_bridge(u, v), Ok(model.face(step).contains(&model.reverse(step))));
        assert_eq!(
            graph.face(u, v).map(Vec::from_iter),
            graph.face_at(positions[&model.next_around(step)]).map(Vec::from_iter)
        );
    }
}
