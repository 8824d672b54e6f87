//! Running an update of fixed storage on its [`Lent`] arenas, so that all sizes share the code.

use crate::Monoid;
use crate::arena::{Backing, Lent, StorageMut};
use crate::engine::parts::Engine;

/// Stands first in a method, and repeats its call. If the storage lends, the lent engine makes that call, and the rest of the method is
/// not compiled. The method must not check a limit of the storage, nor give out or free an id or a finger.
macro_rules! lend {
    ($engine:ident.$method:ident($($argument:expr),*)) => {
        if const { S::LENDS } {
            let mut result = None;
            $engine.while_lent(&mut |lent| result = Some(lent.$method($($argument),*)));
            return result.expect("the update has run");
        }
    };
}

pub(super) use lend;

type LentEngine<'a, S, M, const IDS: bool> = Engine<Lent<'a, <S as Backing>::Features>, M, IDS>;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// This is all that each size compiles for itself, so it takes the update as a trait object.
    #[inline(never)]
    pub(super) fn while_lent(&mut self, update: &mut dyn FnMut(&mut LentEngine<'_, S, M, IDS>)) {
        let mut lent = Engine {
            blocks: self.blocks.lend(),
            runs: self.runs.lend(),
            index: self.index.lend(),
            ids: self.ids.lend(),
            values: self.values.lend(),
            fingers: self.fingers.lend(),
            state: self.state,
            scratch: self.scratch.lend(),
            bookmarks: self.bookmarks,
        };
        update(&mut lent);
        let (blocks, (_, run_vacancies, _)) = (lent.blocks.counters(), lent.runs.saved());
        (self.state, self.bookmarks) = (lent.state, lent.bookmarks);
        self.blocks.set_counters(blocks);
        self.runs.set_vacancies(run_vacancies);
    }
}
