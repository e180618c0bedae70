//! Dense indices as distinct types, so that a state cannot be passed for a symbol.

use std::ops::{Index, IndexMut};

use serde::Serialize;

macro_rules! index_type {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub(super) u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count`, in order.
            #[inline]
            pub fn below(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }

        index_type!($name indexes [T]);
        index_type!($name indexes Vec<T>);
    };
    ($name:ident indexes $table:ty) => {
        impl<T> Index<$name> for $table {
            type Output = T;

            #[inline]
            fn index(&self, at: $name) -> &T {
                &self[at.index()]
            }
        }

        impl<T> IndexMut<$name> for $table {
            #[inline]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.index()]
            }
        }
    };
}

index_type! {
    /// A row of an automaton's table. It is serialised as its number.
    #[derive(Serialize)]
    State
}

index_type! {
    /// A place in an alphabet.
    Symbol
}

index_type! {
    /// A class of states in a partition.
    Block
}
