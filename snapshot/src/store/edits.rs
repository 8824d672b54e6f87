//! An edit as the bytes of a journal.

use bytemuck::{Pod, bytes_of, pod_read_unaligned};
use succinct_ett::Edit;

const ADD_VERTEX: u8 = 1;
const REMOVE_VERTEX: u8 = 2;
const WITHDRAW_VERTEX: u8 = 3;
const LINK: u8 = 4;
const CUT: u8 = 5;
const SET_LENGTH: u8 = 6;
const SET_VALUE: u8 = 7;

/// No vertex has this id, and no length these bits.
const NO_VERTEX: u32 = u32::MAX;
const NO_LENGTH: u64 = u64::MAX;

/// Appends an edit that has been applied, and so names only vertices that can exist and lengths that are finite.
pub fn write<V: Pod>(edit: &Edit<V>, out: &mut Vec<u8>) {
    let mut put = |tag: u8, ids: &[u32], rest: &[u8]| {
        out.push(tag);
        out.extend_from_slice(bytemuck::cast_slice(ids));
        out.extend_from_slice(rest);
    };
    let bytes_of_length = |length: Option<f64>| length.map_or(NO_LENGTH, f64::to_bits).to_le_bytes();
    match *edit {
        Edit::AddVertex { ref value } => put(ADD_VERTEX, &[], bytes_of(value)),
        Edit::RemoveVertex { vertex } => put(REMOVE_VERTEX, &[vertex], &[]),
        Edit::WithdrawVertex { vertex } => put(WITHDRAW_VERTEX, &[vertex], &[]),
        Edit::Link { u, v, before, length } => {
            let [at_u, at_v] = before.map(|neighbor| neighbor.unwrap_or(NO_VERTEX));
            put(LINK, &[u, v, at_u, at_v], &bytes_of_length(length));
        }
        Edit::Cut { u, v } => put(CUT, &[u, v], &[]),
        Edit::SetLength { u, v, length } => put(SET_LENGTH, &[u, v], &bytes_of_length(length)),
        Edit::SetValue { vertex, ref value } => put(SET_VALUE, &[vertex], bytes_of(value)),
        _ => unreachable!("this crate depends on exactly one version of the core, whose edits these are"),
    }
}

/// Takes one edit from the front of `bytes`, unless they do not start with a whole one.
pub fn read<V: Pod>(bytes: &mut &[u8]) -> Option<Edit<V>> {
    let length =
        |bytes: &mut &[u8]| take(bytes).map(|bits: u64| (bits != NO_LENGTH).then(|| f64::from_bits(bits)));
    let neighbor = |bytes: &mut &[u8]| take(bytes).map(|id: u32| (id != NO_VERTEX).then_some(id));
    Some(match take(bytes)? {
        ADD_VERTEX => Edit::AddVertex { value: take(bytes)? },
        REMOVE_VERTEX => Edit::RemoveVertex { vertex: take(bytes)? },
        WITHDRAW_VERTEX => Edit::WithdrawVertex { vertex: take(bytes)? },
        LINK => Edit::Link {
            u: take(bytes)?,
            v: take(bytes)?,
            before: [neighbor(bytes)?, neighbor(bytes)?],
            length: length(bytes)?,
        },
        CUT => Edit::Cut { u: take(bytes)?, v: take(bytes)? },
        SET_LENGTH => Edit::SetLength { u: take(bytes)?, v: take(bytes)?, length: length(bytes)? },
        SET_VALUE => Edit::SetValue { vertex: take(bytes)?, value: take(bytes)? },
        _ => return None,
    })
}

/// Takes one record from the front of `bytes`, if they are long enough.
pub fn take<T: Pod>(bytes: &mut &[u8]) -> Option<T> {
    bytes.split_off(..size_of::<T>()).map(pod_read_unaligned)
}
