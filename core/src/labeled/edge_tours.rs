//! Finding the tours of a list of edges, in few cache misses that overlap.
//!
//! Step `2 e` crosses edge `e` from its first end, and `2 e + 1` comes back. Following a tour is one dependent cache
//! miss a step. So tours are cut into pieces at regular step numbers, and many pieces are followed at once.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::parens::prefetch;

const NONE: u32 = u32::MAX;
/// Both steps of every so many edges start a piece.
const SPACING: usize = 128;
/// The pieces that are followed at once.
const LANES: usize = 24;
/// The arrivals that a lane reserves at a time.
const CHUNK: usize = 512;
/// How many steps ahead a pass loads the entry of a vertex.
const LOOKAHEAD: usize = 32;

#[derive(Clone, Copy)]
pub struct Step {
    /// The vertex that it leaves.
    pub vertex: u32,
    /// The next step that leaves that vertex.
    next: u32,
}

impl Step {
    pub fn leaving(vertex: u32) -> Self {
        Self { vertex, next: NONE }
    }
}

/// Some steps that follow each other in a tour.
#[derive(Clone, Copy)]
struct Piece {
    /// Where its arrivals start and end.
    range: [u32; 2],
    next: u32,
}

/// One of the pieces that are being followed at once.
#[derive(Clone, Copy)]
struct Lane {
    piece: usize,
    step: usize,
    /// Where it records the next arrival, and the end of its chunk.
    at: usize,
    limit: usize,
}

pub struct EdgeTours {
    /// The vertex that each step arrives at, and if asked its edge.
    pub arrivals: Vec<u32>,
    pub edges: Vec<u32>,
    pieces: Vec<Piece>,
    /// The first piece of each tour.
    pub starts: Vec<u32>,
}

/// Orders the steps round each vertex as they are given. Returns how many vertices have none.
fn embed(steps: &mut [Step], vertices: u32) -> usize {
    let mut first = vec![NONE; vertices as usize];
    for step in (0..steps.len()).rev() {
        prefetch(&first, steps[step.saturating_sub(LOOKAHEAD)].vertex as usize);
        steps[step].next = core::mem::replace(&mut first[steps[step].vertex as usize], step as u32);
    }
    for step in 0..steps.len() {
        let wanted = |step: &Step| if step.next == NONE { step.vertex as usize } else { 0 };
        prefetch(&first, steps.get(step + LOOKAHEAD).map_or(0, wanted));
        let wrapped = first[wanted(&steps[step])];
        steps[step].next = if steps[step].next == NONE { wrapped } else { steps[step].next };
    }
    first.iter().filter(|&&step| step == NONE).count()
}

/// The piece that a step starts, if any.
#[inline]
fn piece_at(step: usize) -> Option<usize> {
    (step % (2 * SPACING) < 2).then_some(step / (2 * SPACING) * 2 + step % 2)
}

impl EdgeTours {
    /// The tours of the steps, unless their edges close a cycle. Only the vertices of the steps are kept.
    pub fn of(steps: &mut [Step], vertices: u32, with_edges: bool) -> Option<Self> {
        let isolated = embed(steps, vertices);
        let room = steps.len() + LANES.min(steps.len() / SPACING) * CHUNK;
        let edges = vec![0; if with_edges { room } else { 0 }];
        let mut tours = Self { arrivals: vec![0; room], edges, pieces: Vec::new(), starts: Vec::new() };
        // Lanes gain nothing on few steps, and their chunks would overflow the indices on very many. Then one tour is followed at a time.
        let used =
            if steps.len() >= 4 * SPACING && room < NONE as usize { tours.follow_pieces(steps) } else { 0 };
        tours.follow_rest(steps, used);
        // By Euler's formula, edges plus tours equal vertices in a forest, and exceed them in a graph with a cycle.
        (steps.len() / 2 + tours.starts.len() + isolated == vertices as usize).then_some(tours)
    }

    /// Records a step, marks it as taken, and returns the next of its tour.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn take(&mut self, steps: &mut [Step], step: usize, at: usize) -> usize {
        let back = &mut steps[step ^ 1];
        self.arrivals[at] = back.vertex;
        if let Some(edge) = self.edges.get_mut(at) {
            *edge = (step / 2) as u32;
        }
        core::mem::replace(&mut back.next, NONE) as usize
    }

    /// Follows all tours that have a step which starts a piece. Returns the arrivals that it has reserved.
    fn follow_pieces(&mut self, steps: &mut [Step]) -> usize {
        let count = steps.len().div_ceil(2 * SPACING) * 2;
        self.pieces = vec![Piece { range: [0; 2], next: NONE }; count];
        let mut waiting = (0..count).map(|piece| (piece, piece / 2 * 2 * SPACING + piece % 2));
        let lane = |(lane, (piece, step))| Lane { piece, step, at: lane * CHUNK, limit: (lane + 1) * CHUNK };
        let mut lanes: Vec<Lane> =
            waiting.by_ref().take(LANES.min(steps.len() / SPACING)).enumerate().map(lane).collect();
        lanes.iter().for_each(|lane| self.pieces[lane.piece].range[0] = lane.at as u32);
        let mut used = lanes.len() * CHUNK;
        while !lanes.is_empty() {
            lanes.retain_mut(|lane| {
                lane.step = self.take(steps, lane.step, lane.at);
                lane.at += 1;
                let next = piece_at(lane.step);
                if next.is_some() || lane.at == lane.limit {
                    let continuation = self.pieces.len();
                    let piece = &mut self.pieces[lane.piece];
                    (piece.range[1], piece.next) = (lane.at as u32, next.unwrap_or(continuation) as u32);
                    if next.is_none() {
                        lane.piece = continuation;
                        self.pieces.push(Piece { range: [0; 2], next: NONE });
                    } else if let Some(start) = waiting.next() {
                        (lane.piece, lane.step) = start;
                    } else {
                        return false;
                    }
                    if lane.at == lane.limit {
                        (lane.at, lane.limit, used) = (used, used + CHUNK, used + CHUNK);
                    }
                    self.pieces[lane.piece].range[0] = lane.at as u32;
                }
                prefetch(steps, lane.step ^ 1);
                true
            });
        }
        self.list_starts();
        used
    }

    fn list_starts(&mut self) {
        let mut is_listed = vec![false; self.pieces.len()];
        for start in 0..self.pieces.len() {
            if !is_listed[start] {
                self.starts.push(start as u32);
                let mut piece = start;
                while !core::mem::replace(&mut is_listed[piece], true) {
                    piece = self.pieces[piece].next as usize;
                }
            }
        }
    }

    /// Makes one piece of each tour that is left.
    fn follow_rest(&mut self, steps: &mut [Step], mut at: usize) {
        for mut step in 0..steps.len() {
            let (start, piece) = (at, self.pieces.len() as u32);
            while steps[step ^ 1].next != NONE {
                (step, at) = (self.take(steps, step, at), at + 1);
            }
            if at > start {
                self.pieces.push(Piece { range: [start as u32, at as u32], next: piece });
                self.starts.push(piece);
            }
        }
    }

    /// Where the arrivals of the tour lie that starts with this piece, in order.
    pub fn ranges(&self, start: u32) -> impl Iterator<Item = Range<usize>> {
        let pieces = core::iter::successors(Some(start), move |&piece| {
            Some(self.pieces[piece as usize].next).filter(|&next| next != start)
        });
        pieces.map(|piece| self.pieces[piece as usize].range).map(|[start, end]| start as usize..end as usize)
    }
}
