//! The spare edges of a vertex that has too many to search one by one.

use alloc::vec::Vec;

use hashbrown::HashTable;

/// A neighbour, and how many parallel edges lead to it.
#[derive(Clone, Copy)]
pub struct Neighbor {
    pub far: u32,
    pub count: u32,
}

/// The neighbours lie in an array, so that going through them never passes empty buckets. A hash table finds their places in it.
#[derive(Clone, Default)]
pub struct Hub {
    neighbors: Vec<Neighbor>,
    places: HashTable<u32>,
    len: u32,
}

fn hash(far: u32) -> u64 {
    crate::arena::hash_of_word(far.into())
}

impl Hub {
    /// The number of edges.
    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn neighbors(&self) -> &[Neighbor] {
        &self.neighbors
    }

    pub fn reserved_bytes(&self) -> usize {
        self.neighbors.capacity() * size_of::<Neighbor>() + self.places.allocation_size()
    }

    fn place_of(&self, far: u32) -> Option<usize> {
        crate::work::count(1);
        self.places
            .find(hash(far), |&place| self.neighbors[place as usize].far == far)
            .map(|&place| place as usize)
    }

    pub fn contains(&self, far: u32) -> bool {
        self.place_of(far).is_some()
    }

    pub fn add(&mut self, far: u32) {
        self.len += 1;
        if let Some(place) = self.place_of(far) {
            self.neighbors[place].count += 1;
            return;
        }
        let Self { neighbors, places, .. } = self;
        places.insert_unique(hash(far), neighbors.len() as u32, |&place| hash(neighbors[place as usize].far));
        neighbors.push(Neighbor { far, count: 1 });
    }

    /// Removes one edge to `far`. Returns whether there was one.
    pub fn remove(&mut self, far: u32) -> bool {
        let Some(place) = self.place_of(far) else { return false };
        self.len -= 1;
        self.neighbors[place].count -= 1;
        if self.neighbors[place].count == 0 {
            self.remove_neighbor(place);
        }
        true
    }

    /// Fills the place with the last neighbour.
    fn remove_neighbor(&mut self, place: usize) {
        let Self { neighbors, places, .. } = self;
        let (gone, last) = (neighbors.swap_remove(place), neighbors.len());
        places
            .find_entry(hash(gone.far), |&other| other as usize == place)
            .expect("each neighbour has a place")
            .remove();
        if let Some(moved) = neighbors.get(place) {
            *places
                .find_mut(hash(moved.far), |&other| other as usize == last)
                .expect("each neighbour has a place") = place as u32;
        }
        if 4 * neighbors.len() < neighbors.capacity() {
            self.shrink_to_fit();
        }
    }

    pub fn shrink_to_fit(&mut self) {
        let Self { neighbors, places, .. } = self;
        neighbors.shrink_to_fit();
        places.shrink_to_fit(|&place| hash(neighbors[place as usize].far));
    }

    /// Whether the table and the count agree with the array.
    pub fn is_sound(&self) -> bool {
        let is_placed = |(place, neighbor): (usize, &Neighbor)| {
            neighbor.count > 0 && self.place_of(neighbor.far) == Some(place)
        };
        self.places.len() == self.neighbors.len()
            && self.neighbors.iter().enumerate().all(is_placed)
            && self.neighbors.iter().map(|neighbor| neighbor.count).sum::<u32>() == self.len
    }

    /// How many edges lead to `far`.
    pub fn count(&self, far: u32) -> usize {
        self.place_of(far).map_or(0, |place| self.neighbors[place].count as usize)
    }
}
