//! The edits of vertices, which are the same for a forest and a graph.

use super::edit::Edit;
use crate::Error;

/// The methods of the same names that both have.
pub trait Vertices<V> {
    fn id_bound(&self) -> u32;
    fn value(&self, vertex: u32) -> Result<V, Error>;
    fn set_value(&mut self, vertex: u32, value: V) -> Result<(), Error>;
    fn add_vertex(&mut self) -> Result<u32, Error>;
    /// With `withdraw`, as [`Edit::WithdrawVertex`].
    fn remove_vertex(&mut self, vertex: u32, withdraw: bool) -> Result<(), Error>;
}

pub fn add<V>(subject: &mut impl Vertices<V>, value: V) -> Result<Edit<V>, Error> {
    let (id_bound, vertex) = (subject.id_bound(), subject.add_vertex()?);
    subject.set_value(vertex, value)?;
    Ok(if vertex < id_bound { Edit::RemoveVertex { vertex } } else { Edit::WithdrawVertex { vertex } })
}

pub fn remove<V>(subject: &mut impl Vertices<V>, vertex: u32, withdraw: bool) -> Result<Edit<V>, Error> {
    let value = subject.value(vertex)?;
    subject.remove_vertex(vertex, withdraw).map(|()| Edit::AddVertex { value })
}

pub fn set_value<V>(subject: &mut impl Vertices<V>, vertex: u32, value: V) -> Result<Edit<V>, Error> {
    let old = subject.value(vertex)?;
    subject.set_value(vertex, value).map(|()| Edit::SetValue { vertex, value: old })
}

/// Implements [`Vertices`] by a type's own methods.
macro_rules! by_own_methods {
    () => {
        fn id_bound(&self) -> u32 {
            Self::id_bound(self)
        }

        fn value(&self, vertex: u32) -> Result<M::Value, Error> {
            Self::value(self, vertex)
        }

        fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
            Self::set_value(self, vertex, value)
        }

        fn add_vertex(&mut self) -> Result<u32, Error> {
            Self::add_vertex(self)
        }

        fn remove_vertex(&mut self, vertex: u32, withdraw: bool) -> Result<(), Error> {
            Self::remove_vertex(self, vertex)?;
            if withdraw {
                self.withdraw_freed_id();
            }
            Ok(())
        }
    };
}

pub(super) use by_own_methods;
