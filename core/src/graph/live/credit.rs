//! How many spare edges a search may look at in vain, before it must pay by raising them.

/// Each update earns this many looks for each bit that the highest id has, which is about lg *n*.
const LOOKS_A_BIT: u8 = 4;
/// At most this many looks are saved for each spare edge. So a sequence of updates that keeps searching in vain soon runs out, and gets levels.
const MOST_A_SPARE: u64 = 16;

#[derive(Clone, Copy)]
pub struct Credit {
    looks: u64,
    looks_a_bit: u8,
}

impl Credit {
    pub const NONE: Self = Self { looks: 0, looks_a_bit: LOOKS_A_BIT };
    /// It never earns anything, so that tests reach high levels with small graphs.
    pub const NEVER: Self = Self { looks: 0, looks_a_bit: 0 };

    pub fn full(spares: u32) -> Self {
        Self { looks: MOST_A_SPARE * u64::from(spares), ..Self::NONE }
    }

    #[inline]
    pub fn earn(&mut self, id_bound: u32, spares: u32) {
        let income = u64::from(self.looks_a_bit) * u64::from(u32::BITS - id_bound.leading_zeros());
        self.looks = (self.looks + income).min(MOST_A_SPARE * u64::from(spares));
    }

    /// Takes one look, if there is one left.
    #[inline]
    pub fn spend(&mut self) -> bool {
        let has_any = self.looks > 0;
        self.looks -= u64::from(has_any);
        has_any
    }
}

#[test]
fn an_update_earns_four_looks_a_bit_and_each_spare_edge_keeps_sixteen() {
    let looks = |updates: u32, spares: u32| {
        let mut credit = Credit::NONE;
        (0..updates).for_each(|_| credit.earn(1_000, spares));
        (0..).take_while(|_| credit.spend()).count()
    };
    assert_eq!([looks(0, 100), looks(1, 100), looks(3, 100), looks(3, 2)], [0, 40, 120, 32]);
}
