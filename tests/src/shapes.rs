//! Starting forests.

use arbitrary::Arbitrary;

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Path,
    Star,
    Caterpillar,
    Binary,
    Random,
    /// Trees of one to five vertices.
    Tiny,
    /// Three paths from one vertex: the paper's hard case.
    ThreeArms,
    /// Stars whose centres are joined at random.
    Hubs,
}

impl Shape {
    pub const ALL: [Self; 8] = [
        Self::Path,
        Self::Star,
        Self::Caterpillar,
        Self::Binary,
        Self::Random,
        Self::Tiny,
        Self::ThreeArms,
        Self::Hubs,
    ];

    /// Each vertex's parent, which is an earlier one.
    pub fn parents(self, vertices: u32) -> Vec<Option<u32>> {
        let mut rng = fastrand::Rng::with_seed(vertices.into());
        let hubs = vertices.isqrt();
        let mut parent = |vertex: u32| match self {
            Self::Path => Some(vertex - 1),
            Self::Star => Some(0),
            Self::Caterpillar => Some((vertex - 1) & !1),
            Self::Binary => Some((vertex - 1) / 2),
            Self::Random => Some(rng.u32(..vertex)),
            Self::Tiny => {
                (!vertex.is_multiple_of(5) && rng.u8(..4) > 0).then(|| rng.u32(vertex / 5 * 5..vertex))
            }
            Self::ThreeArms => Some(vertex.saturating_sub(3)),
            Self::Hubs => Some(rng.u32(..vertex.min(hubs))),
        };
        (0..vertices).map(|vertex| if vertex == 0 { None } else { parent(vertex) }).collect()
    }

    /// The parentheses of each tree.
    pub fn trees(self, vertices: u32) -> Vec<Vec<bool>> {
        let (mut children, mut roots) = (vec![Vec::new(); vertices as usize], Vec::new());
        for (vertex, parent) in self.parents(vertices).into_iter().enumerate() {
            parent.map_or(&mut roots, |parent| &mut children[parent as usize]).push(vertex);
        }
        let tree = |root: usize| {
            let (mut parens, mut stack) = (Vec::new(), vec![Some(root)]);
            while let Some(next) = stack.pop() {
                parens.push(next.is_some());
                if let Some(vertex) = next {
                    stack.push(None);
                    stack.extend(children[vertex].iter().rev().copied().map(Some));
                }
            }
            parens
        };
        roots.into_iter().map(tree).collect()
    }

    pub fn text(self, vertices: u32) -> String {
        self.trees(vertices).concat().into_iter().map(|opens| if opens { '(' } else { ')' }).collect()
    }
}
